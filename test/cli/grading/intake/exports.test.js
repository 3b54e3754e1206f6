/** One class of mixed submissions, in each course system's form, through the command. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { classDigest } from '../../../../cli/grading/shards/digests.ts';
import { findClass } from '../../../../cli/grading/intake/submissions.ts';
import { tarGz, zip } from '../../../helpers/archives.js';
import { parallelProgram } from '../../../helpers/check.js';
import { folderWith, ompWasm } from '../../../helpers/omp-wasm.js';

const SPEC = 'threads: [2]\ndiagnose: false\ntests: [{ stdout: "36\\n" }]\n';
const RIGHT = parallelProgram('if (sum < 99 && argc > 0) printf("%d\\n", sum);');
const WRONG = parallelProgram('puts("35");');
const TYPED = RIGHT.trim()
  .replaceAll('&', '&amp;')
  .replaceAll('<', '&lt;')
  .replaceAll('>', '&gt;')
  .replace(/^ +/gm, (spaces) => '&nbsp;'.repeat(spaces.length))
  .split('\n')
  .map((line, index) => (index % 2 ? `${line}</p>\n` : `<p>${line}<br>`))
  .join('');

/** What each student uploads or types, and the verdict that it earns. */
const CLASS = [
  [{ 'lab.c': RIGHT, 'report.pdf': '%PDF' }, 'pass'],
  [{ 'lab.c': WRONG }, 'wrong-output'],
  [
    { 'lab.c': parallelProgram('SHOW;', '#include "grid.h"'), 'grid.h': '#define SHOW puts("36")' },
    'pass',
  ],
  [{ 'lab.c.txt': RIGHT }, 'pass'],
  [{ 'lab.tar.gz': tarGz({ 'lab/lab.c': RIGHT }) }, 'pass'],
  [
    { 'lab.zip': zip({ 'in.zip': zip({ 'Lab/lab.c': RIGHT, 'Lab/x64/Debug/lab.obj': '' }) }) },
    'pass',
  ],
  [{ 'report.pdf': '%PDF' }, 'build-error'],
  [{ 'lab.zip': 'PK cut short' }, 'build-error'],
  [{ 'lab.rar': 'Rar!' }, 'build-error'],
  [TYPED, 'pass'],
].map(([work, verdict], index) => ({
  number: index + 1,
  verdict,
  ...(typeof work === 'string' ? { typed: work, files: [] } : { files: Object.entries(work) }),
}));

const page = (body) =>
  `<!DOCTYPE html><html><head><title>Lab</title></head><body>${body}</body></html>`;

const moodle = (separator) => ({
  entries: ({ number, files, typed }) => {
    const prefix = `Студент ${number}_${500 + number}_assignsubmission`;
    return [
      ...files.map(([name, bytes]) => [`${prefix}_file${separator}${name}`, bytes]),
      ...(typed ? [[`${prefix}_onlinetext${separator}onlinetext.html`, page(typed)]] : []),
    ];
  },
  row: (number) => ({ system: 'moodle', name: `Студент ${number}`, id: `${500 + number}` }),
});

const FORMS = {
  'Moodle in folders': moodle('/'),
  'Moodle, flat': moodle('_'),
  Canvas: {
    entries: ({ number, files, typed }) => {
      const prefix = `student${number}${number === 2 ? '_LATE' : ''}_${500 + number}`;
      return [
        ...files.map(([name, bytes], at) => [
          `${prefix}_${9000 + 10 * number + at}_${name.replace('.', '-2.')}`,
          bytes,
        ]),
        ...(typed
          ? [[`${prefix}_text.html`, page(`<h1>Lab: Student</h1>\n<div>${typed}</div>`)]]
          : []),
      ];
    },
    row: (number) => ({
      system: 'canvas',
      name: `student${number}`,
      id: `${500 + number}`,
      late: number === 2,
    }),
  },
  Blackboard: {
    entries: ({ number, files, typed = 'There is no student submission text data.' }) => {
      const stem = (day) => `Lab_1_s_${number}_attempt_2026-03-${day}-10-00-00`;
      const receipt = `Name: Student ${number} (s_${number})\r\nAssignment: Lab_1\r\n\r\nSubmission Field:\r\n${typed}\r\n\r\nComments:\r\nNone.\r\n\r\nFiles:\r\n`;
      return [
        [`${stem(10)}.txt`, receipt],
        ...files.map(([name, bytes]) => [`${stem(10)}_${name}`, bytes]),
        [`${stem('09')}_lab.c`, number === 2 ? RIGHT : WRONG],
      ];
    },
    row: (number) => ({ system: 'blackboard', name: `Student ${number}`, id: `s_${number}` }),
  },
  Gradescope: {
    // It has no text box.
    entries: ({ number, files, typed }) =>
      (typed ? [['lab.c', RIGHT]] : files).map(([name, bytes]) => [
        `assignment_7_export/submission_${80 + number}/${name}`,
        bytes,
      ]),
    more: {
      'assignment_7_export/submission_metadata.yml': CLASS.map(
        ({ number }) =>
          `submission_${80 + number}:\n  :submitters:\n  - :name: Student ${number}\n    :sid: '00${number}'\n    :email: s${number}@example.org\n  :score: 0.0\n`,
      ).join(''),
    },
    row: (number) => ({
      system: 'gradescope',
      name: `Student ${number}`,
      id: `00${number}`,
      email: `s${number}@example.org`,
    }),
  },
};

