import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { strFromU8, unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readRoster } from '../../../cli/grading/gradebook/roster.ts';
import { writeFeedback } from '../../../cli/pages/feedback/feedback.ts';
import { pageNames } from '../../../cli/pages/feedback/file-names.ts';
import { studentPage } from '../../../cli/pages/feedback/student-page.ts';
import { browserTest, expectNoSidewaysScroll, openPage } from '../../helpers/browser.js';
import { folderWith } from '../../helpers/omp-wasm.js';
import { reportOf, resultOf } from '../../helpers/results.js';

const MARKUP = '</style><img src=x onerror=alert(1)>';
const check = (name, verdict, more) => ({ name, verdict, score: 0, maxScore: 1, ...more });

browserTest('a page reads without scripts, and shows everything as text', async () => {
  const checks = [
    check(MARKUP, 'wrong-output', {
      difference: { where: 'on line 1', expected: ['36'], actual: [MARKUP] },
    }),
  ];
  const source = `// Вычисляем сумму всех элементов массива ${MARKUP}`;
  const cwd = folderWith({
    'class/a/main.c': iconv.encode(source, 'cp1251'),
    'class/a/driver.c': 'int given;\r\n',
    'class/b/main.c': 'other',
    'driver.c': 'int given;\n',
    'lab.yaml': 'provided: [driver.c]',
  });
  const result = resultOf('a', 0, {
    path: path.join(cwd, 'class', 'a'),
    checks,
    unused: [{ file: MARKUP, reason: 'why' }],
  });
  await writeFeedback({ ...reportOf([result]), name: MARKUP }, path.join(cwd, 'out'), {
    place: path.join(cwd, 'class'),
    specFile: path.join(cwd, 'lab.yaml'),
  });
  const page = await openPage(pathToFileURL(path.join(cwd, 'out', 'a.html')), {
    javaScriptEnabled: false,
    viewport: { width: 380, height: 800 },
  });
  expect(await page.innerText('h1')).toBe(`${MARKUP}: a`);
  expect(await page.innerText('.result')).toMatch(/wrong-output, 0 of 3 points/);
  expect(await page.locator('.diff code').allInnerTexts()).toEqual(['36', MARKUP]);
  expect(await page.locator('.listing code').allInnerTexts()).toEqual([source]);
  expect(await page.locator('img, script').count()).toBe(0);
  await expectNoSidewaysScroll(page);
});

test("a page has nothing that is the teacher's", async () => {
  const checks = [
    check('large', 'wrong-output', {
      hidden: true,
      difference: { where: 'SECRET', expected: ['SECRET'], actual: [] },
    }),
    check('build', 'build-error', {
      review: ['SECRET'],
      message:
        'In file included from /home/SECRET/include/vector:3:\nmain.c:2:1: error: no match for a / b\n' +
        'C:\\Users\\SECRET SECRET\\include\\stdio.h:9:5: note: declared here',
      location: { file: '/home/SECRET/include/vector', line: 3 },
    }),
  ];
  const result = resultOf('a', 0, { path: '/home/SECRET/a', review: ['SECRET'], checks });
  const page = await studentPage(
    'Sum',
    result,
    new Map([['big.h', Buffer.alloc(1 << 20, 'SECRET')]]),
  );
  expect(page).toContain(
    'from vector:3:\nmain.c:2:1: error: no match for a / b\nstdio.h:9:5: note',
  );
  expect(page).toContain('big.h is too long to show');
  expect(page).not.toContain('SECRET');

  const broken = resultOf('a', 0, {
    checks: [check('build', 'internal-error', { message: 'SECRET' })],
  });
  expect(await studentPage('Sum', broken, new Map())).not.toMatch(/SECRET|0 of 3/);
});

test('file names are valid and different on any system', () => {
  const names = [
    'a',
    'A',
    'é',
    'e\u0301',
    'b/c',
    'b:c',
    '../d',
    'NUL',
    'con.x',
    '',
    'я'.repeat(300),
    `${'я'.repeat(300)}2`,
  ];
  const files = pageNames([...names.map((name) => ({ name })), { name: 'Full Name', id: '501' }]);
  expect(new Set(files.map((file) => file.normalize().toLowerCase())).size).toBe(files.length);
  expect(files.at(-1)).toBe('Full Name_501.html');
  for (const file of files) {
    expect(file).not.toMatch(/[<>:"/\\|?*\ufffd]|^\.|^(con|nul)\./i);
    expect(Buffer.byteLength(file)).toBeLessThan(160);
  }
});

test("a zip has Moodle's folders, from the export or from the roster", async () => {
  const cwd = folderWith({
    'sheet.csv': 'Identifier,Full name,Grade,Maximum grade\nParticipant 7,student 3,,10\n',
  });
  const target = path.join(cwd, 'feedback.zip');
  const report = reportOf([
    resultOf('студент 1', 3, { exportName: 'студент 1_5_assignsubmission_file' }),
    resultOf('x', 3, { exportName: '../x_6_assignsubmission_onlinetext_' }),
    resultOf('student_3', 3),
    resultOf('student-4', 3),
  ]);
  const files = await writeFeedback(report, target, {
    roster: await readRoster(path.join(cwd, 'sheet.csv')),
  });
  const bytes = fs.readFileSync(target);
  const entries = unzipSync(bytes);
  expect(Object.keys(entries)).toEqual([
    'студент 1_5_assignsubmission_file/feedback.html',
    '-.-x_6_assignsubmission_onlinetext_/feedback.html',
    'student 3_7_assignsubmission_file_/feedback.html',
    'student-4.html',
  ]);
  expect(files.map(({ isForMoodle }) => isForMoodle)).toEqual([true, true, true, false]);
  expect(strFromU8(entries[files[0].file])).toContain('<h1>Sum: студент 1</h1>');

  await expect(writeFeedback(report, target, { signal: AbortSignal.abort() })).rejects.toThrow(
    /abort/,
  );
  expect(fs.readFileSync(target)).toEqual(bytes);
  expect(fs.readdirSync(cwd).sort()).toEqual(['feedback.zip', 'sheet.csv']);
});
