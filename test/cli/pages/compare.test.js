import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { comparePage } from '../../../cli/pages/compare.ts';
import { summarise } from '../../../cli/analysis/compare/report.ts';
import { browserTest, expectNoSidewaysScroll, openPage } from '../../helpers/browser.js';
import { parallelProgram } from '../../helpers/check.js';
import { expectOneLineRefusal, folderWith, ompWasm } from '../../helpers/omp-wasm.js';

const NARROW = { viewport: { width: 380, height: 800 } };
const HOSTILE = '</script><img src=x onerror=alert(1)>';

async function compared(source, threads) {
  const cwd = folderWith({ 'lab.c': source });
  const { exitCode } = await ompWasm(
    ['compare', 'lab.c', '-t', threads, '--runs', '2', '--html', 'page.html'],
    { cwd },
  );
  return { exitCode, page: await openPage(pathToFileURL(path.join(cwd, 'page.html')), NARROW) };
}

/** Given times, so that the curves do not depend on this machine. */
function pageOf(rows, options) {
  const row = ([threads, seconds, more]) => ({
    threads,
    largestTeam: threads,
    leftOut: [],
    samples: seconds ? [0.95 * seconds, 1.05 * seconds] : [],
    ...more,
  });
  const report = summarise(row([1, 1]), rows.map(row), { tolerance: 0 }, 4);
  const folder = folderWith({ 'page.html': comparePage(report, ['lab.c']) });
  return openPage(pathToFileURL(path.join(folder, 'page.html')), options);
}

const ONE_FIFTH_SERIAL = [
  [1, 1],
  [2, 0.6],
  [4, 0.4],
  [8, 0.5],
];

const boxes = (chart, description, tag) =>
  chart.locator(`[aria-description^="${description}"] > ${tag}`).evaluateAll((nodes) =>
    nodes.map((node) => {
      const { y, height } = node.getBBox();
      return { top: y, middle: y + height / 2, bottom: y + height };
    }),
  );

browserTest('draws the points, their error bars, the ideal and the fitted curve', async () => {
  const page = await pageOf(ONE_FIFTH_SERIAL, NARROW);
  await expect.poll(() => page.locator('svg').last().getAttribute('width')).toBe('348');
  // What is ideal at 8 threads, measured at 1, 2, 4 and 8, and fitted at 8.
  for (const [name, ideal, measured, fitted] of [
    ['Speed-up', 8, [1, 1 / 0.6, 2.5, 2], 1 / 0.3],
    ['Efficiency', 100, [100, 50 / 0.6, 62.5, 25], 12.5 / 0.3],
  ]) {
    const chart = page.getByRole('img', { name });
    const dots = [
      ...(await boxes(chart, 'Measured', 'circle')),
      ...(await boxes(chart, 'More threads than cores (4)', 'circle')),
    ];
    const scale = (dots[2].middle - dots[0].middle) / (measured[2] - measured[0]);
    const y = (value) => expect.closeTo(dots[0].middle + scale * (value - measured[0]), 1);
    expect(dots.map(({ middle }) => middle)).toEqual(measured.map(y));
    expect((await boxes(chart, 'Error bars', 'line')).map(({ top }) => top)).toEqual(
      measured.map((value) => y(1.1 * value)),
    );
    expect((await boxes(chart, 'Ideal', 'path'))[0].top).toEqual(y(ideal));
    const [curve] = await boxes(chart, 'Amdahl, 20.0% serial', 'path');
    expect([curve.top, curve.bottom]).toContainEqual(y(fitted));
  }
  expect(await page.innerText('main')).toMatch(/8 \*[^]*8 threads are more than the 4 cores/);
  await expectNoSidewaysScroll(page);
});

browserTest('saves a chart for paper, even from a dark page', async () => {
  const page = await pageOf(ONE_FIFTH_SERIAL, { colorScheme: 'dark' });
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Save speed-up' }).press('Enter'),
  ]);
  const file = path.join(folderWith(), download.suggestedFilename());
  await download.saveAs(file);
  expect(fs.readFileSync(file, 'utf8')).not.toMatch(/var\(--(ink|paper|faint|accent|warn|bad)/);
  await page.goto(`${pathToFileURL(file)}`);
  expect(await page.getAttribute('svg > rect', 'fill')).toBe('#ffffff');
  expect(await page.locator('text').allTextContents()).toContain('Amdahl, 20.0% serial');
});

browserTest('shows a failed run, and draws only the others', async () => {
  const page = await pageOf([
    [1, 1],
    [2, 0, { failure: HOSTILE }],
  ]);
  expect(await page.innerText('main')).toMatch(
    /Error with 2 threads[^]*onerror[^]*too few points to fit/,
  );
  expect(await page.innerHTML('main')).not.toMatch(/NaN|<img/);
  expect(await (await pageOf([[2, 0, { failure: 'it crashed' }]])).innerText('main')).toMatch(
    /no curves/,
  );
});

browserTest('shows the diff of a real run on one thread count, as text', async () => {
  const { exitCode, page } = await compared(
    parallelProgram(
      `\n#ifdef _OPENMP\nsum++;\n#endif\nprintf("${HOSTILE} ${'w'.repeat(30)} %d\\n", sum); puts("${HOSTILE}");`,
    ),
    '2',
  );
  expect(exitCode).toBe(1);
  expect(await page.locator('.diff mark').allTextContents()).toEqual(['36', '37']);
  expect(await page.innerText('.diff')).toContain(HOSTILE);
  expect(await page.locator('img').count()).toBe(0);
  expect(await page.innerText('main')).toMatch(/Wrong result[^]*too few points/);
  await expectNoSidewaysScroll(page);
});

browserTest('shows a build error', async () => {
  const { exitCode, page } = await compared('int main( {', '2');
  expect(exitCode).toBe(1);
  expect(await page.innerText('main')).toMatch(/Nothing could be compared[^]*lab\.c:1:\d+: error/);
  await expectNoSidewaysScroll(page);
});

test('refuses to write both reports to one place', async () => {
  expectOneLineRefusal(
    await ompWasm(['compare', 'lab.c', '--json', 'r', '--html', './r']),
    /same place/,
  );
});
