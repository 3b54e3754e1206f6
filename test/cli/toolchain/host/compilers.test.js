/** Debian's clang, placed as wasi-sdk and emsdk place theirs. CI installs both versions. */
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  expectOneLineRefusal,
  folderWith,
  ompWasm,
  ROOT,
  runSource,
} from '../../../helpers/omp-wasm.js';
import { shareOf } from '../../../helpers/share.js';

const LAYOUTS = [
  { version: 19, name: 'wasi-sdk', variable: 'WASI_SDK_PATH', tools: 'bin' },
  { version: 22, name: 'emscripten', variable: 'EMSDK', tools: 'upstream/bin' },
];
const VERSION = '#include <stdio.h>\nint main(void) { printf("%d", __clang_major__); }';

/** With the name of gcc's record, and a team size that is in it. */
const PROGRAMS = [
  ...fs
    .readdirSync(path.join(ROOT, 'test/libomp-shim/programs'))
    .filter((file) => file !== 'task-order.c')
    .map((file) => [`test/libomp-shim/programs/${file}`, `language/${path.parse(file).name}`, 3]),
  ...['regions/hello', 'loops/schedules', 'sync/producer_consumer', 'libgomp/lowered'].map(
    (name) => [`samples/${name}.c`, `samples/${name}`, 3],
  ),
  ['test/runtime-wasm/programs/library.cpp', 'libc/library', 4, ['-O0']],
];

const debians = (version) => `/usr/lib/llvm-${version}/bin`;
const isThere = (version) =>
  process.env.CI || fs.existsSync(path.join(debians(version), 'wasm-ld'));

function sdkWith(version, tools) {
  const root = folderWith({ [`${tools}/README`]: '' });
  for (const tool of ['clang', 'wasm-ld'])
    fs.symlinkSync(path.join(debians(version), tool), path.join(root, tools, tool));
  return root;
}

function printedByGcc(record, team) {
  const runs = fs
    .readFileSync(path.join(ROOT, 'test', 'oracle', `${record}.txt`), 'utf8')
    .split(/^# threads:/m);
  return runs.find((run) => run.split('\n')[0].split(' ').includes(`${team}`)).replace(/.*\n/, '');
}

for (const [turn, { version, name, variable, tools }] of LAYOUTS.entries()) {
  describe.runIf(isThere(version))(`clang ${version} as ${name}`, () => {
    const env = isThere(version) ? { [variable]: sdkWith(version, tools) } : {};

    test.each(shareOf(PROGRAMS, 4, turn))(
      '%s prints what it prints under gcc',
      async (file, record, team, flags = []) => {
        const args = [
          'run',
          path.join(ROOT, file),
          '-w',
          ...flags,
          '-t',
          `${team}`,
          '--toolchain',
          name,
        ];
        const { stdout, stderr } = await ompWasm(args, {
          cwd: folderWith(),
          env: { ...env, OMP_CANCELLATION: 'true' },
        });
        // clang 19 does not pass this modifier on.
        const linesOf = (text) =>
          text
            .split('\n')
            .filter((line) => version > 19 || !line.includes('strict'))
            .sort();
        expect(linesOf(stdout), stderr).toEqual(linesOf(printedByGcc(record, team)));
      },
    );

    test('is the one that compiles, by name, by path and from PATH', async () => {
      const choices = [
        [name, env],
        [env[variable], {}],
        [path.join(env[variable], tools, 'clang'), {}],
        ['system', { PATH: path.join(env[variable], tools) }],
      ];
      for (const [choice, variables] of choices)
        expect(await runSource(VERSION, ['--toolchain', choice], { env: variables })).toMatchObject(
          { stdout: `${version}`, stderr: '' },
        );
    });

    test('diagnoses a race', async () => {
      const sample = path.join(ROOT, 'samples', 'mistakes', 'missing_reduction.c');
      const { stdout, stderr } = await ompWasm(['diagnose', sample, '--toolchain', name], { env });
      expect(stdout, stderr).toMatch(/Fix: add `reduction\(\+:sum\)`/);
    });
  });
}

test('a compiler that is missing gets a clear message', async () => {
  const refusal = (choice, env) => runSource(VERSION, ['--toolchain', choice], { env });
  expectOneLineRefusal(await refusal('wasi-sdk', { WASI_SDK_PATH: '' }), /set WASI_SDK_PATH/);
  expectOneLineRefusal(
    await refusal('emscripten', { EMSDK: folderWith() }),
    /there is no .*upstream.bin.clang/,
  );
  expectOneLineRefusal(await refusal('system', { PATH: folderWith() }), /no clang on PATH/);
  expectOneLineRefusal(
    await refusal('gcc-99'),
    /not wasi-sdk, emscripten, system, wasm or bundled/,
  );
});

test.skipIf(process.platform === 'win32').each([
  ['clang version 14.0.6 wasm64', /clang 14, which is too old; 19 or later/],
  ['Apple clang version 21.0.0', /without WebAssembly/],
  ['clang version 21.0.0 wasm64', /no wasm-ld beside/],
  ['gcc 12', /is not clang/],
])('one that says "%s" gets a clear message', async (answer, message) => {
  const clang = path.join(folderWith({ clang: `#!/bin/sh\necho ${answer}\n` }), 'clang');
  fs.chmodSync(clang, 0o755);
  expectOneLineRefusal(await runSource(VERSION, ['--toolchain', clang]), message);
});
