/** Modules that omp-wasm did not build: plain WASI preview 1, and wasi-threads. */
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { runToolOrThrow } from '../../cli/toolchain/sysroot/library.ts';
import { expectOneLineRefusal, folderWith, ompWasm } from '../helpers/omp-wasm.js';

const SOURCE = fs.readFileSync(path.join(import.meta.dirname, 'foreign', 'program.c'), 'utf8');
const THREADED = ['-DTHREADS', '-matomics', '-mbulk-memory'];
const SHARED = ['--shared-memory', '--max-memory=1073741824'];
const START = 'void _start(void) {}';

const importing = (module, name) =>
  `__attribute__((import_module("${module}"), import_name("${name}"))) int f(int);
   void _start(void) { f(0); }`;

async function compile(source, flags = [], linkFlags = []) {
  const cwd = folderWith({ 'p.c': source });
  const common = ['--target=wasm32', '-O1', '-ffreestanding', '-c', 'p.c', '-o', 'p.o'];
  await runToolOrThrow('clang', [...common, ...flags], { cwd });
  await runToolOrThrow('wasm-ld', ['p.o', '-o', 'p.wasm', ...linkFlags], { cwd });
  return path.join(cwd, 'p.wasm');
}

const saved = (...parts) =>
  path.join(folderWith({ 'p.wasm': Buffer.concat(parts.map((p) => Buffer.from(p))) }), 'p.wasm');

const section = (id, ...body) => [id, body.length, ...body];

/** Has no memory, and its one function is both `_start` and the start section's. */
function withStartSection(code) {
  return saved(
    '\0asm\x01\0\0\0',
    section(1, 1, 0x60, 0, 0),
    section(3, 1, 0),
    section(7, 1, 6, ...Buffer.from('_start'), 0, 0),
    section(8, 0),
    section(10, 1, code.length + 2, 0, ...code, 0x0b),
  );
}

function run(module, which, flags = [], options = {}) {
  const cwd = path.join(folderWith({ 'here/name': 'here\n', 'other/name': 'other\n' }), 'here');
  return ompWasm(['run', module, ...flags, '--', ...[which].flat()], { cwd, ...options });
}

let plain, threaded;
beforeAll(async () => {
  plain = await compile(SOURCE);
  threaded = await compile(SOURCE, THREADED, [...SHARED, '--import-memory=any,name']);
});

test('a module with its own memory gets arguments, environment and input', async () => {
  const options = { env: { GREETING: 'hello' }, input: 'typed' };
  expect(await run(plain, ['echo', 'a b', 'é'], [], options)).toMatchObject({
    stdout: 'a b\né\nGREETING=hello\ntyped',
    stderr: '',
    exitCode: 7,
  });
});

test('the current folder and each --dir are preopened under every name', async () => {
  const { stdout, cwd } = await run(plain, 'preopens', ['--dir', '../other/']);
  const top = path.dirname(cwd).replaceAll(path.sep, '/');
  expect(stdout).toBe(`/ here\n${top}/here here\n../other other\n${top}/other other\n`);
});

test('no path leads out of the grants', async () => {
  const { stdout, stderr, exitCode } = await run(plain, 'confined');
  expect({ stdout, exitCode }).toEqual({ stdout: '', exitCode: 0 });
  expect(stderr).toMatch(/may not use "\.\.\/other\/name".*--dir/);
});

test('file calls follow preview 1 in flags, rights and error codes', async () => {
  expect(await run(plain, 'files')).toMatchObject({ stdout: '', stderr: '', exitCode: 0 });
});

test('polling waits for input, or for the clock', async () => {
  const child = run(plain, 'poll', [], { stdin: 'pipe' });
  child.stdout.once('data', () => child.stdin.write('abc'));
  expect(await child).toMatchObject({ stdout: 'waiting\n', exitCode: 0 });
});

