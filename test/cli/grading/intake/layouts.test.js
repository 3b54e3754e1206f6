/** Which student each file belongs to. Nothing is compiled. */
import { describe, expect, test } from 'vitest';
import { REASONS } from '../../../../cli/grading/intake/reasons.ts';
import { withStatedSize, zip, zipInCodePage } from '../../../helpers/archives.js';
import { takeIn, takeInZip } from '../../../helpers/intake.js';

const MAIN = 'int main(void) { return 0; }\n';
const mains = (...names) => Object.fromEntries(names.map((name) => [name, MAIN]));
const summary = (rows) => rows.map(({ name, id, names }) => `${name}|${id ?? ''}|${names}`);
const moodle = (number, file) => `student-${number}_${number}_assignsubmission_file/${file}`;

describe('what is no export', () => {
  test.each([
    [mains('main.c', 'data/matrix_100_100_a.txt', 'matrix_200_200_b.txt')],
    [mains('lab_1_2_sum.c')],
    [{ ...mains('sum_100_200_a.c'), 'util.c': '' }],
    [{ ...mains('Lab/Lab/main.cpp'), 'Lab/Lab.sln': '', 'Lab/x64/Debug/Lab.exe': '' }],
    [{ ...mains('src/main.c'), 'lib/util.c': '' }],
  ])('the zip of %j is one submission, even as a class', async (files) => {
    for (const layout of [undefined, 'class'])
      expect((await takeInZip(files, layout)).map(({ name }) => name)).toEqual(['export']);
  });

  test.each([
    [['a_2026_10_lab', 'b_2026_11_lab']],
    [['lab_1_20_a', 'lab_2_30_b']],
    [['submission_1', 'submission_2']],
  ])('the files or folders %j keep their names', async (names) => {
    for (const ending of ['.c', '/main.c']) {
      const rows = await takeIn(mains(...names.map((name) => name + ending)));
      expect(rows.map(({ name, system }) => system ?? name)).toEqual(names);
    }
  });

  test('a zip of an ordinary class is a class only if that is asked for', async () => {
    const files = { ...mains('group/a.c', 'group/b/main.c'), 'group/c.pdf': '' };
    const rows = await takeInZip(files, 'class');
    expect(summary(rows)).toEqual(['a||a.c', 'b||main.c']);
    expect(rows.unused).toEqual([{ file: 'c.pdf', reason: REASONS.nobodys }]);
    expect(await takeInZip(files)).toHaveLength(1);
    expect(await takeInZip(mains(moodle(1, 'a.c'), moodle(2, 'a.c')), 'single')).toHaveLength(1);
    await expect(takeInZip(Buffer.from('PK'), 'class')).rejects.toThrow(
      /export.zip: the zip is damaged/,
    );
  });
});

test('an export is found in a wrapper, and what the teacher added to it is not lost', async () => {
  const files = { ...mains(moodle(1, 'a.c'), moodle(2, 'a.c'), 'by-mail.c'), 'notes.odt': '' };
  const wrapped = Object.entries(files).map(([name, text]) => [`Lab 1/${name}`, text]);
  const again = zip({ ...Object.fromEntries(wrapped), [`__MACOSX/Lab 1/._${moodle(1, '')}`]: '' });
  for (const rows of [await takeInZip(again), await takeIn({ 'download.zip': again })]) {
    expect(summary(rows)).toEqual(['student-1|1|a.c', 'student-2|2|a.c', 'by-mail||by-mail.c']);
    expect(rows.unused.map(({ file }) => file)).toEqual(['notes.odt']);
  }
});

test('Moodle: old folders, namesakes, groups, odd names and a remark beside the files', async () => {
  const rows = await takeInZip({
    ...mains(
      'Student A_11_assignsubmission_file_/lab/_a.c',
      'Student A_12_assignsubmission_file__a_1.c',
      '. B_13_assignsubmission_file/a.c',
      'Default group_assignsubmission_file/a.c',
    ),
    'Student A_11_assignsubmission_onlinetext_/texteenligne.html': '<p>Sorry, it is late.</p>',
    'Student C_14_assignsubmission_file/': '',
  });
  expect(summary(rows)).toEqual([
    '. B|13|a.c',
    'Default group||a.c',
    'Student A (11)|11|_a.c',
    'Student A (12)|12|_a_1.c',
    'Student C|14|',
  ]);
  expect(rows[2]).toMatchObject({
    exportName: 'Student A_11_assignsubmission_file_',
    unused: { 'texteenligne.html': REASONS.textWithoutCode },
  });
  expect(rows[0].exportName).toBe('. B_13_assignsubmission_file');
});

