import path from 'node:path';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { fillGradebook } from '../../../../cli/grading/gradebook/gradebook.ts';
import { parseNumber, scaledGrade } from '../../../../cli/grading/gradebook/numbers.ts';
import { readRoster } from '../../../../cli/grading/gradebook/roster.ts';
import { gradebookSummary } from '../../../../cli/grading/gradebook/summary.ts';
import { folderWith } from '../../../helpers/omp-wasm.js';
import { reportOf, resultOf } from '../../../helpers/results.js';

/** In these sheets, `«old→new»` marks a cell that is filled in. */
const before = (sheet) => sheet.replace(/«(.*?)→.*?»/g, '$1');
const after = (sheet) => sheet.replace(/«.*?→(.*?)»/g, '$1');

const read = (bytes, options) =>
  readRoster(path.join(folderWith({ 'sheet.csv': bytes }), 'sheet.csv'), options);

async function expectFilled(sheet, results, { encoding = 'utf8', ...options } = {}) {
  const roster = await read(iconv.encode(before(sheet), encoding), options);
  const gradebook = fillGradebook(roster, reportOf(results), options);
  const bytes = Buffer.from(gradebook.bytes);
  expect(iconv.decode(bytes, encoding, { stripBOM: false })).toBe(after(sheet));
  expect(bytes.equals(iconv.encode(after(sheet), encoding))).toBe(true);
  return gradebook;
}

const from = (system) => (name, id, score, more) => resultOf(name, score, { system, id, ...more });
const [moodle, canvas, blackboard] = ['moodle', 'canvas', 'blackboard'].map(from);
const PASSED = '"<p>omp-wasm: pass, 3 of 3 points.</p>"';
const FAILED = '"<p>omp-wasm: wrong-output, 2 of 3 points. Failed: sum (wrong-output).</p>"';
const MOODLE =
  'Identifier,"Full name","Email address",Status,Grade,"Maximum Grade","Grade can be changed","Last modified (submission)","Online text","Last modified (grade)","Feedback comments"';
const moodleRow = (id, grade = '', comment = '', { name = `student-${id}`, open = 'Yes' } = {}) =>
  `"Participant ${id}",${name},s${id}@example.org,Submitted,${grade},10.00,${open},"Monday, 1 June 2026, 9:00 AM",,-,${comment}\n`;

