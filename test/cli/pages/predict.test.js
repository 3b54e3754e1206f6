import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { summarise } from '../../../cli/analysis/compare/report.ts';
import { comparePage } from '../../../cli/pages/compare.ts';
import { predictPage } from '../../../cli/pages/predict.ts';
import { browserTest, expectNoSidewaysScroll, openPage } from '../../helpers/browser.js';
import { folderWith, ompWasm } from '../../helpers/omp-wasm.js';

const HOSTILE = '</script><img src=x onerror=alert(1)>';
const CORES = [1, 2, 4, 16, 64];
const SPEEDUPS = [1, 1.9, 3.2, 8, 0.25];
const LOCK = { kind: 'lock', file: HOSTILE, line: 5 };

const PREDICTION = {
  schemaVersion: 1,
  predictions: CORES.map((cores, index) => ({
    cores,
    speedup: SPEEDUPS[index],
    efficiency: SPEEDUPS[index] / cores,
    mainLimit: cores > 2 ? LOCK : undefined,
  })),
  limits: [
    { ...LOCK, share: 0.71, message: `Use \`reduction\`. ${HOSTILE}` },
    { kind: 'serial', file: HOSTILE, line: 0, share: 0.2, message: 'No line is known.' },
  ],
  sequentialWork: 2,
  work: 2,
  span: 0.25,
  parallelism: 8,
  memory: [
    { kind: 'false-sharing', file: HOSTILE, line: 1, message: 'Pad the array.' },
    { kind: 'bandwidth', file: 'absent.h', line: 3, message: 'Many bytes.' },
  ],
  doubts: [`A thread waits at ${HOSTILE}`],
  sources: [
    { file: HOSTILE, text: `first\r\n2\r\n3\r\n${'w'.repeat(200)}\r\n${HOSTILE}\r\n6\r\n` },
  ],
};

const openFile = (folder, options) =>
  openPage(pathToFileURL(path.join(folder, 'page.html')), options);
const open = (html, options) => openFile(folderWith({ 'page.html': html }), options);

/** Runs of a program that is one fifth serial, on a machine with 4 cores. */
function comparison(counts, prediction) {
  const row = (threads) => ({
    threads,
    largestTeam: threads,
    leftOut: [],
    samples: [0.95, 1.05].map((noise) => noise * (0.2 + 0.8 / threads)),
  });
  const report = summarise(row(1), counts.map(row), { tolerance: 0 }, 4);
  return open(comparePage({ ...report, prediction }, ['lab.c']));
}

/** The centres and right ends of a series' shapes, in pixels of the chart. */
const shapes = (page, name, description) =>
  page.getByRole('img', { name }).evaluate(
    (chart, selector) =>
      [...chart.querySelectorAll(selector)].map((node) => {
        const { x, y, width, height } = node.getBBox();
        const { e, f } = node.getCTM();
        return { x: e + x + width / 2, y: f + y + height / 2, right: e + x + width, top: f + y };
      }),
    `[aria-description^="${description}"] > *`,
  );

/** The charts are drawn again once their width is known. */
const settled = (page) =>
  page.waitForFunction(
    `[...document.querySelectorAll('svg')].every((chart) => +chart.getAttribute('width') === chart.parentNode.clientWidth)`,
  );

function expectProportional(pixels, values) {
  const scale = (pixels.at(-1) - pixels[0]) / (values.at(-1) - values[0]);
  expect(Math.abs(pixels.at(-1) - pixels[0])).toBeGreaterThan(20);
  expect(pixels).toEqual(
    values.map((value) => expect.closeTo(pixels[0] + scale * (value - values[0]), 0)),
  );
}

browserTest('draws the predicted curve and the ideal on logarithmic axes', async () => {
  const page = await open(predictPage(PREDICTION, ['lab.c']), { colorScheme: 'dark' });
  await settled(page);
  const dots = await shapes(page, 'Speed-up', 'Predicted');
  const [ideal] = await shapes(page, 'Speed-up', 'Ideal');
  expectProportional([...dots.map(({ x }) => x), ideal.right], [...CORES, 64].map(Math.log));
  expectProportional([...dots.map(({ y }) => y), ideal.top], [...SPEEDUPS, 64].map(Math.log));
  expectProportional(
    (await shapes(page, 'Efficiency', 'Predicted')).map(({ y }) => y),
    PREDICTION.predictions.map(({ efficiency }) => efficiency),
  );
  const labels = (axis) =>
    page
      .getByRole('img', { name: 'Speed-up' })
      .locator(`[aria-label="${axis}-axis tick label"] text`)
      .allTextContents();
  expect(await labels('x')).toEqual(CORES.map(String));
  expect(await labels('y')).toEqual(['1/4', '1', '4', '16', '64']);

  await page.keyboard.press('Tab');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.keyboard.press('Enter'),
  ]);
  const saved = fs.readFileSync(await download.path(), 'utf8');
  expect(saved).toContain('Predicted by a model, not measured');
  expect(saved).not.toMatch(/var\(--(paper|predicted)/);
});

