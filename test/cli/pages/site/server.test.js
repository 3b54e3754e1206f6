import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { expect, test } from 'vitest';
import { expectOneLineRefusal, folderWith, ompWasm } from '../../../helpers/omp-wasm.js';
import { serve } from '../../../helpers/site.js';

/** Unlike `fetch`, this sends the path and the Host header as given. */
const ask = (url, options) =>
  new Promise((resolve, reject) =>
    http
      .request(url, options, (response) => resolve(response.resume()))
      .on('error', reject)
      .end(),
  );

test('serve serves its folder with the isolation headers, and nothing else', async () => {
  const names = ['site/index.html', 'site/a b/index.html', 'site/.env', 'site/.git/x', 'site2/x'];
  const folder = folderWith(Object.fromEntries(names.map((name) => [name, name])));
  const site = path.join(folder, 'site');
  fs.symlinkSync(path.join(folder, 'site2'), path.join(site, 'out'), 'junction');
  fs.symlinkSync(path.join(site, '.git'), path.join(site, 'in'), 'junction');
  const { url, server } = await serve(site);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect((await ask(url, {})).headers).toMatchObject({
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
  });
  expect(await (await fetch(`${url}a%20b`)).text()).toBe('site/a b/index.html');
  const refused = [
    '/../site2/x',
    '/%2e%2e%2fsite2/x',
    '/..%5csite2/x',
    '/out/x',
    '/in/x',
    '/.env',
    '/.git/x',
    '/%',
    '/%00',
    '/none',
  ];
  for (const path of refused) expect((await ask(url, { path })).statusCode, path).toBe(404);
  expect((await ask(url, { headers: { host: 'localhost.example' } })).statusCode).toBe(403);
  expect((await ask(url, { method: 'POST' })).statusCode).toBe(405);
  expectOneLineRefusal(await ompWasm(['serve', site, '--port', new URL(url).port]), /is in use/);
  server.kill('SIGINT');
  if (process.platform !== 'win32') expect((await server).exitCode).toBe(0);
});

test('by default it takes the next free port', async () => {
  const folder = folderWith({ 'index.html': '' });
  const port = async () => Number(new URL((await serve(folder, [])).url).port);
  const first = await port();
  expect(first).toBeGreaterThanOrEqual(8080);
  expect(await port()).toBeGreaterThan(first);
});

test.each([
  [[], /name the folder/],
  [['none'], /cannot serve none: no such file/],
  [['file'], /file is not a folder/],
  [['.', '--port', '70000'], /--port needs a whole number/],
])('serve %j is refused', async (words, pattern) => {
  expectOneLineRefusal(
    await ompWasm(['serve', ...words], { cwd: folderWith({ file: '' }) }),
    pattern,
  );
});

test('build --web replaces only the files that it wrote, and writes no other module', async () => {
  const cwd = folderWith({
    'a.c': 'int main(){return N;}',
    'site/notes.txt': '',
    'other/index.html': 'mine',
  });
  const build = (folder, n) => ompWasm(['build', 'a.c', `-DN=${n}`, '--web', folder], { cwd });
  for (const n of [1, 2]) expect((await build('site', n)).exitCode).toBe(0);
  expect(fs.readdirSync(cwd).sort()).toEqual(['a.c', 'other', 'site']);
  expect(fs.readdirSync(path.join(cwd, 'site'))).toContain('notes.txt');
  expectOneLineRefusal(await build('other', 2), /index\.html was not written by omp-wasm/);
  expect(fs.readdirSync(path.join(cwd, 'other'))).toEqual(['index.html']);
  fs.appendFileSync(path.join(cwd, 'site', 'index.html'), 'edited');
  expectOneLineRefusal(await build('site', 2), /has been changed/);
  expectOneLineRefusal(await build('a.c', 2), /a\.c is not a folder/);
});
