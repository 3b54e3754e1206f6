/** The playground in each browser, against `omp-wasm run` on the same sources. */
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { writePlayground } from '../../cli/pages/playground/write-playground.js';
import { serve } from '../../cli/pages/site/server.js';
import { OMP_WASM, program, run, scratch } from './contenders.js';
import { geometricMean, median, ratios, startTable, withSpread } from './figures.js';
import { kernelFiles, KERNELS } from './kernels.js';
import {
  BROWSERS,
  type BrowserName,
  findBrowser,
  launchBrowser,
  Playground,
} from './playground-driver.js';
import type { Plan } from './section.js';

const THREADS = 2;
/** The browser optimises the compiler during these, as it does during a student's first edits. */
const UNTIMED_BUILDS = 2;

/** Presses Run, and gives the seconds until there is output. */
const TIME_TO_OUTPUT = `new Promise((resolve) => {
  const start = performance.now();
  document.querySelector('#run').click();
  new MutationObserver(() => {
    if (document.querySelector('#output .stdout')) resolve((performance.now() - start) / 1000);
  }).observe(document.querySelector('#results'), { childList: true, subtree: true });
})`;

export async function measurePlayground(plan: Plan): Promise<void> {
  const site = path.join(scratch, 'site');
  await writePlayground(site, {});
  const server = await serve(site, 0);
  try {
    for (const name of Object.keys(BROWSERS) as BrowserName[]) {
      if (findBrowser(name)) await measureIn(name, server.url, site, plan);
      else console.log(`\n${name} is not installed, so it is left out.`);
    }
  } finally {
    server.close();
  }
}

async function measureIn(name: BrowserName, url: string, site: string, plan: Plan): Promise<void> {
  const browser = await launchBrowser(name);
  try {
    const playground = new Playground(await browser.newPage());
    await playground.open(url);
    await playground.do('Run');
    const megabytes = (await downloadedBytes(playground, site)) / 1e6;
    console.log(
      `\n${await browser.version()}: a first visit for C downloads ${megabytes.toFixed(1)} MB.`,
    );
    await measureWaits(playground, plan);
    await measureKernels(playground, plan);
  } finally {
    await browser.close();
  }
}

/** The site's files that the browser has kept, which is all that it has fetched, and the page. */
async function downloadedBytes({ page }: Playground, site: string): Promise<number> {
  const urls = (await page.evaluate(
    `caches.keys().then(([name]) => caches.open(name)).then((store) => store.keys()).then((all) => all.map(({ url }) => url))`,
  )) as string[];
  const names = urls.map((url) => url.replace(/.*\//, '') || 'index.html');
  return names.reduce((sum, name) => sum + fs.statSync(path.join(site, name)).size, 0);
}

async function measureWaits(playground: Playground, { rounds }: Plan): Promise<void> {
  const printRow = startTable('From Run to first output, for an edited source', [
    'Program',
    'Playground, s',
    'run, s',
    'Ratio',
  ]);
  for (const file of ['hello.c', 'streams.cpp']) {
    const text = fs.readFileSync(program(file), 'utf8');
    const [inPage, onNode]: [number[], number[]] = [[], []];
    await load(playground, file, text);
    for (let round = -UNTIMED_BUILDS; round < rounds; round++) {
      const version = edited(text);
      await playground.enter(version);
      const seconds = (await playground.page.evaluate(TIME_TO_OUTPUT)) as number;
      await playground.waitForEnd();
      const peer = await run([...OMP_WASM, 'run', save(file, version)], THREADS);
      if (round < 0) continue;
      inPage.push(seconds);
      onNode.push(peer.seconds);
    }
    printRow(
      file,
      median(inPage).toFixed(2),
      median(onNode).toFixed(2),
      withSpread(ratios(inPage, onNode)),
    );
  }
}

async function measureKernels(playground: Playground, { rounds, filter }: Plan): Promise<void> {
  const printRow = startTable(
    `A kernel's own time in its first run, over that under run, on ${THREADS} threads`,
    ['Kernel', 'Ratio'],
  );
  const timer = fs.readFileSync(path.join(KERNELS, 'timer.h'), 'utf8');
  const medians: number[] = [];
  for (const source of kernelFiles(filter)) {
    const file = path.basename(source);
    const text = fs.readFileSync(source, 'utf8').replace('#include "timer.h"', timer);
    const samples: number[] = [];
    await load(playground, file, text);
    for (let round = 0; round < rounds; round++) {
      const version = edited(text);
      await playground.enter(version);
      await playground.do('Run');
      const seconds = Number(await playground.textOf('#output .stderr'));
      const peer = await run([...OMP_WASM, 'run', save(file, version)], THREADS);
      samples.push(seconds / Number(peer.stderr));
    }
    printRow(path.parse(file).name, withSpread(samples));
    medians.push(median(samples));
  }
  printRow('Geometric mean', geometricMean(medians).toFixed(2));
}

/** The variable is kept in the module, so neither a cache nor an engine has seen that before. */
const edited = (text: string): string =>
  `${text}\n__attribute__((used)) char edit[] = "${randomUUID()}";\n`;

function save(name: string, text: string): string {
  fs.writeFileSync(path.join(scratch, name), text);
  return path.join(scratch, name);
}

async function load(playground: Playground, name: string, text: string): Promise<void> {
  const { page } = playground;
  await (await page.$('input[type=file]'))?.uploadFile(save(name, text));
  await page.waitForSelector(`::-p-xpath(//*[@aria-label="Files"][contains(., "${name}")])`);
  await playground.set('Threads', String(THREADS));
}