describe('Moodle', () => {
  test('fills grades and comments, and names who is in only one of the two', async () => {
    const code = '"for (;;) puts(""a;b"");\r\n;;;;;;;;;;;;;;;;;;;;;;;;\n"';
    const gradebook = await expectFilled(
      `\ufeff${MOODLE}\n${moodleRow(1, '«→10»', `«→${PASSED}»`).replace(',,-', `,${code},-`)}` +
        moodleRow(2, '«""→"6.67"»', `«→${FAILED}»`) +
        moodleRow(3),
      [
        moodle('student-2', '2', 2, { review: ['A note for the teacher.'] }),
        moodle('student-1', '1', 3, { late: true }),
        moodle('student-3', '9', 3),
      ],
    );
    expect(gradebookSummary('out.csv', gradebook).split('\n')).toEqual([
      'out.csv has 2 grades out of 10, in the column "Grade".',
      '  Filled in, but review them before you upload:',
      '    student-2 (2)',
      '  Late, with no points taken off:',
      '    student-1 (1)',
      '  Handed in, but not in the roster:',
      '    student-3 (9)',
      '  In the roster, with no submission:',
      '    student-3 (3)',
    ]);
  });

  const RUSSIAN =
    'Идентификатор;Полное имя;Статус;Оценка;Максимальная оценка;Оценка может быть изменена;Последнее изменение (ответ);Последнее изменение (оценка);Отзыв в виде комментария\r\n' +
    `Участник2;студент-2;Ответы для оценки;«→6,67»;10,00;Да;понедельник, 1 июня 2026, 09:00;-;«→${FAILED}»\r\n` +
    'Участник3;студент-3;Нет ответа;;10,00;Нет;-;-;';
  const UKRAINIAN =
    'Ідентифікатор\tПовна назва\tСтатус\tОцінка\tМаксимальна оцінка\tОцінка може бути змінена\tВостаннє змінювалося (оцінка)\tВідгук - коментарем\r' +
    `Учасник2\tстудент-2\tЗдано\t«→6,67»\t10,00\tТак\t-«→\t${FAILED}»\r` +
    'Учасник3\tстудент-3\tНе здано\t\t10,00\tНі\t-\r';

  test.each([
    ['cp1251', '', 'WINDOWS-1251'],
    ['utf8', '', 'UTF-8'],
    ['utf-16le', '\ufeff', 'UTF-16LE'],
    ['utf-16be', '\ufeff', 'UTF-16BE'],
    ['utf-16le', '', 'UTF-16LE'],
  ])('keeps the bytes of Russian and Ukrainian sheets in %s', async (encoding, mark, shown) => {
    for (const sheet of [RUSSIAN, UKRAINIAN]) {
      const results = [moodle('студент-2', '2', 2), moodle('студент-3', '3', 3)];
      const { notFilled, warnings } = await expectFilled(mark + sheet, results, { encoding });
      expect(notFilled).toEqual([
        { name: 'студент-3 (3)', reason: 'the grade is locked in Moodle' },
      ]);
      expect(warnings).toEqual([expect.stringContaining(`the encoding ${shown} and`)]);
    }
  });

  test('writes a decimal point where an English site would read 6,67 as 6', async () => {
    const sheet =
      'Identifier;Full name;Grade;Maximum grade\nParticipant 2;student-2;«→6.67»;10,00\n';
    const { warnings } = await expectFilled(sheet, [moodle('student-2', '2', 2)]);
    expect(warnings[1]).toMatch(/decimal commas/);
  });

  test('finds the columns of another language by their order, unless two pairs fit', async () => {
    const sheet = (more, cells) =>
      `Kennung,Name,${more}Stand,Note,Bestwert,Änderbar,Geändert,Text\n` +
      `Teilnehmer/in2,student-2,${cells}Fertig,«→"6,67"»,"10,00",Ja,-,\n`;
    await expectFilled(sheet('', ''), [moodle('student-2', '2', 2)]);
    const twice = sheet('Telefon,Abteilung,', ',5,');
    await expect(read(before(twice))).rejects.toThrow('--grade-column: 3 "Telefon", 6 "Note"');
    await expectFilled(twice, [moodle('student-2', '2', 2)], { gradeColumn: 'note' });
  });

  test("keeps a person's grades and comments, and gives no grade for an internal error", async () => {
    const results = [1, 2, 3].map((id) => moodle(`student-${id}`, `${id}`, 3));
    results.push(moodle('student-4', '4', 0, { verdict: 'internal-error' }));
    const old = '"omp-wasm: crash, 0 of 3 points. Failed: sum (crash)."';
    const added = '"omp-wasm: crash, 0 of 3 points. Failed: sum (crash). See me."';
    const rest = moodleRow(2, '10.00', added) + moodleRow(3, '«→10»', 'Good') + moodleRow(4);
    const kept = await expectFilled(`${MOODLE}\n${moodleRow(1, '0.00', old)}${rest}`, results);
    expect(kept.notFilled).toEqual([
      { name: 'student-1 (1)', reason: 'the sheet already has "0.00"; --replace-grades writes 10' },
      { name: 'student-4 (4)', reason: 'omp-wasm or the machine failed; run the check again' },
    ]);
    await expectFilled(
      `${MOODLE}\n${moodleRow(1, '«0.00→10»', `«${old}→${PASSED}»`)}${rest}`,
      results,
      {
        replaceGrades: true,
      },
    );
  });

  test("gives a group's grade to its members, and not to the student with the group's id", async () => {
    await expectFilled(
      'Identifier,Full name,Status,Group,Grade,Maximum grade\n' +
        'Participant 1,student-1,Submitted,Team: B,«→10»,10\n' +
        'Participant 2,student-2,No submission,Team: A,,10\n' +
        'Participant 3,student-3,Submitted,Team: B,«→10»,10\n' +
        'Participant 4,student-4,No submission,Team 1-1,,10\n' +
        'Participant 5,student-5,Submitted,C,«→10»,10\n',
      [moodle('Team B', '2', 3), moodle('Team 11', '4', 3), moodle('C-student-5', '5', 3)],
    );
  });

  test("a check's name stays text in HTML and in a spreadsheet", async () => {
    const checks = [
      { name: '<b>,=1+"я"-2', verdict: 'crash', score: 0, maxScore: 3, message: 'secret' },
    ];
    const name = '&#60;b&#62;&#44;&#61;1&#43;&#34;&#1103;&#34;&#45;2';
    const comment = `"<p>omp-wasm: crash, 0 of 3 points. Failed: ${name} (crash).</p>"`;
    await expectFilled(`${MOODLE}\n${moodleRow(1, '«→0»', `«→${comment}»`)}`, [
      moodle('=cmd()', '1', 0, { verdict: 'crash', checks }),
    ]);
  });
});

