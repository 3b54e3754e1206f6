/** The runtime in each browser, through the page that `build --web` writes. */
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { BROWSERS, findBrowser, launchBrowser } from '../../scripts/bench/playground-driver.ts';
import { folderWith, ompWasm } from '../helpers/omp-wasm.js';
import { buildSite, serve } from '../helpers/site.js';

const SOURCE = String.raw`
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
int *volatile nowhere, runs;
void (*volatile call)(void);
volatile int zero, minus_one = -1, least = -2147483647 - 1;
__attribute__((noinline)) int descend(int n) { int below = n ? descend(n - 1) : 0; return below + !zero; }
int main(int argc, char **argv) {
  omp_lock_t lock;
  omp_init_lock(&lock);
  for (int i = 0; i < zero; i++) puts("A loop has the browser change this function.");
  long sum = 0;
  switch (argv[1][0]) {
  case 'p':
#pragma omp parallel
    if (omp_get_thread_num() == 2) *nowhere = 1;
    break;
  case 'f': call(); break;
  case 'z': return 5 / zero;
  case 'o': return least / minus_one;
  case 'd':
    omp_set_lock(&lock);
#pragma omp parallel
    if (omp_get_thread_num() == 1) omp_set_lock(&lock);
    break;
  case 'r': printf("%d\n", descend(atoi(argv[2]))); break;
  case 'm':
    for (char *block; (block = malloc(1 << 20)); sum++) *(volatile char *)block = 1;
    printf("%ld\n", sum);
    break;
  case 'b':
    nowhere = malloc(300 << 20);
  case 's':
#pragma omp parallel
#pragma omp single
    for (int i = 1; i <= 100; i++)
#pragma omp task shared(sum)
#pragma omp atomic
      sum += i;
    printf("%d %ld\n", ++runs, sum);
  }
}`;

const FAULTS = ['pointer', 'function', 'zero', 'overflow', 'deadlock'];

let site, faultsInNode;
beforeAll(async () => {
  site = await buildSite(path.join(folderWith({ 'lab.c': SOURCE }), 'lab.c'));
  const module = path.join(site, 'program.wasm');
  const runs = FAULTS.map((fault) => ompWasm(['run', module, '--threads', '4', '--', fault]));
  faultsInNode = (await Promise.all(runs)).map(({ stderr }) => stderr.trimEnd());
});

const refusing = (megabytes) => `WebAssembly.Memory = new Proxy(WebAssembly.Memory, {
  construct(Memory, [limits]) {
    if (limits.maximum > ${16 * megabytes}) throw new RangeError('could not allocate memory');
    return new Memory(limits);
  },
});`;

for (const name of Object.keys(BROWSERS)) {
  describe.skipIf(!findBrowser(name) && !process.env.CI)(name, () => {
    let browser;
    beforeAll(async () => (browser = await launchBrowser(name)));
    afterAll(() => browser.close());

    /** @param injected Code to put before each of these scripts. */
    async function open(injected = {}) {
      const copy = folderWith();
      fs.cpSync(site, copy, { recursive: true });
      for (const [script, code] of Object.entries(injected))
        fs.writeFileSync(path.join(copy, script), code + fs.readFileSync(path.join(site, script)));
      const page = await browser.newPage();
      onTestFinished(() => page.close());
      await page.goto((await serve(copy)).url);
      await page.waitForSelector('form');
      const run = (args) =>
        page.evaluate(`new Promise((resolve) => {
          const [threads, args] = document.querySelectorAll('input');
          [threads.value, args.value] = [4, '${args}'];
          document.querySelector('form').requestSubmit();
          const text = (selector) => [...document.querySelectorAll(selector)].map((each) => each.textContent).join('');
          new MutationObserver(() => resolve({ stdout: text('.stdout'), stderr: text('.stderr'), problem: text('#problem') }))
            .observe(document.querySelector('#status'), { childList: true });
        })`);
      return { page, run };
    }

    test('faults are told as run tells them, and deep recursion is explained', async () => {
      const { run } = await open();
      for (const [index, fault] of FAULTS.entries())
        expect((await run(fault)).problem).toBe(faultsInNode[index]);
      expect((await run('recurse 6000')).stdout).toBe('6001\n');
      expect((await run('recurse 100000000')).problem).toMatch(
        /stack overflow\n +in descend \(.*lab\.c:9\).*A browser allows only/s,
      );
    });

    test('workers serve many runs, and keep neither their state nor their memories', async () => {
      const counting = `let started = 0; Worker = class extends Worker { id = started++; };`;
      const { page, run } = await open({ 'run-page.js': counting });
      // A worker that could not free a big run's memory would be replaced.
      const modes = ['sum', 'big', 'pointer', 'big', 'deadlock', 'big', 'sum', 'big'];
      for (const mode of modes)
        expect((await run(mode)).stdout).toBe(FAULTS.includes(mode) ? '' : '1 5050\n');
      expect(await page.evaluate('started')).toBeLessThan(16);
    });

    test('where the browser refuses memory, less is taken, or the run is refused', async () => {
      const { stdout, stderr } = await (
        await open({ 'supervisor-worker.js': refusing(300) })
      ).run('malloc');
      expect(Number(stdout)).toBeGreaterThan(150);
      expect(stderr).toMatch(/more memory than the 2\d\d MB that this browser would give it/);
      const { problem } = await (await open({ 'supervisor-worker.js': refusing(1) })).run('sum');
      expect(problem).toMatch(/refused the \d+ MB that the program needs to start/);
    });

    test('a worker that never starts is an error', async () => {
      const { run } = await open({
        'thread-worker.js': 'if (false)',
        'supervisor-worker.js':
          'const every = setInterval; setInterval = (work) => every(work, 1);',
      });
      expect((await run('sum')).problem).toMatch(/did not start a thread/);
    });
  });
}
