import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { fatalWarnings } from '../../../../cli/toolchain/source/warning-options.ts';
import { folderWith, ompWasm, ROOT, runSource, spawn } from '../../../helpers/omp-wasm.js';
import { hasGcc } from '../../../helpers/oracle.js';

const CASES = path.join(import.meta.dirname, 'warnings');
const CC = path.join(ROOT, 'dist', 'cc.cjs');
const STRICT = ['-Wall', '-Wextra', '-pedantic', '-Werror'];

/** The lines of the file that a compiler reports errors on, less those marked "only gcc". */
async function rejectedLines(command, file, flags, { withMarked = false } = {}) {
  const output = ['-c', file, '-o', path.join(folderWith(), 'out.o')];
  const [program, ...args] = [...command, '-O2', '-fopenmp', ...flags, ...output];
  const { stderr } = await spawn(program, args, { cwd: CASES });
  const errors = stripVTControlCharacters(stderr).matchAll(/^cases\.\w+:(\d+)(?::\d+)?: error/gm);
  const numbers = new Set([...errors].map(([, line]) => Number(line)));
  return fs
    .readFileSync(path.join(CASES, file), 'utf8')
    .split('\n')
    .filter((line, index) => numbers.has(index + 1) && (withMarked || !line.includes('only gcc')))
    .map((line) => `${line.slice(0, 40).trimEnd()}\n`)
    .join('');
}

test.each([
  ['default', 'cases.c', ['-Werror']],
  ['all', 'cases.c', ['-Werror', '-Wall', '-Wformat-security', '-std=gnu99']],
  ['c89', 'cases.c', [...STRICT, '-std=c89']],
  ['c11', 'cases.c', [...STRICT, '-std=c11', '-Wshadow', '-Wno-error=unused-parameter']],
  ['pedantic-errors', 'cases.c', ['-pedantic-errors', '-std=c99', '-Werror=vla']],
  ['cxx', 'cases.cpp', STRICT],
])('the lines that fail are those that fail under gcc: %s', async (name, file, flags) => {
  const record = path.join(ROOT, 'test', 'oracle', 'warnings', `${name}.txt`);
  if (hasGcc) {
    const native = await rejectedLines(['gcc'], file, flags);
    if (process.env.RECORD_ORACLE) {
      fs.mkdirSync(path.dirname(record), { recursive: true });
      fs.writeFileSync(record, native);
    }
    expect(native, 'the record differs from gcc').toBe(fs.readFileSync(record, 'utf8'));
  }
  const ours = await rejectedLines([process.execPath, CC], file, flags, { withMarked: true });
  expect(ours).not.toBe('');
  expect(ours).toBe(fs.readFileSync(record, 'utf8'));
});

test("a warning that only clang has, or that is about our headers, doesn't stop a build", async () => {
  const source = `#include <mpi.h>
#include <omp.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
static int seven() { return 7; }
void receive(int *a) { MPI_Recv(a, 1, MPI_INT, MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE); }
void add(int *a) { MPI_Allreduce(MPI_IN_PLACE, a, 1, MPI_INT, MPI_SUM, MPI_COMM_WORLD); }
int main(void) {
  long negative = -seven();
  printf("%d\\n", abs(negative));
  return 0;
}
`;
  const flags = ['-std=c89', '-Wall', '-pedantic-errors', '-Werror', '-Wlogical-op'];
  const { stdout, stderr, exitCode } = await runSource(source, flags);
  expect({ stdout, exitCode }, stderr).toEqual({ stdout: '7\n', exitCode: 0 });
});

test('an error names the option as gcc does, and a sequential build has none', async () => {
  const source = 'int main(void) {\n  int n = 2;\n#pragma omp parallel num_threads(n)\n  {}\n}\n';
  const cwd = folderWith({ 'used.c': source, 'unused.c': source.replace('(n)', '(2)') });
  const failed = await ompWasm(['build', 'unused.c', ...STRICT], { cwd });
  expect(failed.stderr).toContain("2:7: error: unused variable 'n' [-Werror=unused-variable]");
  expect(failed.exitCode).not.toBe(0);
  const sequential = await ompWasm(['build', 'used.c', '--sequential', ...STRICT], { cwd });
  expect(sequential.exitCode, sequential.stderr).toBe(0);
});

test.each([
  ['-Wall', 'c', 'unused-variable', false],
  ['-Werror', 'c', 'unused-variable', false],
  ['-Werror -Wall -Wno-error', 'c', 'unused-variable', false],
  ['-Wno-unused-variable -Wall -Werror', 'c', 'unused-variable', false],
  ['-Wunused-variable -Wno-unused -Werror', 'c', 'unused-variable', true],
  ['-Wno-error=unused-variable -Wall -Werror', 'c', 'unused-variable', false],
  ['-Werror=all', 'c', 'unused-variable', true],
  ['-Wextra -Werror', 'c', 'unused-parameter', false],
  ['-W -Wall -Werror', 'c', 'unused-parameter', true],
  ['-Wall -Werror', 'c', 'sign-compare', false],
  ['-Wall -Werror', 'c++', 'sign-compare', true],
  ['-Wformat=2 -Werror', 'c', 'format', true],
  ['-Wall -Wformat=0 -Werror', 'c', 'format', false],
  ['-Wshadow=local -Werror', 'c', 'shadow', false],
  ['-Werror', 'c', 'implicit-function-declaration', true],
  ['-Werror -std=gnu89', 'c', 'implicit-function-declaration', false],
  ['-Werror-implicit-function-declaration', 'c', 'implicit-function-declaration', true],
])('under %s in %s, -W%s is fatal: %s', (flags, language, name, isFatal) => {
  const names = fatalWarnings(flags.split(' '), language).map(({ gcc }) => gcc);
  expect(names.includes(name)).toBe(isFatal);
});
