/** The playground's page in Chromium. Its worker is a script that answers at once, so nothing is compiled. */
import fs from 'node:fs';
import path from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect } from 'vitest';
import { PLAYGROUND_STYLE } from '../../../../cli/pages/playground/style.ts';
import { BASE_STYLE } from '../../../../cli/pages/style.ts';
import { browserTest, expectNoSidewaysScroll, openPage } from '../../../helpers/browser.js';
import { folderWith } from '../../../helpers/omp-wasm.js';
import { serve } from '../../../helpers/site.js';

const STARTER = 'int main() {\n#pragma omp parallel\n  sum++;\n}\n';
const SITE = {
  title: 'Sums',
  starter: [{ name: 'sum.c', text: STARTER }],
  flags: [],
  samples: [{ name: 'loops/pi.c', files: [{ name: 'pi.c', text: 'pi' }] }],
  lab: {
    flags: [],
    provided: [{ name: 'given.h', text: 'given' }],
    tests: [{ name: 'small', args: ['a b', '2'], input: '3 4\n' }],
    leftOut: [],
  },
  scripts: { jobs: 'jobs.js' },
  packs: {},
};

/** `run` echoes its job or its input, `diagnose` finds a race, `trace` does not build, and the rest hang. */
function answerJobs({ data: { kind, job, text } }) {
  const post = globalThis.postMessage;
  const print = (text) => post({ kind: 'output', pieces: [{ stream: 'stdout', text }] });
  const exit = () =>
    post({
      kind: 'done',
      report: { outcome: { kind: 'exit', code: 0 }, seconds: 0, files: new Map() },
    });
  if (job?.kind === 'run' && job.input) {
    print(JSON.stringify(job));
    exit();
  } else if (kind === 'input' && !text) exit();
  else if (kind === 'input' || job?.kind === 'run') {
    print(text ? `got ${text}` : '');
    post({ kind: 'input-wanted' });
  } else if (job?.kind === 'trace')
    post({ kind: 'build-error', diagnostics: 'sum.c:3:3: error: no <b>sum</b>\n' });
  else if (job?.kind === 'diagnose') {
    const before = '#pragma omp parallel';
    const changes = [{ file: 'sum.c', line: 2, before, after: [`${before} reduction(+:sum)`] }];
    const locations = [{ file: 'sum.c', line: 3, note: 'writes' }];
    const findings = [{ kind: 'data-race', message: 'A race.', locations, fix: { changes } }];
    post({ kind: 'done', report: { threads: 4, complete: true, warnings: [], findings } });
  }
}

async function openSite(data = SITE) {
  const script = 'playground-page.js';
  const folder = folderWith();
  for (const site of ['one', 'two'].map((name) => path.join(folder, name))) {
    fs.mkdirSync(site);
    fs.copyFileSync(
      new URL(`../../../../dist/pages/${script}`, import.meta.url),
      path.join(site, script),
    );
    fs.writeFileSync(path.join(site, SITE.scripts.jobs), `onmessage = ${answerJobs}`);
    fs.writeFileSync(
      path.join(site, 'index.html'),
      `<!doctype html><meta charset="utf-8"><style>${BASE_STYLE}${PLAYGROUND_STYLE}</style><main></main>
      <script type="application/json" id="data">${JSON.stringify(data)}</script><script src="${script}"></script>`,
    );
  }
  const { url } = await serve(folder);
  const page = await openPage(`${url}one/`, { viewport: { width: 800, height: 600 } });
  page.setDefaultTimeout(10_000);
  return page;
}

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const textOf = async (page) => (await page.locator('.cm-line').allTextContents()).join('\n');
const expectText = (page, text) => expect.poll(() => textOf(page), { timeout: 5000 }).toBe(text);
const waitForText = (page, selector, hasText) => page.locator(selector, { hasText }).waitFor();

