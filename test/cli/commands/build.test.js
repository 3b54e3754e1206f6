import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import {
  expectOneLineRefusal,
  folderWith,
  ompWasm,
  ROOT,
  runSource,
  spawn,
} from '../../helpers/omp-wasm.js';

const HELLO = fs.readFileSync(path.join(ROOT, 'samples', 'regions', 'hello.c'));

test('build writes NAME.wasm here, and run finds the newest module', async () => {
  const cwd = folderWith({ 'src/hello.c': HELLO, 'old.c': 'int main(void) { return 9; }' });
  await ompWasm(['build', 'old.c'], { cwd });
  expect(await ompWasm(['build', 'src/hello.c'], { cwd })).toMatchObject({
    exitCode: 0,
    stdout: '',
    stderr: '',
  });
  fs.writeFileSync(path.join(cwd, 'foreign.wasm'), '\0asm\x01\0\0\0');
  const { stdout, stderr } = await ompWasm(['run', '--threads', '8'], { cwd });
  expect(stdout.split('\n').sort().slice(1)).toEqual(
    [0, 1, 2, 3, 4, 5, 6, 7].map((n) => `Hello from thread ${n} of 8`),
  );
  expect(stderr).toBe('omp-wasm: running hello.wasm\n');

  const module = new WebAssembly.Module(fs.readFileSync(path.join(cwd, 'hello.wasm')));
  expect(WebAssembly.Module.imports(module)).toContainEqual({
    module: 'gomp',
    name: 'GOMP_parallel',
    kind: 'function',
  });
});

test.each(['-O0', '-Os', '-O3'])("gcc's flags are taken, with %s", async (level) => {
  const flags = `${level} -g -Wall -Wextra -std=c99 -fopenmp -pthread -lm -march=native -DN=3 -D M=4 -I inc`;
  const result = await runSource(
    '#include <math.h>\n#include <stdio.h>\n#include <k.h>\nint main(void) { printf("%g %ld", hypot(N, M) * K, __STDC_VERSION__); }',
    flags.split(' '),
    { files: { 'inc/k.h': '#define K 2\n' } },
  );
  expect(result).toMatchObject({ stdout: '10 199901', stderr: '' });
});

test('a critical section has one lock for each name, across files', async () => {
  const bump = (name) => `void ${name}(void) {
    #pragma omp critical
    plain = plain + 1;
    #pragma omp critical(tally)
    named = named + 1;
  }\n`;
  const { stdout } = await runSource(
    `#include <stdio.h>
     volatile long plain, named; void there(void);
     ${bump('here')}
     int main(void) {
       #pragma omp parallel for schedule(static, 1)
       for (int i = 0; i < 2000000; i++) i % 2 ? here() : there();
       printf("%ld %ld", plain, named);
     }`,
    ['other.c', '-t', '2'],
    { files: { 'other.c': `extern volatile long plain, named;\n${bump('there')}` } },
  );
  expect(stdout).toBe('2000000 2000000');
});

test('only what a change touches is compiled again', async () => {
  const cwd = folderWith({
    'a.c': '#include "n.h"\nint b(void);\nint main(void) { return N + b(); }',
    'b.c': '#ifndef B\n#define B 10\n#endif\nint b(void) { int unused; return B; }',
    'inc/n.h': '#define N 1',
  });
  const rebuild = async (...flags) => {
    const { stderr } = await ompWasm(
      ['build', 'a.c', 'b.c', '-Iinc', '-Wall', '--verbose', ...flags],
      { cwd },
    );
    expect(stderr).toContain('b.c:4:19: warning: unused variable');
    return [
      stderr.match(/(?<=compiled )\S+/g),
      (await ompWasm(['run', 'a.wasm'], { cwd })).exitCode,
    ];
  };
  expect(await rebuild()).toEqual([['a.c', 'b.c'], 11]);
  expect(await rebuild()).toEqual([null, 11]);
  const header = path.join(cwd, 'inc', 'n.h');
  const { atime, mtime } = fs.statSync(header);
  fs.writeFileSync(header, '#define N 2');
  fs.utimesSync(header, atime, mtime);
  expect(await rebuild()).toEqual([['a.c'], 12]);
  fs.writeFileSync(path.join(cwd, 'n.h'), '#define N 3');
  expect((await rebuild())[1]).toBe(13);
  expect(await rebuild('-DB=20')).toEqual([['a.c', 'b.c'], 23]);
});