browserTest('puts limits and warnings on their lines, as text', async () => {
  const page = await open(predictPage(PREDICTION, [HOSTILE]), {
    viewport: { width: 380, height: 800 },
  });
  expect(await page.locator('h3').allTextContents()).toEqual([
    `71%: a lock at ${HOSTILE}:5`,
    `20%: serial code at ${HOSTILE}`,
    `false sharing at ${HOSTILE}:1`,
    'memory bandwidth at absent.h:3',
  ]);
  expect(await page.locator('.noted > *').allTextContents()).toEqual([
    '5',
    HOSTILE,
    `Use reduction. ${HOSTILE}`,
    '1',
    'first',
    'Pad the array.',
  ]);
  const text = await page.innerText('main');
  for (const part of [
    'predictions, not measurements',
    'no caches',
    `16\t8.00\t50%\ta lock at ${HOSTILE}:5`,
    'Work 2 s, span 250 ms, parallelism 8.',
    `A thread waits at ${HOSTILE}`,
    'Where the time of 64 cores is lost',
    'No line is known.',
    'Many bytes.',
  ])
    expect(text).toContain(part);
  expect(await page.locator('img').count()).toBe(0);
  await expectNoSidewaysScroll(page);
});

browserTest('draws a prediction beyond the measured points, on the same axes', async () => {
  const page = await comparison([1, 2, 4], PREDICTION);
  await settled(page);
  const measured = await shapes(page, 'Speed-up', 'Measured');
  const dots = [...measured, ...(await shapes(page, 'Speed-up', 'Predicted'))];
  const [amdahl] = await shapes(page, 'Speed-up', 'Amdahl');
  expectProportional(
    [amdahl.right, ...dots.map(({ x }) => x)],
    [4, 1, 2, 4, ...CORES].map(Math.log),
  );
  expectProportional(
    dots.map(({ y }) => y),
    [1, 1 / 0.6, 2.5, ...SPEEDUPS].map(Math.log),
  );
  expect(await page.innerText('main')).toMatch(
    /not measurements[^]*Measured figures[^]*Predicted figures[^]*71%: a lock/,
  );
});

browserTest("draws Amdahl's law through one point only if there is no prediction", async () => {
  expect(await (await comparison([1, 2], PREDICTION)).innerText('main')).not.toContain('Amdahl');
  const text = await (await comparison([1, 2], { failure: HOSTILE })).innerText('main');
  expect(text).toMatch(/from one point[^]*No prediction\s+<\/script><img/);
  expect(text).not.toContain('Predicted');
});

browserTest('shows a build error in place of the prediction', async () => {
  const cwd = folderWith({ 'lab.c': 'int main( {' });
  const { exitCode } = await ompWasm(['predict', 'lab.c', '--html', 'page.html'], { cwd });
  expect(exitCode).toBe(1);
  expect(await (await openFile(cwd)).innerText('main')).toMatch(
    /no prediction[^]*lab\.c:1:\d+: error/,
  );
});

const LOCKED = `#include <stdio.h>
int main(void) {
  int n;
  unsigned sum = 0;
  if (scanf("%d", &n) != 1) return 3;
#pragma omp parallel for
  for (int i = 0; i < 64; i++) {
#pragma omp critical
    for (int j = 0; j < n; j++) sum += (i + 1000003u) % (j + 1);
  }
  printf("%u\\n", sum);
}`;

browserTest('shows the lock of a real program', async () => {
  const cwd = folderWith({ 'lab.c': LOCKED });
  const { exitCode } = await ompWasm(
    ['predict', 'lab.c', '--cores', '1,4', '--html', 'page.html'],
    { cwd, input: '20000' },
  );
  expect(exitCode).toBe(0);
  expect(await (await openFile(cwd)).locator('.noted').first().innerText()).toMatch(
    /#pragma omp critical\s+Threads take turns/,
  );
});

async function comparedAndPredicted(source, input) {
  const { exitCode, stdout, stderr } = await ompWasm(
    ['compare', 'lab.c', '-t', '2', '--runs', '1', '--predict', '--json', '-'],
    { cwd: folderWith({ 'lab.c': source }), input },
  );
  expect(exitCode, stderr).toBe(0);
  return { report: JSON.parse(stdout), table: stderr };
}

test('compare --predict gives the prediction the same input', async () => {
  const { report, table } = await comparedAndPredicted(LOCKED, '20000');
  expect(report).toMatchObject({ schemaVersion: 1, verdict: 'match', runs: [{ threads: 2 }] });
  expect(report.prediction.limits[0]).toMatchObject({ kind: 'lock', line: 8 });
  expect(table).toMatch(/Predicted, not measured:[^]*\n *64 .*a lock, lab\.c:8/);
});

test('compare --predict keeps its verdict when the prediction is refused', async () => {
  const { report, table } = await comparedAndPredicted(`#include <pthread.h>
    static volatile int count;
    static void *work(void *unused) { while (count < 100000) count++; return unused; }
    int main(void) { pthread_t thread; pthread_create(&thread, 0, work, 0); return pthread_join(thread, 0); }`);
  expect(report.verdict).toBe('match');
  expect(report.prediction).toEqual({ failure: expect.stringContaining('threads of its own') });
  expect(table).toMatch(/No prediction: .*threads of its own/);
});