function exportOf({ entries, more }) {
  const files = { ...Object.fromEntries(CLASS.flatMap(entries)), ...more };
  const unpacked = Object.entries(files).map(([name, bytes]) => [`unpacked/${name}`, bytes]);
  return folderWith({
    'lab.yaml': SPEC,
    'export.zip': zip(files),
    ...Object.fromEntries(unpacked),
  });
}

const check = (cwd, ...args) =>
  ompWasm(['check', 'export.zip', '--spec', 'lab.yaml', ...args], { cwd });

// The students' files end up the same in every form, so most results come from the cache.
test.each(Object.keys(FORMS))('%s gives one right row for each student', async (name) => {
  const cwd = exportOf(FORMS[name]);
  const { stdout, stderr } = await check(cwd, '--json', '-');
  const { submissions, unused } = JSON.parse(stdout);
  expect(submissions, stderr).toMatchObject(
    CLASS.map(({ number, verdict }) => ({ ...FORMS[name].row(number), verdict })),
  );
  expect(unused).toBeUndefined();
  expect(submissions[0].unused).toContainEqual({
    file: expect.stringMatching(/^report(-2)?\.pdf$/),
    reason: 'it is a document or a recording',
  });
  expect(submissions.flatMap(({ review }, at) => (review ? at + 1 : []))).toEqual([7, 8, 9]);
  expect(submissions.slice(6, 9).map(({ checks }) => checks[0].message)).toEqual([
    'there is no C or C++ source file in it',
    expect.stringMatching(/^the zip is damaged/),
    'only zip, tar and tar.gz archives are unpacked',
  ]);

  const digestOf = async (place, layout) =>
    classDigest((await findClass(path.join(cwd, place), layout, [])).submissions, {
      teacherFiles: [],
    });
  const digest = await digestOf('export.zip');
  expect(await digestOf('export.zip', 'class')).toBe(digest);
  expect(await digestOf('unpacked')).toBe(digest);
  expect(await digestOf('unpacked', 'class')).toBe(digest);
});

test("an export's shards merge to the same bytes, with ids, lateness and unused files", async () => {
  const cwd = exportOf({ ...FORMS.Canvas, more: { 'grades.xlsx': '' } });
  const reportsTo = (stem) =>
    ['json', 'csv'].flatMap((format) => [`--${format}`, `${stem}.${format}`]);
  const read = (name) => fs.readFileSync(path.join(cwd, name), 'utf8');
  const whole = await check(cwd, ...reportsTo('whole'));
  for (const index of [1, 2]) await check(cwd, '--shard', `${index}/2`, '--json', `${index}.json`);
  const merged = await ompWasm(['merge', '2.json', '1.json', ...reportsTo('merged')], { cwd });
  expect([merged.stdout, read('merged.json'), read('merged.csv')]).toEqual([
    whole.stdout,
    read('whole.json'),
    read('whole.csv'),
  ]);
  expect(read('whole.csv').split('\n').slice(0, 3)).toEqual([
    'name,verdict,score,maxScore,failed,id,late,unused,review',
    'student1,pass,1,1,,501,no,report-2.pdf: it is a document or a recording,',
    'student2,wrong-output,0,1,test 1,502,yes,,',
  ]);
  expect(whole.stdout).toMatch(
    /not used:\n {2}- grades\.xlsx: it is not a student's.*\n {2}- student1: report-2\.pdf: /,
  );
  expect(whole.stdout).toMatch(/^wrong-output +0\/1 +yes +502 +student2$/m);
});
