/** Which loops are rewritten. programs/ has what the rewritten ones compute. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { build } from '../../../../cli/toolchain/build.ts';
import { hasNestedSum } from '../../../../cli/toolchain/ir/analysis/nested-sums.ts';
import { Module } from '../../../../cli/toolchain/ir/model/module.ts';
import { carryCollapsedCounters } from '../../../../cli/toolchain/ir/passes/collapsed-loops.ts';
import { unrollAndJam } from '../../../../cli/toolchain/ir/passes/unroll-and-jam.ts';
import { assemble } from '../../../helpers/assemble.js';
import { applyPass, irOf } from '../../../helpers/ir.js';
import { folderWith } from '../../../helpers/omp-wasm.js';

const jammed = async (text) =>
  (await applyPass(unrollAndJam, text, { isSimplified: true })).changed;

test('a collapsed loop is cut into rows only if its step and bounds are fixed', async () => {
  const { changed } = await applyPass(
    carryCollapsedCounters,
    `#define TWO _Pragma("omp for collapse(2)") for (int i = 0; i < n; i++)
     void use(int, long);
     void plain(int n) { TWO for (int j = 0; j < n; j++) use(i, j); }
     void down(int n) { TWO for (long j = n; j > 0; j -= 2) use(i, j); }
     void triangle(int n) { TWO for (int j = i; j < n; j++) use(i, j); }
     void variable_step(int n, int s) { TWO for (int j = 0; j < n; j += s) use(i, j); }
     void users_bound(int n, int s) { TWO for (int j = i + s; j < n; j++) use(i, j); }
     void by_hand(int n) { _Pragma("omp for") for (int i = 0; i < n; i++) { int j = 1 + (i - i / n * n) * 2; use(i, j); } }`,
  );
  expect(changed).toEqual(['down', 'plain', 'triangle']);
});

test('a nest is jammed only if its lanes can run apart, and gain by it', async () => {
  const nest = (name, body, type = 'double') =>
    `void ${name}(${type} *c, ${type} *a, int *key, int n) {
       for (int j = 0; j < n; j++) { ${type} s = 0; ${body} } }`;
  const K = 'for (int k = 0; k < n; k++)';
  const source = [
    'double use(double);',
    nest('column', `${K} s += a[k * n + j]; c[j] = s;`),
    nest('row', `${K} c[j] += a[j * n + k];`),
    nest('integer_column', `${K} s += a[k * n + j]; c[j] = s;`, 'int'),
    nest('integer_row', `${K} s += a[j * n + k]; c[j] = s;`, 'int'),
    nest('calls', `${K} s += use(a[k * n + j]); c[j] = s;`),
    nest('is_volatile', `${K} s += ((volatile double *)a)[k * n + j]; c[j] = s;`),
    nest('is_atomic', `${K} s += a[k * n + j]; __atomic_store(&c[j], &s, 0);`),
    nest('scatters', `${K} s += a[k * n + j]; c[key[j]] = s;`),
    nest('one_target', `${K} c[0] += a[k * n + j];`),
    nest('stores_along', `${K} c[k] = s += a[k * n + j];`),
    nest('triangle', 'for (int k = 0; k < j; k++) s += a[k * n + j]; c[j] = s;'),
    nest('searches', 'for (int k = 0; s < 9; k++) s += a[k * n + j]; c[j] = s;'),
    nest('stores_sometimes', `${K} s += a[k * n + j]; if (s > 0) c[j] = s;`),
    nest('leaves_early', `${K} s += a[k * n + j]; c[j] = s; if (s > 0) break;`),
    `double one_sum(double *a, int n) { double s = 0; for (int j = 0; j < n; j++) ${K} s += a[k * n + j]; return s; }`,
  ];
  expect(await jammed(source.join('\n'))).toEqual(['column', 'integer_column', 'row']);
});

test('the nests that are run on overlapping data are really jammed', async () => {
  const source = fs.readFileSync(path.join(import.meta.dirname, 'programs', 'jammed-nests.c'));
  expect(await jammed(source)).toEqual(
    'bounded by_rows divided indexed inner_bound new_bound product'.split(' '),
  );
});

test.each([
  [true, 'for (int j = 0; j < n; j++) for (int k = 0; k < n; k++) a[j] += a[k];'],
  [true, 'for (int j = 0; j < n; j++) a[j] = total(a, j);'],
  [false, 'a[0] = total(a, n);'],
  [false, 'for (int j = 0; j < n; j++) for (int k = 0; k < n; k++) a[j * n + k] = k;'],
])('simplifying first is %s for: %s', async (expected, body) => {
  const ir = await irOf(
    `int total(int *a, int n) { int s = 0; while (n--) s += a[n]; return s; }
     void f(int *a, int n) { ${body} }`,
  );
  expect(hasNestedSum(new Module(ir).definitions)).toBe(expected);
});

test('a build jams unless it is told not to', async () => {
  const cwd = folderWith({
    'lab.c': `double a[99][99], c[99];
      int main(int n, char **words) {
        for (int j = 0; j < n; j++) a[j][j] = *words[j];
        for (int j = 0; j < n; j++) for (int k = 0; k < n; k++) c[j] += a[k][j];
        return c[n / 2];
      }`,
  });
  const addsVectors = async (jamming) => {
    const { module } = await build({ cwd, sources: ['lab.c'], jamming });
    return Buffer.from(module).includes(assemble('f64x2.add').finish());
  };
  expect([await addsVectors(undefined), await addsVectors(false)]).toEqual([true, false]);
});
