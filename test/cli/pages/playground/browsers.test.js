/** The whole playground, in real browsers, from a host that sends no headers. */
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  BROWSERS,
  findBrowser,
  launchBrowser,
  Playground,
} from '../../../../scripts/bench/playground-driver.ts';
import { folderWith, ompWasm, ROOT } from '../../../helpers/omp-wasm.js';
import { SAMPLE_OPTIONS } from '../../../helpers/sample-options.js';
import { staticHost } from '../../../helpers/static-host.js';

const sumWith = (clause, name = 'sum') =>
  `#include <stdio.h>
int main(void) { long n, ${name} = 0; scanf("%ld", &n);
#pragma omp parallel for${clause}
for (long i = 1; i <= n; i++) ${name} += i % 7;
printf("%ld\\n", ${name}); }`;

const LAB = {
  'lab.yaml': `name: Sums
reference: solution.c
threads: [2]
tests:
  - { name: open, stdin: "70\\n" }
  - { name: secret, stdin: "7007\\n", hidden: true }
`,
  'solution.c': sumWith(' reduction(+ : sum)'),
  'sum.c': '// Your program.\n',
};

let site;
beforeAll(async () => {
  const cwd = folderWith(LAB);
  const { exitCode, stderr } = await ompWasm(
    ['playground', 'site', 'sum.c', '--spec', 'lab.yaml'],
    { cwd },
  );
  expect(exitCode, stderr).toBe(0);
  site = path.join(cwd, 'site');
});

for (const name of Object.keys(BROWSERS)) {
  const isAbsent = !findBrowser(name) && !process.env.CI;
  if (isAbsent)
    process.stderr.write(
      `${name} is not installed, so its playground tests are left out. Install it, or set ${BROWSERS[name].variable}.\n`,
    );

  // Each test goes on in the same page, since a new one would have to warm the compiler up again.
  describe.skipIf(isAbsent)(name, { timeout: 300_000 }, () => {
    let host, browser, playground;
    const errors = [];
    beforeAll(async () => {
      [host, browser] = [await staticHost(site), await launchBrowser(name)];
      playground = new Playground(await browser.newPage());
      playground.page.on('pageerror', (error) => errors.push(error.message));
      await playground.open(host.url);
    });
    afterAll(async () => {
      host.close();
      await browser.close();
      expect(errors).toEqual([]);
    });

    async function fixRace(variable) {
      await playground.enter('');
      await playground.page.keyboard.type(sumWith('', variable));
      await playground.set('Threads', '1');
      await playground.set('Standard input', '700000');
      await playground.do('Run');
      expect(await playground.textOf('#output .stdout')).toBe('2100000\n');
      await playground.set('Threads', '2');
      expect(await playground.do('Diagnose')).toContain(`reduction(+:${variable})`);
      await playground.press('Apply fix');
      expect(await playground.textOf('.cm-content')).toContain(`for reduction(+:${variable})`);
      const result = await playground.do('Check');
      expect(await playground.textOf('#status')).toMatch(/^Passed/);
      expect(result).not.toContain('secret');
    }

    test('a student types a race, runs it, applies the fix and passes the lab', async () => {
      await fixRace('sum');
      expect(host.requests.filter((request) => !request.startsWith('GET /course/lab/'))).toEqual(
        [],
      );
      expect(host.requests.join()).not.toMatch(/cxx/);
    });

    test.runIf(name === 'Chromium')('each sample prints what it prints under run', async () => {
      const { samples } = JSON.parse(await playground.textOf('#data'));
      const correct = samples.filter((sample) => !sample.name.startsWith('mistakes/'));
      expect(correct.length).toBeGreaterThan(10);
      for (const sample of correct) {
        const {
          args = [],
          input = '',
          isUnordered,
        } = SAMPLE_OPTIONS[sample.name.replace(/\.\w+$/, '')] ?? {};
        const file = path.join(ROOT, 'samples', sample.name);
        const expected = ompWasm(['run', file, '-t', '2', '--', ...args], { input });
        await playground.choose(sample.name);
        await playground.set('Threads', '2');
        await playground.set('Arguments', args.join(' '));
        await playground.set('Standard input', input);
        await playground.do('Run');
        const linesOf = (text) =>
          isUnordered ? text.trimEnd().split('\n').sort() : text.trimEnd();
        expect(linesOf(await playground.textOf('#output .stdout')), sample.name).toEqual(
          linesOf((await expected).stdout),
        );
      }
      await playground.choose('My work');
    });

    test('the work survives a reload, and all of it works again offline', async () => {
      host.close();
      await playground.open(host.url);
      expect(await playground.textOf('.cm-content')).toContain('reduction(+:sum)');
      await fixRace('total');
    });

    test('a program asks for input, floods the output, and is stopped', async () => {
      await playground.enter(
        '#include <stdio.h>\nint main(void) { int n; printf("Number? "); scanf("%d", &n); for (;;) printf("got %d\\n", n); }',
      );
      await playground.set('Standard input', '');
      await playground.press('Run');
      await playground.page.waitForSelector('.input-box:not([hidden])');
      expect(await playground.textOf('#output')).toContain('Number? ');
      await playground.page.type('.input-box textarea', '42\n');
      await playground.page.waitForSelector('#output .gap');
      await playground.press('Stop');
      await playground.waitForEnd();
      expect(await playground.textOf('#status')).toMatch(/^Stopped/);
      expect(await playground.textOf('#output')).toContain('got 42\n');
    });
  });
}

test('the site holds neither the reference nor a hidden test', async () => {
  const { gunzipSync } = await import('node:zlib');
  const texts = fs
    .readdirSync(site)
    .filter((file) => /^(lab-|index)/.test(file))
    .map((file) =>
      (file.endsWith('.pack') ? gunzipSync : String)(
        fs.readFileSync(path.join(site, file)),
      ).toString(),
    );
  expect(texts).toHaveLength(2);
  expect(texts.join()).toContain('210\\n');
  expect(texts.join()).not.toMatch(/secret|7007|21021|i % 7;\\nprintf|solution\.c/);
});