async function replaceText(page, text) {
  await page.locator('.cm-content').focus();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

async function nameFile(page, name) {
  await page.getByLabel('File name').fill(name);
  await page.keyboard.press('Enter');
}

browserTest('work survives a reload, a sample, a reset and a second tab', async () => {
  // A teacher's file may have a name that a student could not choose.
  const starter = [...SITE.starter, { name: '.notes', text: '' }];
  const page = await openSite({ ...SITE, starter, lab: undefined });
  await replaceText(page, 'mine');
  await page.getByLabel('Program', { exact: true }).selectOption('loops/pi.c');
  await expectText(page, 'pi');
  await page.getByLabel('Program', { exact: true }).selectOption('My work');
  await page.reload();
  await expectText(page, 'mine');

  const other = await page.context().newPage();
  await other.goto(page.url().replace('/one/', '/two/'));
  await expectText(other, STARTER);
  await other.goto(`${page.url()}index.html`);
  await replaceText(other, 'theirs');
  await waitForText(page, '#notices', 'changed in another tab');
  await expectText(page, 'theirs');

  await press(page, 'Reset');
  await expectText(page, STARTER);
  await page.getByLabel('Program', { exact: true }).selectOption('My work, before reset');
  await expectText(page, 'theirs');

  // A tab gets no event for its own write, as it gets none while it is frozen.
  await page.evaluate(() => {
    for (const [key, value] of Object.entries(globalThis.localStorage))
      globalThis.localStorage.setItem(key, value.replace('theirs', 'unseen'));
  });
  await replaceText(page, 'late');
  await waitForText(page, '#notices', 'both are in the Program menu');
  await expectText(page, 'late');
  await page.getByLabel('Program', { exact: true }).selectOption('My work, before reset');
  await expectText(page, 'unseen');

  await page.evaluate(`for (let size = 1 << 23; size; size >>= 1)
    try { localStorage.setItem(size, 'x'.repeat(size)); } catch {}`);
  await replaceText(page, 'a text that is too long for the room that is left');
  await waitForText(page, '[role=alert]', 'storage is full');
});

browserTest('files are added, renamed, deleted, opened, downloaded and shared', async () => {
  const page = await openSite();
  await press(page, 'given.h read-only');
  await replaceText(page, 'changed');
  await expectText(page, 'given');

  await press(page, 'New file');
  await nameFile(page, 'given.h');
  await waitForText(page, 'dialog', 'The name is taken by given.h.');
  await nameFile(page, 'a.h');
  await page.keyboard.insertText('<img src=x>');
  await press(page, 'Rename file');
  await nameFile(page, 'b.h');
  await press(page, 'Delete file');
  await expectText(page, STARTER);
  await press(page, 'Undo');
  await expectText(page, '<img src=x>');

  const buffer = Buffer.from('\ufeff// π\r\n', 'utf16le');
  await page
    .locator('[type=file]')
    .setInputFiles({ name: 'sum.c', mimeType: 'text/plain', buffer });
  await expectText(page, '// π\n');
  await press(page, 'Undo');
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download')]);
  const saved = Object.entries(unzipSync(fs.readFileSync(await download.path())));
  expect(saved.map(([name, bytes]) => [name, strFromU8(bytes)])).toEqual([
    ['sum.c', STARTER],
    ['b.h', '<img src=x>'],
  ]);

  await press(page, 'Share');
  const link = await page.getByLabel('Link', { exact: true }).inputValue();
  await page.keyboard.press('Escape');
  await replaceText(page, 'later');
  await page.goto(link.slice(0, -9));
  await waitForText(page, '[role=alert]', 'This link cannot be opened: it is damaged');
  await page.goto(link);
  await page.reload();
  await expectText(page, STARTER);
  await page.locator('#run[aria-disabled=false]').waitFor();
  expect(await page.locator('#status').textContent()).toMatch(/^Press Run/);
  await press(page, 'Back to my work');
  await expectText(page, 'later');
  expect(page.url()).not.toContain('#');
});

browserTest(
  'jobs get the settings and the input, and their results go on their lines',
  async () => {
    const page = await openSite();
    await press(page, 'Run');
    await waitForText(page, '#status', 'Waiting for input');
    await page.keyboard.type('7\n');
    await waitForText(page, '#output', 'got 7');
    await page.keyboard.press('Control+d');
    await waitForText(page, '#status', 'exit code 0');

    await page.getByLabel("Use a test's").selectOption('small');
    await page.getByLabel('Threads').fill('3');
    await page.locator('.cm-content').press('ControlOrMeta+Enter');
    await waitForText(page, '#output', 'threads');
    expect(JSON.parse(await page.locator('#output').textContent())).toMatchObject({
      files: SITE.starter,
      threads: 3,
      args: ['a b', '2'],
      input: '3 4\n',
    });

    await press(page, 'Compare');
    await page.locator('#results[aria-busy=true]').waitFor();
    await press(page, 'Stop');
    await waitForText(page, '#status', 'Stopped');

    await press(page, 'Trace');
    await waitForText(page, '.note-error', 'no <b>sum</b>');
    await press(page, 'sum.c:3:3');
    await page.keyboard.press('Tab');
    await expectText(page, STARTER.replace('sum', '  sum'));
    await waitForText(page, '#out-of-date', 'changed the code');
    await page.keyboard.press('Escape');
    await page.keyboard.press('Tab');
    expect(await page.locator('.cm-content:focus').count()).toBe(0);

    await press(page, 'Diagnose');
    await waitForText(page, '.note-fix', 'reduction(+:sum)');
    await expectNoSidewaysScroll(page);
    const diagnosed = await textOf(page);
    await press(page, 'sum.c:3');
    await page.keyboard.press('x');
    expect(await page.getByRole('button', { name: 'Apply fix' }).isDisabled()).toBe(true);
    await page.keyboard.press('Backspace');
    await press(page, 'Apply fix');
    await expectText(page, diagnosed.replace('parallel', 'parallel reduction(+:sum)'));
    await page.keyboard.press('ControlOrMeta+z');
    await expectText(page, diagnosed);
    await press(page, 'Apply fix');
    await press(page, 'Undo the fix');
    await expectText(page, diagnosed);
  },
);
