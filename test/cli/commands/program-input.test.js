import { expect, test } from 'vitest';
import { asTypedOnLinux } from '../../../runtime-wasm/node/terminal.ts';
import { expectOneLineRefusal, folderWith, ompWasm } from '../../helpers/omp-wasm.js';

const cwd = folderWith({
  'echo.c': `#include <stdio.h>
    int main(int argc, char **argv) {
      for (int i = 1; i < argc; i++) printf("[%s]", argv[i]);
      for (int c; (c = getchar()) != EOF;) printf(" %x", c);
    }`,
  'needs.c': `#include <assert.h>
    #include <stdio.h>
    int main(int argc, char **argv) { assert(argc == 3 && getchar() == '1'); }`,
  'powershell.txt': Buffer.from('\ufeff1\r\n', 'utf16le'),
  'binary.dat': Buffer.from([1, 13, 10]),
});

test('--args and --stdin stand for -- and <, and text arrives as on Linux', async () => {
  const args = ['--args', `-n 5 "two words"`, '--args', '--threads'];
  const text = await ompWasm(['run', 'echo.c', ...args, '--stdin', 'powershell.txt'], { cwd });
  expect(text.stdout).toBe('[-n][5][two words][--threads] 31 a');
  expect(text.stderr).toMatch(/powershell\.txt is read as/);
  const binary = await ompWasm(['run', 'echo.c', '--stdin', 'binary.dat'], { cwd });
  expect(binary).toMatchObject({ stdout: ' 1 d a', stderr: '' });
});

test.each([
  ['compare', '--threads', '1 2', '--runs', '1'],
  ['predict', '--cores', '1 2'],
  ['diagnose'],
  ['trace'],
])('%s takes them too', async (...words) => {
  const args = [...words, 'needs.c', '--args', 'a b', '--stdin', 'powershell.txt'];
  const { exitCode, stdout, stderr } = await ompWasm(args, { cwd });
  expect(exitCode, stdout + stderr).toBe(0);
});

test.each([
  [['--args', 'a', '--', 'b'], /not both/],
  [['--args', '"a'], /a quote in --args is not closed/],
  [['--stdin', 'missing.txt'], /cannot read missing\.txt/],
  [['--stdin', '.'], /needs a file/],
])('%j is refused', async (args, message) => {
  expectOneLineRefusal(await ompWasm(['run', 'echo.c', ...args], { cwd }), message);
});

test("a line from Windows's console loses its \\r, and Ctrl-Z ends the input", () => {
  const typed = (text) => Buffer.from(asTypedOnLinux(Buffer.from(text))).toString();
  expect(['да\r\n', '\r\n', '\x1a\r\n'].map(typed)).toEqual(['да\n', '\n', '']);
});
