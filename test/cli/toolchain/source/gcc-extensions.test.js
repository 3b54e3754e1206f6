/** What gcc builds and clang does not gives gcc's output, whatever warnings are errors. */
import path from 'node:path';
import { expect, test } from 'vitest';
import { runSource } from '../../../helpers/omp-wasm.js';
import { expectSameAsGcc } from '../../../helpers/oracle.js';

const STRICT = ['-Wall', '-Wextra', '-Wshadow', '-Werror'];

test.each([
  ['array-initialisers.cpp', []],
  ['bindings.cpp', [...STRICT, '-pedantic']],
  ['loose-openmp.cpp', []],
  ['task-arrays.c', ['-std=c99', '-Wall', '-Wextra', '-Werror', '-pedantic']],
  ['task-objects.cpp', STRICT],
])('%s', (name, flags) =>
  expectSameAsGcc(
    `source/${path.parse(name).name}`,
    path.join(import.meta.dirname, 'programs', name),
    {
      flags,
      teams: [1, 8],
      repeats: 2,
    },
  ),
);

test.each([
  [
    'a.c',
    [
      ['double root = sqrt(2.0);', /a math function in a constant/],
      ['void f(int n) { struct { int a[n]; } s; }', /a variable-length array in a struct/],
      ['_Float128 wide;', /this floating-point type/],
      ['void g(int k) { int inner(void) { return k; } }', /a function inside another.*move it out/],
    ],
  ],
  [
    'a.cpp',
    [
      ['void f(int n) { int a[n][n] = {1, 2, 3}; }', /cannot initialise.*fill it in a loop/],
      [
        'struct S { int a : 3; }; void g(S s) { auto [a] = s; _Pragma("omp parallel") f(a); }',
        /structured binding/,
      ],
    ],
  ],
])('in %s, what stays unsupported is named as our limit', async (name, lines) => {
  const source = [...lines.map(([line]) => line), 'int main() {}'].join('\n');
  const { exitCode, stderr } = await runSource(`#include <math.h>\n${source}`, [], { name });
  for (const [at, [, pattern]] of lines.entries())
    expect(
      stderr.split('\n').find((line) => line.startsWith(`${name}:${at + 2}: error: omp-wasm`)),
      stderr,
    ).toMatch(pattern);
  expect(stderr).not.toMatch(/__QUIET/);
  expect(exitCode).toBe(1);
});

test('a crash in a rewritten task is reported at its own line', async () => {
  const { stderr } = await runSource(`int main(int n, char **argv) {
    int a[n], *volatile none = 0;
    #pragma omp task firstprivate(a) \\
      if (n)
    {
      a[0] = *none;
      __builtin_printf("%d", a[0]);
    }
  }`);
  expect(stderr).toMatch(/in a task \(lab\.c:6\)/);
});

test("a taskloop simd that would lose its variable's last value is refused", async () => {
  const outer = `#define LOOP _Pragma("omp taskloop simd")
    int main(void) { int i; LOOP for (i = 0; i < 4; i++); return i; }`;
  expect((await runSource(outer)).stderr).toMatch(
    /cannot give 'i' its last value.*limit of omp-wasm/,
  );
  const declared = `#define LOOP _Pragma("omp taskloop simd shared(a)")
    int main(void) { int a[4]; LOOP for (int i = 0; i < 4; i++) a[i] = i; return a[3]; }`;
  expect((await runSource(declared)).exitCode).toBe(3);
});

test('a reference in an orphaned reduction is our limit, and what it advises works', async () => {
  const run = (parameter, item, sum, argument) =>
    runSource(
      `void add(${parameter}) {
         #pragma omp for reduction(+: ${item})
         for (int i = 0; i < 9; i++) ${sum} += i;
       }
       int main() { int total = 0; _Pragma("omp parallel") add(${argument}); return total; }`,
      [],
      { name: 'lab.cpp' },
    );
  expect((await run('int &s', 's', 's', 'total')).stderr).toMatch(/:2: error: .*limit of omp-wasm/);
  expect((await run('int s', 's', 's', 'total')).stderr).not.toContain('limit of omp-wasm');
  expect((await run('int *p', 'p[0:1]', '*p', '&total')).exitCode).toBe(36);
});