const CANVAS = `Student,ID,SIS User ID,SIS Login ID,Section,Lab 1 (71),Lab 10 (72),Current Score (2026)
,,,,,Manual Posting,,
    Points Possible,,,,,"1,500.00",0.00,(read only)
"One, Student",501,007,s1@example.org,A,«→1000»,4.00,80.00
"Two, Student",502,008,s2@example.org,A,EX,,
`;

describe('Canvas', () => {
  test.each(['Lab 1', 'lab 1 (71)', '71', '6'])('fills the column %s', async (gradeColumn) => {
    const results = [canvas('onestudent', '501', 2), canvas('twostudent', '502', 3)];
    const gradebook = await expectFilled(CANVAS, results, { gradeColumn, replaceGrades: true });
    expect(gradebook.notFilled[0].reason).toMatch(/excused/);
    expect(gradebook.noSubmission).toEqual([]);
  });

  test('takes decimal commas, and names in two columns', async () => {
    await expectFilled(
      'LastName;FirstName;ID;SIS Login ID;Section;Lab (7)\nPoints Possible;;;;;10,00\nOne;Student;501,00;s1;A;«→6,67»\nTotal;;;;;\n',
      [canvas('onestudent', '501', 2)],
    );
  });

  test("matches another system's export by email or student number, and never by its own ids", async () => {
    for (const student of [{ email: 'S1@example.org', id: '502' }, { id: '007' }])
      await expectFilled(CANVAS, [resultOf('x', 2, { system: 'gradescope', ...student })], {
        gradeColumn: '71',
      });
    await expectFilled(CANVAS, [moodle('Student One', '502', 2)], { gradeColumn: '71' });
  });
});

describe('Blackboard', () => {
  const line = (...cells) => `${cells.map((cell) => `"${cell}"`).join('\t')}\r\n`;

  test('fills its UTF-16 download, and not a calculated column', async () => {
    const sheet =
      `\ufeff${line('Last Name', 'First Name', 'Username', 'Student ID', 'Total [Total Pts: up to 20 Score] |1', 'Lab [2] [Total Pts: 20 Score] |2')}` +
      line('One', 'Student', 'S1', '', '', '«Needs Grading→13.33»') +
      line('Two', 'Student', 's2', '', '', 'Needs Grading(5.00)') +
      line('Three', 'Student', 's3', '', '', '');
    const results = [blackboard('s1', 's1', 2), blackboard('s2', 's2', 2)];
    const gradebook = await expectFilled(sheet, results, { encoding: 'utf-16le' });
    expect(gradebook).toMatchObject({ noSubmission: ['Three Student (s3)'], warnings: [] });
  });

  test('reads another language by its order', async () => {
    await expectFilled(
      line(
        'Apellidos',
        'Nombre',
        'Usuario',
        'Total [Puntos: hasta 9 Nota] |1',
        'Lab [Puntos: 7,5 Nota] |2',
      ) + line('Uno', 'Alumno', 's1', '', '«→2,5»'),
      [blackboard('s1', 's1', 1)],
    );
  });
});

