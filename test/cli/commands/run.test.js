import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import {
  buildModule,
  expectOneLineRefusal,
  folderWith,
  ompWasm,
  ROOT,
} from '../../helpers/omp-wasm.js';

let cwd;
beforeAll(async () => {
  const whole = fs.readFileSync(
    await buildModule(path.join(ROOT, 'samples', 'regions', 'hello.c')),
  );
  cwd = folderWith({
    'ok.wasm': whole,
    'cut.wasm': whole.subarray(0, whole.length >> 1),
    'nearly.wasm': whole.subarray(0, -1),
    'future.wasm': Buffer.from(whole.toString('latin1').replace('"abi":1', '"abi":9'), 'latin1'),
    'unstamped.wasm': Buffer.from(
      whole.toString('latin1').replace('omp-wasm', 'xxx-xxxx'),
      'latin1',
    ),
    'foreign.wasm': '\0asm\x01\0\0\0',
    'text.wasm': 'hello',
    'empty.wasm': '',
    'folder.wasm/inside': '',
  });
});

test.each([
  [['missing.wasm'], /cannot read missing\.wasm: no such file/],
  [['cut.wasm'], /cut\.wasm is truncated or damaged/],
  [['nearly.wasm'], /nearly\.wasm is truncated or damaged/],
  [['future.wasm'], /built by a newer omp-wasm/],
  [['foreign.wasm'], /foreign\.wasm exports no _start function/],
  [['unstamped.wasm'], /unstamped\.wasm was not built by omp-wasm/],
  [['text.wasm'], /text\.wasm is not a WebAssembly module/],
  [['empty.wasm'], /empty\.wasm is empty/],
  [['folder.wasm'], /folder\.wasm is not a file/],
  [['ok.wasm', '--threads', '0'], /--threads needs a whole number from 1 to 1024, not "0"/],
  [['ok.wasm', '--threads', '-2'], /--threads needs .*"-2"/],
  [['ok.wasm', '--threads=2.5'], /--threads needs/],
  [['ok.wasm', '--threads'], /--threads needs/],
  [['ok.wasm', '--timeout', 'soon'], /--timeout needs a time/],
  [['ok.wasm', '--memory', '256'], /--memory needs a size with its unit/],
  [['ok.wasm', '--dir', 'nowhere'], /cannot use the folder .*nowhere: no such file/],
  [['ok.wasm', '--thread', '2'], /Unknown argument: thread/],
  [['ok.wasm', '100'], /arguments go after --/],
])('run %j is refused in one line', async (args, pattern) => {
  expectOneLineRefusal(await ompWasm(['run', ...args], { cwd }), pattern);
});

test('run with nothing built says what to do', async () => {
  expectOneLineRefusal(
    await ompWasm(['run'], { cwd: folderWith() }),
    /no built program in this folder/,
  );
});

test.each([[['-t3']], [['-t', '3']], [['--threads=3']]])(
  '%j overrides OMP_NUM_THREADS',
  async (args) => {
    const { stdout } = await ompWasm(['run', 'ok.wasm', ...args], {
      cwd,
      env: { OMP_NUM_THREADS: 'many' },
    });
    expect(stdout).toMatch(/^(Hello from thread \d of 3\n){3}$/);
  },
);