describe('Canvas', () => {
  test('anonymous, late, older and linked submissions', async () => {
    const rows = await takeInZip({
      ...mains(
        'anon_aB3x9_901_lab.c',
        'LATE_anon_12345_902_lab.c',
        'last--first_late_7_903_1_2_lab.c',
      ),
      'group_a_8_link.html': '<a href="…">',
    });
    expect(summary(rows)).toEqual([
      'anon_12345|12345|lab.c',
      'anon_aB3x9|aB3x9|lab.c',
      'group_a|8|',
      'last--first|7|1_2_lab.c',
    ]);
    expect(rows.map(({ late }) => late)).toEqual([true, false, false, true]);
  });

  const uses = (name) => `#include "${name}"\n${MAIN}`;
  test.each([
    [{ 'a-1.c': uses('grid.h'), 'grid-1-3.h': '' }, 'a.c,grid.h'],
    [{ 'a.c': uses('grid-2.h'), 'grid-2.h': '' }, 'a.c,grid-2.h'],
    [{ 'a.c': uses('grid-2.h'), 'grid-2-1.h': '' }, 'a.c,grid-2.h'],
    [{ 'a-0b1c2d3e-aaaa-bbbb-cccc-0123456789ab.c': MAIN }, 'a.c'],
    [{ 'a.c-1.txt': MAIN }, 'a.c'],
    [
      { 'part-1.c': MAIN, 'part-2.c': 'int sum(int n) { if (n) { return 1; } }' },
      'part-1.c,part-2.c',
    ],
    [
      { 'a.c': `char *f = "in.txt";${MAIN}`, 'in-1.txt': '', 'set-1.txt': '' },
      'a.c,in.txt,set-1.txt',
    ],
    [{ 'task-1.c': MAIN, 'task-2-1.c': MAIN }, 'task-2.c,task.c'],
  ])('the files %j are named %s', async (files, names) => {
    const uploads = Object.entries(files).map(([name, text], at) => [
      `s_5_${90 + at}_${name}`,
      text,
    ]);
    const [row] = await takeIn({ ...Object.fromEntries(uploads), 'lab.yaml': 'main: task-2.c' });
    expect([`${row.names}`, row.review]).toEqual([names, []]);
  });

  test('of two versions the later is taken, and the teacher is told', async () => {
    const [row] = await takeInZip({ 's_5_100_lab-1.c': `${MAIN}// new`, 's_5_99_lab.c': MAIN });
    expect(row.files).toEqual({ 'lab.c': `${MAIN}// new` });
    expect(row.unused).toEqual({ 'lab.c': REASONS.earlierVersion });
    expect(row.review).toHaveLength(1);
  });
});

test('Blackboard: original names and typed code in another language, and no receipt', async () => {
  const stem = (user) => `TP_1_${user}_attempt_2026-03-10-10-00-00`;
  const code = `#include <vector>\nclass A {\n\npublic:\n};\n${MAIN}`;
  const receipt = (user, typed, files) =>
    `Nom : Élève (B) (${user})\nDevoir : TP_1\n\nChamp de travail : \n${typed}\n\nCommentaires :\nAucun.\n\nFichiers :\n${files}`;
  const rows = await takeInZip({
    [`${stem('a_1')}.txt`]: receipt(
      'a_1',
      'Rien.',
      `\tNom d'origine: my lab.c\n\tNom: ${stem('a_1')}_my20lab.c\n`,
    ),
    [`${stem('b')}.txt`]: receipt('b', code, ''),
    ...mains(`${stem('a_1')}_my20lab.c`, `${stem('c_3')}_lab.c`),
  });
  expect(summary(rows)).toEqual([
    'c_3|c_3|lab.c',
    'Élève (B) (a_1)|a_1|my lab.c',
    'Élève (B) (b)|b|typed.cpp',
  ]);
  expect(rows[2].files['typed.cpp']).toBe(code);
});