describe('a plain folder', () => {
  test('is matched by name, login or email, and never between two people', async () => {
    const row = (id, name, grade) => `Participant ${id},${name},s${id}@example.org,${grade},3\n`;
    const { notFilled, notInRoster, noSubmission } = await expectFilled(
      'Identifier,Full name,Email address,Grade,Maximum grade\n' +
        row(1, 'Студент Перший', '«→1»') +
        row(2, 'Student Two', '«→2»') +
        row(3, 'Same Name', '') +
        row(4, 'Name Same', '') +
        row(5, 'Student Five', '') +
        row(6, 'Student 1-12', ''),
      [
        'перший_студент'.normalize('NFD'),
        's2',
        'same name',
        's5',
        'Student Five',
        'student-12-1',
        'Student',
      ].map((name, index) => resultOf(name, 1 + (index % 2))),
    );
    expect(notFilled.map(({ reason }) => reason)).toEqual([
      'several rows fit, on lines 4, 5',
      'several submissions fit line 6: s5, Student Five',
      'several submissions fit line 6: s5, Student Five',
    ]);
    expect(notInRoster).toEqual(['student-12-1', 'Student']);
    expect(noSubmission).toEqual(['Student 1-12 (6)']);
  });

  test("fills a teacher's own list, under a title", async () => {
    await expectFilled(
      'Course, autumn\n\nNo;Account;Lab 1;Lab 2\n1;s1;5;«→3,33»\n;;;\n2;s2«→;;5»\n',
      [resultOf('s1', 2), resultOf('s2', 3)],
      { idColumn: 'Account', gradeColumn: 'Lab 2', maxGrade: 5 },
    );
  });
});

test.each([
  [zipSync({ 'xl/workbook.xml': new Uint8Array() }), {}, /is a workbook .* CSV/],
  ['', {}, /is empty/],
  ['a\0b,c,d,e,f,g,h,i,j,k,l,m,n,o,p', {}, /is not text/],
  ['just words\n', {}, /no row of headers/],
  [`${MOODLE}\n`, {}, /lists no students/],
  ['Name,Grade\n"a\nb",1\n"c,\n', {}, /line 4: cell 1 begins with a quotation mark/],
  ['Name,Grade\na,7,5\n', {}, /line 2: the row has 3 cells/],
  ['Who,Grade\na,\n', {}, /--id-column: 1 "Who", 2 "Grade"/],
  ['Name,Lab\na,\n', {}, /--grade-column: 1 "Name", 2 "Lab"/],
  ['Name,Lab,Lab\na,,\n', { gradeColumn: 'Lab' }, /the number of one: 2 "Lab", 3 "Lab"/],
  ['Name,Grade\na,\n', {}, /has no maximum.*--max-grade/],
  ['Name,Grade,Max grade\na,,"1,000"\n', {}, /it says "1,000".*--max-grade/],
  ['Identifier,Full name,Grade,Scale\nParticipant 1,a,,"No,Yes"\n', {}, /scale of words/],
  [
    `${MOODLE}\n${moodleRow(1)}${moodleRow(2).replace('10.00', '5')}`,
    {},
    /"10.00 and 5".*--max-grade/,
  ],
  [before(CANVAS), {}, /2 columns .* --grade-column: 6 "Lab 1 \(71\)", 7 "Lab 10 \(72\)"$/],
  [before(CANVAS), { gradeColumn: 'Lab' }, /has no column "Lab"/],
  [before(CANVAS), { gradeColumn: 'ID' }, /is not for grades/],
  [before(CANVAS), { gradeColumn: 'Lab 10' }, /it says "0.00".*--max-grade/],
  [before(CANVAS), { gradeColumn: 'Lab 1', maxGrade: 2000 }, /takes at most 1500/],
])('refuses bad roster %#', async (bytes, options, message) => {
  await expect(read(bytes, options)).rejects.toThrow(message);
});

test('refuses the roster of another class, and the report of a shard', async () => {
  const roster = await read(`${MOODLE}\n${moodleRow(1)}`);
  expect(() => fillGradebook(roster, reportOf([moodle('student-1', '2', 3)]))).toThrow(
    /--id-column/,
  );
  expect(() => fillGradebook(roster, { ...reportOf([]), shard: {} })).toThrow(/omp-wasm merge/);
});

test('numbers', () => {
  expect(
    ['7,5', '1.000,00', '1\u00a0000,5', '1,000,000', '0.125', '1.000', '1e3', ''].map(parseNumber),
  ).toEqual([7.5, 1000, 1000.5, 1e6, 0.125, undefined, undefined, undefined]);
  expect([scaledGrade(0.5, 2.01), scaledGrade(1, 7.555), scaledGrade(0, 5)]).toEqual([
    1.01, 7.555, 0,
  ]);
});
