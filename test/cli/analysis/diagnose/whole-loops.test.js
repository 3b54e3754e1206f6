/** Loops whose accesses are checked as ranges must give the findings of a check at each access. */
import path from 'node:path';
import { expect, test } from 'vitest';
import { instrumentation } from '../../../../cli/analysis/diagnose/instrument/instrumentation.ts';
import { build } from '../../../../cli/toolchain/build.ts';
import { Sites } from '../../../../cli/toolchain/ir/analysis/sites.ts';
import { diagnoseSource, expand } from '../../../helpers/diagnose.js';
import { folderWith } from '../../../helpers/omp-wasm.js';

const NEVER_INLINE = '__attribute__((noinline))';

/** Gives the IR that the program would be compiled from, and saves the time of compiling it. */
async function instrumented(text) {
  const checks = instrumentation(new Sites());
  let ir;
  const rewrite = async (...args) => {
    ir = (await checks.rewrite(...args)).toString();
    throw new Error('stopped before the code generator');
  };
  const source = path.join(folderWith({ 'lab.c': expand(text) }), 'lab.c');
  await build({ sources: [source], instrumentation: { ...checks, rewrite } }).catch((error) => {
    if (ir === undefined) throw error;
  });
  return ir;
}

function functionsThatCall(ir, callee) {
  const definitions = [...ir.matchAll(/^define [^@]*@([\w.]+)\([^]*?^}/gm)];
  return definitions.filter(([text]) => text.includes(callee)).map(([, name]) => name);
}

/** Each finding as its kind and the text of its first line. */
async function findingsOf(text) {
  const { report } = await diagnoseSource(text);
  expect(report.error).toBeUndefined();
  return report.findings.map(({ kind, variable, locations }) =>
    kind === 'data-race'
      ? `race ${variable}`
      : `${kind} ${/\/\/ (.*)/.exec(locations[0].source)?.[1]}`,
  );
}

test('only counted loops without calls have their accesses checked as ranges', async () => {
  const ir = await instrumented(`int size;
    void up(int *a, int n) { for (int i = 0; i < n; i++) a[i] = a[i + 1]; }
    void down(double *a, long n) { for (long i = n; i >= 0; i -= 3) a[2 * i] += 1; }
    void pointers(char *a, char *end) { for (; a != end; a++) *a ^= 1; }
    void global(int *a, int row) { for (int i = 0; i < size; i++) a[row * size + i] = i; }
    void leaves(int *a, int n) { for (int i = 0; i < n; i++) if (a[i]++ == 5) break; }
    void calls(int *a, int n) { for (int i = 0; i < n; i++) a[i] = rand(); }
    void squares(int *a, int n) { for (int i = 0; i < n; i++) a[i * i] = 1; }
    int main() {}`);
  expect(functionsThatCall(ir, '@__diagnose_loop(')).toEqual(['up', 'down', 'pointers', 'global']);
});

test('a fault in the last iteration is found, and none for an access that is not made', async () => {
  const findings = await findingsOf(`int grid[50][50];
    ${NEVER_INLINE} int *block(int n) { return calloc(n, sizeof(int)); }
    int main(int one) {
      int n = 99 + one, sum = 0, *a = block(n), *b = block(n), *gone = block(n);
      free(gone);
      for (int i = 0; i < n; i++) a[i] = i;
      for (int i = 0; i < 2 * n; i++) if (i < n) b[i] = a[i];
      for (int i = 0; i < 2 * n; i++) if (a[i] == n - 1) break; else sum += b[i];
      for (int i = 0; i < n; i += 7) sum += a[i];
      for (int i = 0; i < n; i++) a[i] = 2147483548 + i * one;
      for (int i = 0; i <= n; i++) b[i] = i; // up
      for (int i = n - 1; i >= -1; i--) sum += b[i]; // down
      for (int i = 0; i <= n; i += 4) sum += b[i]; // strided
      for (int i = 0; i < n; i++) sum += gone[i] & 1; // freed
      for (int i = 0; i <= n / 2; i++) grid[one][i] = i; // row
      for (int i = 0; i < n; i++) a[i] = 2147483549 + i * one; // sum
      for (int i = 0; i < n; i++) a[i] = i * (21691755 * one); // product
      printf("%d", sum);
    }`);
  expect(findings.sort()).toEqual([
    'out-of-bounds down',
    'out-of-bounds row',
    'out-of-bounds strided',
    'out-of-bounds up',
    'signed-overflow product',
    'signed-overflow sum',
    'use-after-free freed',
  ]);
});