test('a trap is a crash, reported with function names', async () => {
  const { stdout, stderr, exitCode } = await run(plain, 'trap');
  expect({ stdout, exitCode }).toEqual({ stdout: 'before\n', exitCode: 134 });
  expect(stderr).toMatch(/the main thread crashed: .*\n {4}in stumble\n {4}in _start/);
});

test('--timeout stops it', async () => {
  expect((await run(plain, 'spin', ['--timeout', '0.2'])).stderr).toMatch(/time limit/);
});

test('a start section may trap or hang like the rest', async () => {
  const [unreachable, endlessLoop] = [[0x00], [0x03, 0x40, 0x0c, 0, 0x0b]];
  expect((await run(withStartSection(unreachable), [])).exitCode).toBe(134);
  const { stderr } = await run(withStartSection(endlessLoop), [], ['--timeout', '0.2']);
  expect(stderr).toMatch(/time limit/);
});

test('--memory limits the whole memory', async () => {
  expect((await run(plain, 'grow', ['--memory', '4MB'])).exitCode).toBe(64);
  const large = await compile(START, [], ['--initial-memory=8388608']);
  expectOneLineRefusal(await run(large, [], ['--memory', '4MB']), /initial memory takes 8 MB/);
});

test.each([
  ['count', 0, /^$/],
  ['fill-while-growing', 0, /^$/],
  ['thread-exit', 9, /^$/],
  ['thread-trap', 134, /pthread 1 crashed/],
])('wasi-threads: %s', async (which, exitCode, message) => {
  expect(await run(threaded, which)).toMatchObject({
    exitCode,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('a local keeps its value across an atomic wait', async () => {
  const setLocalToMemorySize = [0x3f, 0, 0x21, 0];
  const waitOneNanosecond = [0x41, 0, 0x41, 0, 0x42, 1, 0xfe, 0x01, 2, 0, 0x1a];
  const trapUnlessLocalIs3 = [0x20, 0, 0x41, 3, 0x47, 0x04, 0x40, 0x00, 0x0b];
  const body = [1, 1, 0x7f, ...setLocalToMemorySize, ...waitOneNanosecond, ...trapUnlessLocalIs3];
  const module = saved(
    '\0asm\x01\0\0\0',
    section(1, 1, 0x60, 0, 0),
    section(3, 1, 0),
    section(5, 1, 3, 3, 3),
    section(7, 1, 6, ...Buffer.from('_start'), 0, 0),
    section(10, 1, body.length + 1, ...body, 0x0b),
  );
  expect(await run(module, [])).toMatchObject({ stderr: '', exitCode: 0 });
});

test.each([
  [/imports "env\.draw", which is not part/, () => compile(importing('env', 'draw'))],
  [/imports "wasi_unstable\.fd_close"/, () => compile(importing('wasi_unstable', 'fd_close'))],
  [/with the type \(i32\) -> /, () => compile(importing('wasi_snapshot_preview1', 'fd_read'))],
  [/exports no wasi_thread_start/, () => compile(importing('wasi', 'thread-spawn'))],
  [/imports no shared memory/, () => compile(SOURCE, THREADED, SHARED)],
  [/WASI reactor/, () => compile('void _initialize(void) {}', [], ['--entry=_initialize'])],
  [/memory64/, () => compile(START, ['--target=wasm64'], ['-mwasm64'])],
  [/is a component/, () => saved('\0asm\x0d\0\x01\0')],
  [/truncated or damaged/, () => saved(fs.readFileSync(plain).subarray(0, 1000))],
  [/is damaged, or uses a feature/, () => withStartSection([0xff])],
])('refused in one line: %s', async (pattern, make) => {
  expectOneLineRefusal(await run(await make(), []), pattern);
});

test('--dir cannot name the root, which is the current folder to WASI', async ({ skip }) => {
  skip(path.sep !== '/');
  expectOneLineRefusal(await run(plain, 'preopens', ['--dir', '/']), /--dir \/ cannot work/);
});