test.each([
  ['a syntax error', { 'a.c': 'int main(void) {\n  return x;\n}' }, /^a\.c:2:10: error: .*'x'/],
  [
    'a bad pragma',
    { 'a.c': 'int main(void) {\n#pragma omp parallel private(x)\n;}' },
    /^a\.c:2:\d+: error: /,
  ],
  [
    'a missing function',
    { 'a.c': 'int f(void);\nint main(void) {\n  return f();\n}' },
    /^a\.c:3: error: undefined reference to 'f'/,
  ],
  ['no main', { 'a.c': 'int f(void) { return 1; }' }, /no main function/],
  [
    'two mains',
    { 'a.c': 'int main(void) {}', 'b.c': '\nint main(void) {}' },
    /^b\.c:2: error: multiple definition of 'main'.*a\.c:1\n$/,
  ],
  [
    'too much static data',
    { 'a.c': 'char a[3u << 30], b[3u << 30];\nint main(int n, char **v) { a[n] = b[n]++; }' },
    /take 6\.0 GiB/,
  ],
  [
    'interop',
    {
      'a.c':
        '#include <omp.h>\nint main(void) { omp_interop_t o;\n#pragma omp interop init(targetsync : o)\n}',
    },
    /^a\.c:3: error: #pragma omp interop is not supported/,
  ],
])('%s is reported in terms of the source, and writes no module', async (_what, files, pattern) => {
  const cwd = folderWith(files);
  const { exitCode, stderr } = await ompWasm(['build', ...Object.keys(files)], { cwd });
  expect(stderr).toMatch(pattern);
  expect(stderr).not.toMatch(/__kmpc|__tgt|wasm-ld|\.o\b/);
  expect([exitCode, fs.readdirSync(cwd)]).toEqual([1, Object.keys(files)]);
});

test('run exits with 1 when the program does not compile', async () => {
  expect(await runSource('int main(void) { oops }')).toMatchObject({ exitCode: 1, stdout: '' });
});

test.each([
  [['build'], /name the source files/],
  [['build', 'missing.c'], /cannot read missing\.c: no such file/],
  [['build', 'notes.txt'], /notes\.txt is not a C/],
  [['build', 'hello.c', '-o', 'hello.c'], /name of a source file/],
  [['build', 'hello.c', '-o', 'no/such/folder.wasm'], /cannot write no\/such\/folder\.wasm/],
  [['build', 'hello.c', '-lpng'], /-lpng: a native library/],
  [['build', 'hello.c', '-std=c77'], /does not accept -std=c77/],
  [['build', 'hello.c', '-Z'], /unknown compiler flag -Z/],
  [['build', 'hello.c', '-I'], /-I needs a value/],
  [['biuld', 'hello.c'], /Did you mean build/],
  [[], /name a command/],
])('omp-wasm %j is refused in one line', async (args, pattern) => {
  const cwd = folderWith({ 'hello.c': HELLO, 'notes.txt': '' });
  expectOneLineRefusal(await ompWasm(args, { cwd }), pattern);
  expect(fs.readFileSync(path.join(cwd, 'hello.c'))).toEqual(HELLO);
});

test('a precompiled <iostream> changes nothing that the source says, and may be damaged', async () => {
  const cache = folderWith();
  fs.symlinkSync(await sysrootFolder(), path.join(cache, 'sysroot'), 'junction');
  const options = { name: 'lab.cpp', env: { OMP_WASM_CACHE: cache } };
  const body = '#include <iostream>\n#include <cassert>\nint main() { assert(0); std::cout << 7; }';
  const headers = path.join(cache, 'headers');

  expect((await runSource(`#define NDEBUG\n${body}`, [], options)).stdout).toBe('7');
  expect(fs.existsSync(headers)).toBe(false);
  expect((await runSource(body, [], options)).exitCode).toBe(134);
  const [precompiled] = fs.readdirSync(headers).filter((name) => name.endsWith('.pch'));
  fs.truncateSync(path.join(headers, precompiled), 5000);
  expect(await runSource(body.replace('(0)', '(1)'), [], options)).toMatchObject({
    stdout: '7',
    stderr: '',
  });
});

async function sysrootFolder() {
  const { stdout } = await spawn(process.execPath, [path.join(ROOT, 'dist', 'build-sysroot.cjs')]);
  // The libraries for C may have come with the install, and be in the package.
  return path.dirname(stdout.split('\n').find((file) => path.basename(file).startsWith('libcxx')));
}
