/**
 * Loops that are simple enough to be vectorised. Each lane needs its own copy of a private or
 * reduced variable, also where that is an array and so stays in memory.
 */
import { schedule } from '../loops.js';
import { fill } from '../values.js';

export function simdLoop(random) {
  const type = random.pick(['unsigned', 'unsigned', 'word', 'unsigned short', 'float', 'double']);
  const count = random.int(30, 300);
  const [clause, body] = random.pick([
    ['reduction(+: sum)', 'sum += in[k];'],
    ['reduction(max: sum)', 'sum = in[k] > sum ? in[k] : sum;'],
    ['reduction(+: bins)', 'bins[key[k] & 3] += in[k];'],
    ['reduction(+: bins[0:two])', `bins[${random.pick(['1', 'one', 'k & 1'])}] += in[k];`],
    ['private(bins)', 'bins[one] = in[k];\nbins[two] = k;\nout[k] = bins[one + (key[k] & 1)];'],
    ['', `${type} own[4];\nown[one] = in[k];\nown[two] = k;\nout[k] = own[one + (key[k] & 1)];`],
    ['lastprivate(sum)', 'sum = in[k] + k;\nout[k] = sum;'],
    ['', 'if (key[k] & 1) out[k] = in[key[k] & 15];'],
  ]);
  const directive = random.pick([
    'simd',
    'simd simdlen(4)',
    `parallel for simd ${schedule(random)}`,
    `parallel for ${random.pick(['schedule(dynamic, 32)', 'schedule(guided, 16)', 'order(concurrent)'])}`,
    'parallel\n#pragma omp single\n#pragma omp taskloop simd num_tasks(2)',
  ]);
  return `
    static void @run(void) {
      static ${type} in[${count}], out[${count}];
      static unsigned key[${count}];
      ${type} sum = 1, bins[4] = {1, 2, 3, 4};
      int count = opaque(${count}), one = opaque(1), two = opaque(2);
      ${fill(random, type, 'in', 'count')}
      ${fill(random, 'unsigned', 'key', 'count')}
      #pragma omp ${directive} ${clause}
      for (int k = 0; k < count; k++) {
        out[k] = in[k] + 1;
        ${body}
      }
      show_bytes("sum", &sum, sizeof sum);
      ${clause.startsWith('private') ? '' : 'show_bytes("bins", bins, sizeof bins);'}
      show_bytes("out", out, sizeof out);
    }`;
}
