/** Whatever makes a program faster must leave every bit of its results alone. */
import path from 'node:path';
import fc from 'fast-check';
import { test } from 'vitest';
import { folderWith } from '../../helpers/omp-wasm.js';
import { expectSameAsGcc } from '../../helpers/oracle.js';

const subscript = fc
  .tuple(fc.constantFrom('i', 'j', 'k', 'i', 'j', '3'), fc.constantFrom('', '', '+1', '-1', '+2'))
  .map((parts) => parts.join(''));
const element = fc
  .tuple(fc.constantFrom('a', 'a', 'b', 'c', 'p'), subscript, subscript)
  .map(([array, row, column]) => `${array}[${row}][${column}]`);
const term = fc.tuple(element, fc.constantFrom(' * ', ' - '), element).map((each) => each.join(''));
const nest = fc
  .tuple(fc.shuffledSubarray([...'ijk'], { minLength: 3 }), element, term, fc.nat(2))
  .map(([order, target, value, form]) => {
    const [outer, middle, inner] = order.map((v) => `for (int ${v} = 1; ${v} < n; ${v}++)`);
    const outside = target.replaceAll(order[2], order[1]);
    return [
      `${outer} ${middle} ${inner} ${target} += (${value}) / 64;`,
      `${outer} ${middle} ${inner} ${target} = (${value}) / 2 + 0.3;`,
      `${outer} ${middle} { double s = 0; ${inner} s += ${value}; ${outside} = s / 64; }`,
    ][form];
  });

test('loop nests that carry dependences give the results of gcc', () => {
  const nests = fc.sample(nest, { seed: Number(process.env.SEED ?? 6), numRuns: 80 });
  const source = `#include <stdio.h>
    #include <string.h>
    static double a[20][20], b[20][20], c[20][20];
    static volatile int size = 15;
    ${nests.map((text, index) => `void nest${index}(int n, double p[][20]) { ${text} }`).join('\n')}
    static void (*volatile nests[])(int, double[][20]) = {${nests.map((_, index) => `nest${index}`)}};
    int main(void) {
      for (int each = 0; each < ${nests.length}; each++) {
        for (int i = 0; i < 20; i++)
          for (int j = 0; j < 20; j++) a[i][j] = 1.0 / (i + 2 * j + 2), b[i][j] = 0.01 * i, c[i][j] = 0.3 - 0.02 * j;
        nests[each](size, each % 2 ? a : b);
        unsigned long digest = 0, bits;
        for (int i = 0; i < 20; i++)
          for (int j = 0; j < 20; j++) {
            double sum = a[i][j] + b[i][j] + c[i][j];
            memcpy(&bits, &sum, 8);
            digest = digest * 31 + (sum == sum ? bits : 0);
          }
        printf("%x%c", (unsigned)(digest ^ digest >> 32), each % 10 == 9 ? '\\n' : ' ');
      }
    }`;
  const file = path.join(folderWith({ 'nests.c': source }), 'nests.c');
  return expectSameAsGcc('tuning/nests', file, { teams: [1] });
});
