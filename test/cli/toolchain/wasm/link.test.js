import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { explainLinkErrors } from '../../../../cli/toolchain/link/link-errors.ts';
import { readLinkerMap } from '../../../../cli/toolchain/wasm/linker-map.ts';
import { folderWith, ROOT, spawn } from '../../../helpers/omp-wasm.js';
import { expectSameAsGcc } from '../../../helpers/oracle.js';

const cc = (cwd, ...args) =>
  spawn(process.execPath, [path.join(ROOT, 'dist', 'cc.cjs'), ...args], { cwd });

const MAP = `    Addr      Off     Size Out     In      Symbol
       -     1182       20 GLOBAL
       0        0        0         __stack_pointer
       -     12eb    40c03 CODE
       -     12ed        3         <internal>:(__wasm_call_ctors)
       -     139c       6c         C:\\my labs (2)\\a.o:(_ZN1a12_GLOBAL__N_11fEv)
       -     139c       6c                 a::(anonymous namespace)::f()
       -     1408        4         a.o:(replaced)
       -     1422       43         libc.a(486.o):(puts)
       -     1422       43                 puts
       -    41eee     4b43 DATA
  110000    41eef      37c .data
  110000    41ef2      30c         a.o:(.data.table)
  110000    41ef2      30c                 table
b2800000        0        1         a.o:(.bss.a.356)
       -    46a31       38 CUSTOM(.debug_abbrev)
`;

const MESSAGES = `wasm-ld: error: a.o: undefined symbol: f.own
wasm-ld: error: duplicate symbol: g
>>> defined in a.o
>>> defined in b.o
wasm-ld: error: symbol type mismatch: h
>>> defined as data in a.o
`;

test.each(['\n', '\r\n'])("the linker's map and messages are read with line ends %j", (end) => {
  expect(readLinkerMap(MAP.replaceAll('\n', end))).toEqual({
    functions: [
      { file: '<internal>', name: '__wasm_call_ctors', hasSymbol: false },
      { file: 'C:\\my labs (2)\\a.o', name: '_ZN1a12_GLOBAL__N_11fEv', hasSymbol: true },
      { file: 'a.o', name: 'replaced', hasSymbol: false },
      { file: 'libc.a(486.o)', name: 'puts', hasSymbol: true },
    ],
    data: [
      { address: 0x110000, size: 0x30c },
      { address: 0xb2800000, size: 1 },
    ],
  });
  expect(explainLinkErrors(MESSAGES.replaceAll('\n', end), [], '.').split('\n')).toEqual([
    "a.o: error: undefined reference to 'f'; is a source file missing from the command?",
    "b.o: error: multiple definition of 'g'; it is also defined at a.o",
    'error: symbol type mismatch: h',
    '>>> defined as data in a.o',
    '',
  ]);
});

test.each(['-O0', '-O2'])("addresses and constructors give gcc's results at %s", async (level) => {
  const source = path.join(import.meta.dirname, 'programs', 'addresses.c');
  await expectSameAsGcc('addresses', source, { flags: [level, '-w'], teams: [1] });
});

test('objects whose statics pass 4 GiB only together are refused', async () => {
  const cwd = folderWith({
    'a.c': 'char a[3000000000]; extern char b[]; int main(int n) { return a[n] + b[n]; }',
    'b.c': 'char b[3000000000];',
  });
  await cc(cwd, '-w', '-c', 'a.c', 'b.c');
  const { exitCode, stderr } = await cc(cwd, 'a.o', 'b.o', '-o', 'p.wasm');
  expect(stderr).toMatch(/static variables take too much memory/);
  expect(exitCode).toBe(1);
});

test('the same object links to another module with --no-tuning', async () => {
  const cwd = folderWith({ 'a.c': 'int main(void) { return 0; }' });
  await cc(cwd, '-c', 'a.c');
  await cc(cwd, 'a.o', '-o', 'tuned.wasm');
  await cc(cwd, 'a.o', '--no-tuning', '-o', 'plain.wasm');
  const [tuned, plain] = ['tuned', 'plain'].map((name) =>
    fs.readFileSync(path.join(cwd, `${name}.wasm`)),
  );
  expect(tuned.equals(plain)).toBe(false);
});
