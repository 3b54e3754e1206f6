/** We ship libc++, but expected outputs are made with g++ and its libstdc++. */
import path from 'node:path';
import { expect, test } from 'vitest';
import { diagnoseSource } from '../helpers/diagnose.js';
import { buildModule, folderWith, ompWasm } from '../helpers/omp-wasm.js';
import { expectSameAsGcc } from '../helpers/oracle.js';

const program = (name) => path.join(import.meta.dirname, 'cxx-library', `${name}.cpp`);

test.each([
  ['details', 'c++17', [1]],
  ['random', 'c++20', [1]],
  ['order', 'c++20', [1]],
  ['parallel', 'c++11', [1, 2, 3, 8]],
])('%s.cpp prints what it does with libstdc++', (name, standard, teams) =>
  expectSameAsGcc(`cxx-library/${name}`, program(name), {
    teams,
    repeats: teams.length > 1 ? 3 : 1,
    // Optimising these programs would take most of the test's time.
    flags: [`-std=${standard}`, '-O0', '-Wall', '-Wextra', '-pedantic', '-Werror'],
  }),
);

const PARALLEL_MODE = `#include <parallel/algorithm>
  #include <parallel/numeric>
  int main() {
    static int v[1200];
    for (int i = 0; i < 1200; i++) v[i] = i * 7 % 1200;
    __gnu_parallel::sort(v, v + 1200, std::greater<int>());
    __gnu_parallel::partial_sum(v, v + 1200, v);
    long last = __gnu_parallel::accumulate(v, v + 1200, 0L);
    __builtin_printf("%d %ld", v[1], last);
    __gnu_parallel::for_each(v, v + 1200, [&](int n) { last = n; });
    __builtin_printf(" %ld", last);
  }`;

test("the parallel mode has no race of its own, and does not hide the program's", async () => {
  const { report } = await diagnoseSource(PARALLEL_MODE, [], 'lab.cpp');
  expect(report.findings).toHaveLength(1);
  expect(report.findings[0].message).toContain('`last`');
});

test('the parallel mode uses no threads in a sequential build', async () => {
  const source = path.join(folderWith({ 'lab.cpp': PARALLEL_MODE }), 'lab.cpp');
  const module = await buildModule(source, ['--sequential', '-O0']);
  const { stdout } = await ompWasm(['run', module], { env: { OMP_NUM_THREADS: '8' } });
  expect(stdout).toBe('2397 575999600 719400');
});