test('Gradescope: groups, repeated attempts, missing folders, and output that looks like names', async () => {
  const submitter = (number) =>
    `  - :name: "Student: ${number}"\n    :sid: ${number === 2 ? '' : `0${number}`}\n    :email: s${number}@example.org\n`;
  const record = (id, ...numbers) =>
    `submission_${id}:\n  :submitters:\n${numbers.map(submitter).join('')}  :results:\n    output: |\n      :submitters:\n      - :name: Nobody\n  :history:\n  - :submitters:\n    - :name: Nobody\n...\n`;
  const rows = await takeIn({
    'submission_metadata.yml': `---\n${record(10, 1, 2)}${record(9, 1)}${record(11, 3)}`.replaceAll(
      '\n',
      '\r\n',
    ),
    ...mains('submission_10/new.c', 'submission_9/old.c', 'submission_12/a.c'),
  });
  expect(summary(rows)).toEqual([
    'Student: 1|01|new.c',
    'Student: 2|10|new.c',
    'Student: 3|03|',
    'submission_12|12|a.c',
  ]);
  expect(rows[0].unused).toEqual({ 'submission_9/': REASONS.earlierAttempt });
});

test.each([
  ['cp866', ['Лаба 1/main.c', 'Лаба 1/я.h', 'Лаба 1/ДАННЫЕ/ввод.txt']],
  ['cp866', ['lab/main.c', 'lab/я.h', 'lab/Lab1Задача.h']],
  ['cp1251', ['Лабораторная работа/main.c', 'Лабораторная работа/Матрица.h']],
  ['cp850', ['Übung/main.c', 'Übung/größe.h', 'Übung/données/año.txt']],
  ['cp852', ['ćwiczenie/main.c', 'ćwiczenie/rozwiązanie.h', 'ćwiczenie/część.h']],
  ['gbk', ['实验一/main.c', '实验一/矩阵乘法.h', '实验一/输入数据.txt']],
  ['utf8', ['Лаба/main.c', 'Лаба/größe.h']],
])('all names in a zip are read in one code page: %s', async (page, names) => {
  const [row] = await takeInZip(zipInCodePage(mains(...names), page));
  expect(row.names).toEqual(names.map((name) => name.replace(/^[^/]*\//, '')).sort());
});

test('a damaged, unsafe or oversized entry costs only its student', async () => {
  let bytes = zip(
    {
      ...mains(moodle(1, 'a.c'), moodle(3, `../${moodle(1, 'b.c')}`), moodle(4, 'big.c')),
      ...mains(moodle(5, 'lie.c'), moodle(6, 'a.c'), moodle(6, '.vs/cache'), moodle(6, 'talk.mp4')),
      ...mains('../stray.c', '/root.c'),
      [moodle(2, 'a.c')]: 'int spoilt;',
    },
    { level: 0 },
  );
  bytes.write('S', bytes.indexOf('spoilt'));
  bytes = withStatedSize(bytes, moodle(5, 'lie.c'), 3);
  for (const name of [moodle(4, 'big.c'), moodle(6, '.vs/cache'), moodle(6, 'talk.mp4')])
    bytes = withStatedSize(bytes, name, 200 << 20);
  const rows = await takeInZip(bytes);
  expect(rows.map(({ refusal, names }) => refusal ?? `${names}`)).toEqual([
    'a.c',
    'the zip is damaged at a.c: its checksum is wrong',
    `the zip has an entry outside itself: ../${moodle(1, 'b.c')}`,
    'it holds more than 128 MB',
    'the zip is damaged at lie.c: its size is wrong',
    'a.c',
  ]);
  expect(rows.unused.map(({ file }) => file).sort()).toEqual(['../stray.c', 'root.c']);
});

test('each of 1,000 students gets a row, which knows only its own entries', async () => {
  const names = Array.from({ length: 1000 }, (_, at) => moodle(at, 'report.pdf'));
  const rows = await takeInZip(zip(mains(...names, moodle(999, 'a.c')), { level: 0 }));
  expect(rows).toHaveLength(1000);
  expect(rows[999]).toMatchObject({ id: '999', names: ['a.c'], parts: { length: 2 } });
});
