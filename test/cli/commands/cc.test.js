import fs from 'node:fs';
import path from 'node:path';
import { execaSync } from 'execa';
import { expect, test } from 'vitest';
import { expectOneLineRefusal, folderWith, ompWasm, ROOT, spawn } from '../../helpers/omp-wasm.js';

const [CC, CXX] = ['cc', 'cxx'].map((name) => path.join(ROOT, 'dist', `${name}.cjs`));
const cc = (args, cwd, options) => spawn(process.execPath, [CC, ...args], { cwd, ...options });
const has = (tool) =>
  process.env.CI ||
  (process.platform !== 'win32' && !execaSync(tool, ['--version'], { reject: false }).failed);

const PROJECT = {
  'include/sum.h':
    '#define LAST 100\n#ifdef __cplusplus\nextern "C"\n#endif\nlong sum_to(int last, int *team);\n',
  'src/sum.c': `#include <omp.h>
#include "sum.h"
long sum_to(int last, int *team) {
  long sum = 0;
#pragma omp parallel for reduction(+ : sum)
  for (int i = 1; i <= last; i++) {
    sum += i;
    if (i == 1) *team = omp_get_num_threads();
  }
  return sum;
}`,
  'src/main.cpp': `#include <iostream>
#include "sum.h"
int main(int argc, char **) { int team; std::cout << sum_to(LAST, &team) << ' ' << team << ' ' << argc << '\\n'; }`,
  Makefile: `CPPFLAGS = -Iinclude -MMD -MP
CFLAGS = -O2 -Wall -fopenmp
program: src/main.o libsum.a
\t$(CXX) -fopenmp -o $@ src/main.o -L. -lsum -lm -Wl,--as-needed
libsum.a: src/sum.o
\t$(AR) rcs $@ $^
-include src/*.d
`,
  'CMakeLists.txt': `cmake_minimum_required(VERSION 3.16)
project(Sum C CXX)
set(CMAKE_CXX_STANDARD 20)
find_package(OpenMP 4.5 REQUIRED)
find_package(Threads REQUIRED)
include(CheckSymbolExists)
check_symbol_exists(no_such_function stdio.h HAS_NONE)
if(HAS_NONE OR NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
  message(FATAL_ERROR "a check went wrong")
endif()
add_library(sum src/sum.c)
target_include_directories(sum PUBLIC include)
target_link_libraries(sum PUBLIC OpenMP::OpenMP_C m)
add_executable(program src/main.cpp)
target_link_libraries(program sum OpenMP::OpenMP_CXX Threads::Threads)
enable_testing()
add_test(NAME sums COMMAND program --flag)
set_tests_properties(sums PROPERTIES PASS_REGULAR_EXPRESSION "5050 3 2" ENVIRONMENT OMP_NUM_THREADS=3)
`,
};

async function succeed(file, args, cwd) {
  const { exitCode, stdout, stderr } = await spawn(file, args, { cwd });
  expect(exitCode, stdout + stderr).toBe(0);
  return stdout;
}

const printedBy = async (module, cwd) =>
  (await ompWasm(['run', module, '-t', '3'], { cwd })).stdout;

test.runIf(has('make'))('make builds a project, and again when a header changes', async () => {
  const cwd = folderWith(PROJECT);
  const make = () => succeed('make', [`CC=${CC}`, `CXX=${CXX}`], cwd);
  await make();
  expect(await printedBy('program', cwd)).toBe('5050 3 1\n');
  expect(await make()).toMatch(/up to date/);
  fs.writeFileSync(path.join(cwd, 'include/sum.h'), PROJECT['include/sum.h'].replace('100', '10'));
  await make();
  expect(await printedBy('program', cwd)).toBe('55 3 1\n');
});

test.runIf(has('cmake'))('CMake finds OpenMP, builds a project and runs its test', async () => {
  const cwd = path.join(
    folderWith(
      Object.fromEntries(Object.entries(PROJECT).map(([name, text]) => [`my lab/${name}`, text])),
    ),
    'my lab',
  );
  const toolchain = path.join(ROOT, 'cmake', 'toolchain.cmake');
  await succeed(
    'cmake',
    ['-B', 'build', `-DCMAKE_TOOLCHAIN_FILE=${toolchain}`, '-DCMAKE_BUILD_TYPE=Release'],
    cwd,
  );
  await succeed('cmake', ['--build', 'build'], cwd);
  expect(await printedBy('build/program.wasm', cwd)).toBe('5050 3 1\n');
  expect(await succeed('ctest', ['--output-on-failure'], path.join(cwd, 'build'))).toMatch(
    /100% tests passed/,
  );
});

test('as with gcc, pragmas count only with -fopenmp, and the default output is a.out', async () => {
  const cwd = folderWith({ ...PROJECT, flags: '-I "include"\nsrc/sum.c src/main.cpp' });
  await cc(['@flags'], cwd);
  expect(await printedBy('a.out', cwd)).toBe('5050 1 1\n');
  await cc(['@flags', '-fopenmp'], cwd);
  expect(await printedBy('a.out', cwd)).toBe('5050 3 1\n');
});

test('-E, -M and -MD', async () => {
  const cwd = folderWith({ 'a b.c': '#include "my $.h"\nint x = N;', 'my $.h': '#define N 7' });
  expect((await cc(['-E', 'a b.c'], cwd)).stdout).toMatch(/int x = 7;/);
  expect((await cc(['-E', '-DN=8', '-x', 'c', '-'], cwd, { input: 'N' })).stdout).toMatch(/^8$/m);
  expect((await cc(['-MM', 'a b.c'], cwd)).stdout).toBe('a\\ b.o: a\\ b.c \\\n  my\\ $$.h\n');
  await cc(['-c', 'a b.c', '-MD', '-MT', 'goal', '-MF', 'rule', '-o', 'x.o'], cwd);
  expect(fs.readFileSync(path.join(cwd, 'rule'), 'utf8')).toMatch(/^goal: a\\ b\.c .*my/s);
  expect(fs.readFileSync(path.join(cwd, 'x.o'), 'latin1')).toMatch(/^\0asm/);
});

test('mistakes are named', async () => {
  const cwd = folderWith({
    'a.c': 'int f(void);\nint main(void) { return f(); }',
    'old.o': '\x7fELF',
    'bad.c': 'oops',
  });
  expectOneLineRefusal(await cc([], cwd), /no input files/);
  expectOneLineRefusal(await cc(['a.c', '-lblas'], cwd), /no libblas\.a/);
  expectOneLineRefusal(await cc(['a.c', '-shared'], cwd), /no shared libraries/);
  expectOneLineRefusal(await cc(['-c', 'a.c', '-o', 'bad.c'], cwd), /will not be overwritten/);
  expectOneLineRefusal(await cc(['none.o'], cwd), /no such file/);
  expect(await cc(['a.c', 'old.o'], cwd)).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/^old\.o: .*make clean/),
  });
  expect(await cc(['-c', 'bad.c'], cwd)).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/^bad\.c:1/),
  });
  await cc(['-c', 'a.c'], cwd);
  expect(await cc(['a.o'], cwd)).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/a\.o: error: undefined reference to 'f'/),
  });
});
