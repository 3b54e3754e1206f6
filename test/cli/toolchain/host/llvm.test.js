/** LLVM as WebAssembly, run on this thread. */
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { compileTrustedModule } from '../../../../runtime-wasm/node/v8-flags.ts';
import { build } from '../../../../cli/toolchain/build.ts';
import { installHost } from '../../../../cli/toolchain/host/host.ts';
import { runLlvm } from '../../../../cli/toolchain/host/llvm/run-llvm.ts';
import { nodeHost } from '../../../../cli/toolchain/host/node/node-host.ts';
import { findWasmCompiler } from '../../../../cli/toolchain/host/node/wasm-compiler.ts';
import { stripColours } from '../../../../cli/toolchain/source/diagnostics.ts';
import { ensureSysroot } from '../../../../cli/toolchain/sysroot/sysroot.ts';
import { folderWith, ompWasm } from '../../../helpers/omp-wasm.js';
import { windowsHost } from './windows-host.js';

let module;
beforeAll(async () => {
  module = compileTrustedModule(fs.readFileSync(await findWasmCompiler({})));
});
afterEach(() => installHost(nodeHost));

const TARGET = '--target=wasm64-wasip1';
const clang = (args, options) =>
  runLlvm(module, nodeHost.files, 'clang', [TARGET, ...args], options);

test("messages and dependency files are the native clang's, in any folder and script", async () => {
  const cwd = folderWith({
    'лаба 1/ш.c': '#include "../é.h"\nint f(void) { "я"; }\n',
    'é.h': '#warning 注意\n',
  });
  // prettier-ignore
  const args = ['-fsyntax-only', '-fcolor-diagnostics', '-fansi-escape-codes', '-MD', '-MF', 'rules', 'лаба 1/ш.c'];
  const rules = () => fs.readFileSync(path.join(cwd, 'rules'), 'utf8');
  const ours = { ...(await clang(args, { cwd })), rules: rules() };
  expect(ours.stderr).toContain('\x1b[1mлаба 1/ш.c:2:15: ');
  fs.rmSync(path.join(cwd, 'rules'));
  const native = await nodeHost.runTool('clang', [TARGET, ...args], { cwd });
  expect(ours).toEqual({ ...native, rules: rules() });
});

test('a precompiled header is written and used, and leaves no temporary file', async () => {
  const cwd = folderWith({ 'a.h': 'enum { ANSWER = 42 };' });
  await clang(['-x', 'c-header', 'a.h', '-o', 'a.pch'], { cwd });
  const args = ['-include-pch', 'a.pch', '-S', '-emit-llvm', '-o', '-', '-x', 'c', '-'];
  const { stdout } = await clang(args, { cwd, input: 'int x = ANSWER;' });
  expect(stdout).toContain('global i32 42');
  expect(fs.readdirSync(cwd).sort()).toEqual(['a.h', 'a.pch']);
});

test("the file system's errors are the tool's", async () => {
  const args = ['-E', '-x', 'c', '-', '-o', 'missing/a.i'];
  expect(await clang(args, { cwd: folderWith() })).toMatchObject({
    succeeded: false,
    stderr: expect.stringContaining('No such file or directory'),
  });
});

test('an error in the back end is a failure, as with the native clang', async () => {
  const input = '#pragma clang __debug llvm_fatal_error';
  expect(await clang(['-fsyntax-only', '-x', 'c', '-'], { input })).toMatchObject({
    succeeded: false,
    stderr: expect.stringContaining('error in backend'),
  });
});

test('output can be thrown away', async () => {
  const args = ['-E', '-x', 'c', '-', '-o', '/dev/null'];
  expect(await clang(args, { input: 'x' })).toEqual({ succeeded: true, stdout: '', stderr: '' });
});

test.each([
  ['#pragma clang __debug crash', /^clang crashed \(unreachable\)/],
  ['#pragma clang __debug assert', /^clang crashed \(UNREACHABLE executed/],
  [`int x = ${'!'.repeat(100_000)}1;`, /^clang crashed, as it ran out of stack/],
])('a crash is a ToolchainError (%#)', async (input, message) => {
  await expect(clang(['-fsyntax-only', '-x', 'c', '-'], { input })).rejects.toMatchObject({
    name: 'ToolchainError',
    message: expect.stringMatching(message),
  });
});

async function onWindows(files) {
  const archives = await ensureSysroot({ cxx: false, stubs: false }, {});
  installHost(windowsHost(module, folderWith(files), archives));
}

test.skipIf(process.platform === 'win32')("a program builds with Windows's paths", async () => {
  await onWindows({
    // It lacks an #include, so an overlay and a prelude are needed.
    'My Lab/src/main.c': `#include <stdio.h>
      #include "near.h"
      #include <far.h>
      void main() { printf("%s %s %zu", __FILE__, far(), strlen("abc")); 1 == NEAR; }`,
    'My Lab/src/near.h': '#define NEAR 1',
    'headers/far.h': '#warning far\nstatic const char *far(void) { return __FILE__; }',
  });
  const options = { cwd: 'D:\\My Lab', sources: ['src\\main.c'], flags: ['-ID:\\headers'] };
  const { module: program, diagnostics } = await build(options);
  expect(stripColours(diagnostics)).toMatch(/^D:\\headers\\far\.h:1:2: warning: far/m);
  expect(stripColours(diagnostics)).toMatch(/^src\\main\.c:4:\d+: warning: equality/m);
  // Only a source whose dependency file names real files is cached.
  expect((await build(options)).sources).toEqual([{ file: 'src\\main.c', wasCached: true }]);
  const file = path.join(folderWith({ 'lab.wasm': program }), 'lab.wasm');
  expect((await ompWasm(['run', file])).stdout).toBe('src\\main.c D:/headers/far.h 3');
});

test.skipIf(process.platform === 'win32')(
  "a confined build on Windows sees only its own folder's headers",
  async () => {
    await onWindows({
      'lab/a.c': String.raw`#if __has_include("..\other.h")
        #error up
        #endif
        #if __has_include("D:/other.h")
        #error drive
        #endif
        #error end`,
      'other.h': '',
    });
    const errors = (confined) =>
      build({ cwd: 'D:\\lab', sources: ['a.c'], confined }).catch(({ diagnostics }) =>
        stripColours(diagnostics).match(/(?<=error: )\w+/g),
      );
    expect(await errors(false)).toEqual(['up', 'drive', 'end']);
    expect(await errors(true)).toEqual(['end']);
  },
);
