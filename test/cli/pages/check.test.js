import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { beforeAll, expect, test } from 'vitest';
import { withExcerpts } from '../../../cli/grading/judging/excerpts.ts';
import { htmlReport } from '../../../cli/pages/check.ts';
import { browserTest, expectNoSidewaysScroll, openPage } from '../../helpers/browser.js';
import { checkClass, parallelProgram } from '../../helpers/check.js';
import { folderWith, ompWasm } from '../../helpers/omp-wasm.js';

const MARKUP = '</script><img src=x onerror=alert(1)>';
const COMMENT = '// Вычисляем сумму всех элементов массива';
const RACY = `#include <stdio.h>
int main(void) {
  int sum = 0;
  ${COMMENT} ${MARKUP}
#pragma omp parallel for
  for (int i = 0; i < 9; i++)
    sum += i;
  printf("%d\\n", sum);
}
`;

let checked;
beforeAll(async () => {
  const files = {
    'lab.yaml': 'name: <i>Sum</i>\nthreads: [2]\ntests: [{ stdout: "36\\n" }]\n',
    'class/a2.zip': zipSync({
      'work/notes.txt': new Uint8Array(),
      'work/src/main.c': iconv.encode(RACY.replaceAll('\n', '\r\n'), 'cp1251'),
    }),
    'class/a10/main.c': 'int x;\nint main( {\n',
    'class/b&amp;.c': parallelProgram(`puts("${MARKUP}");`),
  };
  checked = await checkClass(files, ['--html', 'page.html']);
}, 120_000);

const NARROW = { viewport: { width: 380, height: 800 } };
const open = (folder) => openPage(pathToFileURL(path.join(folder, 'page.html')), NARROW);
const names = (page) => page.locator('tbody:not([hidden]) > tr > th > button').allTextContents();

browserTest('sorts and filters by keyboard', async () => {
  const page = await open(checked.cwd);
  expect(await names(page)).toEqual(['a2', 'a10', 'b&amp;']);
  await page.getByRole('button', { name: 'Name', exact: true }).focus();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  expect(await names(page)).toEqual(['a10', 'b&amp;', 'a2']);
  await page.keyboard.press('Space');
  expect(await names(page)).toEqual(['a2', 'b&amp;', 'a10']);
  expect(await page.innerText('[aria-sort=descending]')).toBe('Verdict');
  await page.getByRole('button', { name: 'data-race 1' }).press('Enter');
  expect(await names(page)).toEqual(['a2']);
});

browserTest('shows findings and errors on their lines, and everything as text', async () => {
  const page = await open(checked.cwd);
  for (const name of await names(page))
    await page.getByRole('button', { name, exact: true }).press('Enter');
  const [racy, broken, wrong] = await page.locator('.student').all();
  expect(await racy.locator('.noted').innerText()).toMatch(/^7\s+sum \+= i;\s+.*(read|writ)/);
  expect(await racy.locator('.listing').innerText()).toContain(`${COMMENT} ${MARKUP}`);
  expect(await broken.locator('.noted').innerText()).toMatch(/^2\s+int main\( \{\s+expected/);
  expect(await wrong.locator('.diff').innerText()).toContain(MARKUP);
  expect(await page.innerText('h1')).toBe('<i>Sum</i>');
  expect(await page.locator('img, i').count()).toBe(0);
  await expectNoSidewaysScroll(page);
});

browserTest("shows an export's ids, lateness and unused files, as text", async () => {
  const [first, ...others] = checked.report.submissions;
  const unused = (file) => [{ file, reason: 'it is hidden' }];
  const student = { ...first, id: '501', late: true, unused: unused(MARKUP) };
  const report = { ...checked.report, submissions: [student, ...others], unused: unused('stray') };
  const page = await open(folderWith({ 'page.html': htmlReport(report) }));
  await page.getByRole('searchbox').fill('501');
  expect(await page.locator('tbody:not([hidden]) th').allInnerTexts()).toEqual(['a2 501, late']);
  await page.getByRole('button', { name: 'a2', exact: true }).click();
  expect(await page.locator('li').allInnerTexts()).toEqual([
    `${MARKUP}: it is hidden`,
    'stray: it is hidden',
  ]);
  await expectNoSidewaysScroll(page);
});

test('merge makes the same page from cached shards, without the sources', async () => {
  const { cwd } = checked;
  const elsewhere = folderWith();
  for (const index of [1, 2]) {
    const { stdout, stderr } = await checkClass(cwd, ['--shard', `${index}/2`]);
    expect(stderr).toContain('(cached)');
    fs.writeFileSync(path.join(elsewhere, `${index}.json`), stdout);
  }
  await ompWasm(['merge', '1.json', '2.json', '--html', 'page.html'], { cwd: elsewhere });
  const read = (folder) => fs.readFileSync(path.join(folder, 'page.html'), 'utf8');
  expect(read(elsewhere)).toBe(read(cwd));
});

browserTest('holds 500 students with hostile names', async () => {
  const submissions = Array.from({ length: 500 }, (_, index) => ({
    ...checked.report.submissions[index % 3],
    name: `${MARKUP}\u202e${'w'.repeat(60)} ${index}.`,
  }));
  const page = await open(folderWith({ 'page.html': htmlReport({ submissions }) }));
  await page.getByRole('button', { name: 'Open all' }).click();
  expect(await page.locator('.student').count()).toBe(500);
  await expectNoSidewaysScroll(page);
  await page.getByRole('searchbox').fill(' 499.');
  expect(await names(page)).toEqual([`${MARKUP}\\u202e${'w'.repeat(60)} 499.`]);
  expect(await page.locator('img').count()).toBe(0);
});

browserTest('filters by review, and shows a failure of several tests once', async () => {
  const [racy, broken, wrong] = checked.report.submissions;
  const failure = wrong.checks.find(({ difference }) => difference);
  const checks = ['small', 'large'].map((name) => ({ ...failure, name }));
  const submissions = [racy, broken, { ...wrong, checks, review: [MARKUP] }];
  const page = await open(folderWith({ 'page.html': htmlReport({ submissions }) }));
  await page.getByRole('button', { name: 'review 1' }).click();
  expect(await names(page)).toEqual([wrong.name]);
  await page.getByRole('button', { name: 'Open all' }).click();
  expect(await page.locator('.student h2').allInnerTexts()).toEqual([
    expect.stringMatching(/^small, large: .*wrong-output.*0\/2/),
  ]);
  for (const width of [380, 1280]) {
    await page.setViewportSize({ width, height: 800 });
    expect(await page.locator('.review:visible').allInnerTexts()).toEqual([MARKUP]);
    await expectNoSidewaysScroll(page);
  }
});

test('excerpts are bounded, and hold only what was handed in', async () => {
  const contents = new Map([['a.c', Buffer.from(`${'x'.repeat(999)}\n`.repeat(2000))]]);
  const at = (file, line) => ({ location: { file, line } });
  const many = await withExcerpts(
    Array.from({ length: 99 }, (_, index) => at('./a.c', 1 + 20 * index)),
    contents,
  );
  const lines = many.flatMap(({ excerpts = [] }) => excerpts.flatMap((each) => each.lines));
  expect(lines.length).toBeGreaterThan(290);
  expect(lines.length).toBeLessThanOrEqual(300);
  expect(new Set(lines)).toEqual(new Set([`${'x'.repeat(200)}…`]));
  const outside = [at('a.c', 2001), at(import.meta.filename, 1)];
  expect(await withExcerpts(outside, contents)).toEqual(outside);
});
