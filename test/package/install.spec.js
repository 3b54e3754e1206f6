import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { folderWith, ROOT, spawn } from '../helpers/omp-wasm.js';

const HELLO = 'node_modules/omp-wasm/samples/regions/hello.c';

async function succeed(file, args, cwd, env) {
  const result = await spawn(file, args, { cwd, env, timeout: 360_000 });
  expect(result.exitCode, result.stdout + result.stderr).toBe(0);
  return result;
}

async function projectWith(source, ...flags) {
  const project = folderWith({ 'package.json': '{ "private": true, "type": "module" }' });
  const { NODE_EXTRA_CA_CERTS } = process.env;
  await succeed('npm', ['install', '--prefer-offline', '--no-audit', ...flags, source], project, {
    NODE_EXTRA_CA_CERTS,
  });
  return project;
}

const listing = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .map((name) => `${name} ${fs.statSync(path.join(folder, name)).mtimeMs}`);

describe('the tarball', () => {
  const env = { OMP_WASM_CACHE: folderWith() };
  const npx = (...args) => succeed('npx', ['--no', '--', ...args], project, env);
  let project;

  beforeAll(async () => {
    const destination = folderWith();
    await succeed('npm', ['pack', '--pack-destination', destination], ROOT);
    project = await projectWith(
      path.join(destination, fs.readdirSync(destination)[0]),
      '--ignore-scripts',
    );
  });

  test('builds at once, in C and C++, and writes nothing into the package', async () => {
    const installed = path.join(project, 'node_modules', 'omp-wasm');
    const before = listing(installed);
    const { stdout, stderr } = await npx('omp-wasm', 'run', HELLO, '--threads', '8');
    expect([stdout.match(/Hello/g).length, stderr]).toEqual([8, '']);
    fs.writeFileSync(
      path.join(project, 'a.cpp'),
      '#include <iostream>\nint main() { std::cout << 42; }',
    );
    await npx('omp-wasm-c++', '-c', 'a.cpp');
    await npx('omp-wasm-ar', 'rcs', 'liba.a', 'a.o');
    await npx('omp-wasm-c++', 'liba.a', '-o', 'a.wasm');
    expect((await npx('omp-wasm', 'run')).stdout).toBe('42');
    expect((await npx('omp-wasm', 'diagnose', HELLO)).stdout).toMatch(/No findings/);
    await npx('omp-wasm', 'compare', 'a.cpp', '--runs', '1');
    expect((await npx('omp-wasm', 'doctor')).stdout).toMatch(/came with the package/);
    expect(fs.existsSync(path.join(env.OMP_WASM_CACHE, 'sysroot'))).toBe(false);
    expect(listing(installed)).toEqual(before);
  });

  test('has a typed API', async () => {
    const source = `import { build, run, type RunResult } from 'omp-wasm';
const { module } = await build({ sources: ['${HELLO}'] });
const result: RunResult = await run({ module, threads: 3 });
// @ts-expect-error A count is a number.
export const wrong = () => run({ module, threads: 'three' });
console.log(result.stdout.match(/Hello/g)?.length);
`;
    fs.writeFileSync(path.join(project, 'use.ts'), source);
    const tsc = path.join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc');
    await succeed(process.execPath, [tsc, '--strict', '--module', 'nodenext', 'use.ts'], project);
    expect((await succeed(process.execPath, ['use.js'], project, env)).stdout).toBe('3\n');
  });
});

test('a git URL installs with the C library, and runs a sample at once', async () => {
  const project = await projectWith(`git+${pathToFileURL(ROOT)}`);
  const { stdout, stderr } = await succeed(
    'npx',
    ['--no', '--', 'omp-wasm', 'run', HELLO, '--threads', '3'],
    project,
    { OMP_WASM_CACHE: folderWith() },
  );
  expect([stdout.match(/Hello/g).length, stderr]).toEqual([3, '']);
});