test('an index that wraps, and a bound that the loop changes, keep their meaning', async () => {
  const { report } = await diagnoseSource(`int size = 100, bytes[256];
    ${NEVER_INLINE} int fill(int *a, int step) { int i = 0; for (; i < size; i++) a[i * step] = 20; return i; }
    int main(int one) {
      for (int i = 0; i < 99 + one; i++) bytes[(unsigned char)(i + 200)] = 1;
      return bytes[43] + bytes[44] + fill(&size, one - 1);
    }`);
  expect(report).toMatchObject({ findings: [], exitCode: 21 });
});

test('iterations are checked together only if they share nothing that they write', async () => {
  const loop = (body, clause = '') =>
    `@parallel for ${clause}; for (int i = 0; i < 400; i++) ${body};\n`;
  const findings = await findingsOf(`struct { int x, y; } fields[400];
    int apart[400], halves[800], chunked[500], back[500], fixed[500], hidden[500], to[400];
    int main() {
      for (int i = 0; i < 400; i++) to[i] = i == 7 ? 8 : i;
      ${loop('apart[i] += fields[i].x, fields[i].y = i')}
      ${loop('halves[i] = halves[i + 400]')}
      ${loop('chunked[i] = chunked[i + 1]', 'schedule(static, 400)')}
      ${loop('hidden[to[i]] = i')}
      @parallel num_threads(2); {
        @for schedule(dynamic, 1000); for (int i = 0; i < 400; i++) apart[i] = apart[399 - i];
        @for nowait; for (int i = 0; i < 40; i++) back[i + 1] = back[i];
        @for nowait; for (int i = 0; i < 40; i++) fixed[i] = fixed[5];
      }
    }`);
  expect(findings.sort()).toEqual(['race back', 'race fixed', 'race hidden']);
});

test('a range races with a single access and with another range, to the byte', async () => {
  const findings = await findingsOf(`
    #define SET(a, from, to) for (int i = from; i < to; i++) a[i] = i
    #define SUM(a, from, to) for (int i = from; i < to; i++) sum += a[i]
    char touching[9000], overlapping[9000], single[9000], before[9000], reread[100], columns[100][100];
    int main(int one) {
      int n = 5000 + one, sum = 0;
      @parallel sections reduction(+:sum); {
        @section; { SET(touching, 0, n); SET(overlapping, 0, n); SUM(single, 0, n); before[n] = 1;
          for (int i = 0; i < 99 + one; i++) columns[i][3] = 1; }
        @section; { SET(touching, n, 9000); SUM(overlapping, n - 1, 9000); single[n - 1] = 1; SET(before, 0, 9000);
          for (int i = 0; i < 99 + one; i++) columns[i][4] = 1; }
      }
      // The first iteration writes what it has read, and the rest only read it again.
      @parallel for reduction(+:sum); for (int k = 0; k < 8; k++) if (k < 2) { SUM(reread, 0, 99 + one); if (k == 0) reread[50] = 1; }
      printf("%d", sum);
    }`);
  expect(findings.sort()).toEqual([
    'race before',
    'race overlapping',
    'race reread',
    'race single',
  ]);
});

test('a block that is used again keeps its red zones, and calloc clears it', async () => {
  const findings = await findingsOf(`
    int main(int one) {
      for (int i = 0; i < 5000; i++) { char *volatile p = malloc(40); memset(p, 1, 40); free(p); }
      char *volatile p = calloc(37 + one, 1);
      if (p[37]) abort();
      return p[38]; // past
    }`);
  expect(findings).toEqual(['out-of-bounds past']);
});

test('a very large function with many branches still has a fault found', async () => {
  const statements = Array.from(
    { length: 1100 },
    (_, i) => `a[n + ${i}] = n > ${i} ? n : a[${i}];`,
  );
  const text = `${NEVER_INLINE} void large(int *a, int n) { ${statements.join('\n')} // last
    } int main(int one) { large(calloc(1100, sizeof(int)), one); }`;
  expect(await findingsOf(text)).toEqual(['out-of-bounds last']);
});
