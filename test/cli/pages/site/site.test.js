import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { browserTest, expectNoSidewaysScroll, openPage } from '../../../helpers/browser.js';
import { mpiProgram } from '../../../helpers/mpi.js';
import { folderWith, ompWasm, ROOT } from '../../../helpers/omp-wasm.js';
import { buildSite, serve } from '../../../helpers/site.js';
import { staticHost } from '../../../helpers/static-host.js';

const SOURCE = String.raw`
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
int *volatile nowhere;
volatile int forever = 1;
__attribute__((noinline)) void descend(int n) { if (forever) descend(n + 1); forever = n; }
int main(int argc, char **argv) {
  omp_lock_t lock;
  omp_init_lock(&lock);
  char line[99];
  switch (argv[1][0]) {
  case 'e':
    printf("%s|%s|%s", argv[2], getenv("WHO"), fgets(line, sizeof line, stdin));
    fputs("kept", fopen("out.txt", "w"));
    return 3;
  case 'c':
#pragma omp parallel
    if (omp_get_thread_num() == 2) *nowhere = 1;
    break;
  case 'd':
    omp_set_lock(&lock);
#pragma omp parallel
    if (omp_get_thread_num() == 1) omp_set_lock(&lock);
    break;
  case 'r': descend(0); break;
  case 'f':
    for (int i = 0; i < 300000; i++) printf("line %d\n", i);
    break;
  case 's':
    puts("spinning");
#pragma omp parallel
    while (forever);
  }
}`;

const NAME = process.platform === 'win32' ? 'a&amp;b' : '<b>a&amp;b';
let built;
const mixedSite = () =>
  (built ??= buildSite(path.join(folderWith({ [`${NAME}.c`]: SOURCE }), `${NAME}.c`)));
const openMixed = async (options) => openPage((await serve(await mixedSite())).url, options);

async function start(page, args) {
  await page.getByLabel('Threads').fill('4');
  await page.getByLabel('Arguments').fill(args);
  await page.keyboard.press('Enter');
}

async function results(page) {
  await page.locator('#status.good, #status.bad').waitFor();
  return {
    status: await page.textContent('#status'),
    problem: await page.textContent('#problem'),
    stdout: (await page.locator('.stdout').allTextContents()).join(''),
  };
}

const run = (page, args = '') => start(page, args).then(() => results(page));

const runInNode = (site, ...args) =>
  ompWasm(['run', path.join(site, 'program.wasm'), '--threads', '4', '--', ...args]);

browserTest.each(['loops/pi.c', 'tasks/fibonacci.c', 'sync/locks.c', 'cxx/word_counts.cpp'])(
  '%s prints on 4 threads, under a sub-path, what it prints in Node',
  async (sample) => {
    const root = folderWith();
    const site = await buildSite(path.join(ROOT, 'samples', sample), path.join(root, 'a b', 'c'));
    const { stdout } = await runInNode(site);
    expect(stdout).not.toBe('');
    const page = await openPage(`${(await serve(root)).url}a%20b/c`);
    const status = expect.stringMatching(/^Ended after \d+\.\d+ s, with exit code 0$/);
    expect(await run(page)).toEqual({ stdout, problem: '', status });
  },
);

browserTest('a large team shares workers, and then meets at a barrier', async () => {
  const site = await buildSite(path.join(ROOT, 'test', 'libomp-shim', 'large-teams', 'barriers.c'));
  const page = await openPage((await serve(site)).url);
  await page.getByLabel('Threads').fill('36');
  await page.keyboard.press('Enter');
  expect(await results(page)).toMatchObject({ stdout: '0 wrong\n', problem: '' });
});

browserTest('arguments, variables, input and files work, and all stays text', async () => {
  const page = await openMixed({ viewport: { width: 380, height: 700 } });
  expect(await page.textContent('h1')).toBe(NAME);
  expect((await run(page, 'echo "open')).problem).toMatch(/quote in Arguments is not closed/);
  await page.getByLabel('Environment').fill('WHO="a b"');
  await page.getByLabel('Standard input').fill('π'.repeat(45));
  const { stdout, status } = await run(page, `echo '<i>x y</i>'`);
  expect(stdout).toBe(`<i>x y</i>|a b|${'π'.repeat(45)}\n`);
  expect(status).toMatch(/exit code 3$/);
  await expectNoSidewaysScroll(page);
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('text=out.txt')]);
  expect(fs.readFileSync(await download.path(), 'utf8')).toBe('kept');
});

browserTest('crashes and deadlocks are told as run tells them', async () => {
  const page = await openMixed();
  for (const mode of ['crash', 'deadlock']) {
    const { stderr, exitCode } = await runInNode(await mixedSite(), mode);
    const { problem, status } = await run(page, mode);
    expect(`${problem}\n`).toBe(stderr);
    expect(status).toContain(`exit code ${exitCode}`);
  }
  expect((await run(page, 'recurse')).problem).toMatch(/stack overflow.*in descend.*A browser/s);
});

browserTest('stop ends a spinning program, and a flood after it is capped', async () => {
  const page = await openMixed();
  await start(page, 'spin');
  await page.getByText('spinning').waitFor();
  const before = page.workers().length;
  await page.getByRole('button', { name: 'Stop' }).press('Space');
  expect((await results(page)).status).toMatch(/^Stopped/);
  await expect.poll(() => page.workers().length, { timeout: 10_000 }).toBe(before - 4);
  const { stdout } = await run(page, 'flood');
  expect(stdout).toMatch(/^line 0\n.*line 299999\n$/s);
  expect(stdout.length).toBeLessThan(60_000);
  expect(await page.textContent('#output')).toMatch(
    /line 4999\n[\d,]+ characters are left out here\.line \d+\n/,
  );
});

/** A host that sends no isolation headers, and lacks one file. */
async function plainHost(missing) {
  const { url, close } = await staticHost(await mixedSite(), missing);
  onTestFinished(close);
  return url;
}

browserTest('on a host without the headers, a service worker adds them', async () => {
  const page = await openPage(await plainHost());
  expect((await run(page, 'crash')).problem).toMatch(/thread 2 crashed/);
});

browserTest('a page that cannot run says what is missing', async () => {
  const problemAt = async (url) => (await openPage(url)).textContent('#problem');
  const file = pathToFileURL(path.join(await mixedSite(), 'index.html'));
  expect(await problemAt(file)).toMatch(/opened as a file.*omp-wasm serve/);
  expect(await problemAt(await plainHost('isolation-worker.js'))).toMatch(/Cross-Origin-Opener/);
  expect(await problemAt(await plainHost('program.wasm'))).toMatch(/program\.wasm.*404/);
  const page = await openPage(await plainHost('thread-worker.js'));
  expect((await run(page, 'echo')).problem).toMatch(/thread-worker\.js cannot be loaded/);
});

browserTest('an MPI program runs as one rank', async () => {
  const source = mpiProgram('printf("rank %d of %d\\n", rank, size);');
  const site = await buildSite(path.join(folderWith({ 'lab.c': source }), 'lab.c'));
  const page = await openPage((await serve(site)).url);
  expect(await run(page)).toMatchObject({ stdout: 'rank 0 of 1\n', problem: '' });
});
