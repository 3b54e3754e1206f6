import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { findClass } from '../../../cli/grading/intake/submissions.ts';
import { withBlame, withoutQuotedLines } from '../../../cli/grading/judging/provided/blame.ts';
import { merge } from '../../../cli/grading/judging/provided/merge.ts';
import { withMergeNotes } from '../../../cli/grading/judging/provided/merge-notes.ts';
import { dataFilesOf } from '../../../cli/grading/judging/provided/provided-files.ts';
import { guessStarters } from '../../../cli/grading/judging/provided/starters.ts';
import { prepareLab } from '../../../cli/grading/judging/spec-check/prepare.ts';
import { stage } from '../../../cli/grading/judging/staging.ts';
import { specDigest } from '../../../cli/grading/shards/digests.ts';
import { loadSpec } from '../../../cli/grading/spec/load-spec.ts';
import { checkClass } from '../../helpers/check.js';
import { folderWith, ROOT } from '../../helpers/omp-wasm.js';

const specOf = (yaml, files) =>
  loadSpec(path.join(folderWith({ 'lab.yaml': yaml, ...files }), 'lab.yaml'));
const namesOf = (files) => files.map(({ name }) => name);
const contentsOf = (files) =>
  new Map(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]));
const textsOf = (contents) =>
  Object.fromEntries([...contents].map(([name, bytes]) => [name, `${bytes}`]));
const MAIN = 'int main() {}';

describe('the key provided', () => {
  const STARTER = { 'starter/main.c': MAIN, 'starter/sum.c': 'stub', 'starter/util.c': 'util' };

  test("a folder gives neither native code nor the spec's other files, and data has two names", async () => {
    const { provided, teacherFiles } = await specOf(
      'provided: starter\nhandIn: SUM.c\nreference: starter/key.c\ntests: [{ stdoutFile: starter/1.out }]',
      {
        ...STARTER,
        'starter/key.c': '',
        'starter/1.out': '7',
        'starter/a.o': '',
        'starter/in/n.txt': '',
      },
    );
    expect(namesOf(provided.files)).toEqual([
      'starter/in/n.txt',
      'starter/main.c',
      'starter/util.c',
    ]);
    expect(namesOf(provided.starters)).toEqual(['starter/key.c', 'starter/sum.c']);
    expect(dataFilesOf(provided).map(([name]) => name)).toEqual(['in/n.txt', 'starter/in/n.txt']);
    const excluded = teacherFiles.map((file) => path.basename(file));
    expect(['main.c', 'sum.c'].map((name) => excluded.includes(name))).toEqual([true, false]);
  });

  test("the spec's digest follows the files' contents, and not their place", async () => {
    const digestOf = async (text) => specDigest(await specOf('provided: a.h', { 'a.h': text }));
    expect(await digestOf('1')).toBe(await digestOf('1'));
    expect(await digestOf('1')).not.toBe(await digestOf('2'));
  });

  test.each([
    ['provided: [gone.c]', /lab\.yaml:1: provided\[0\]: cannot read gone\.c/],
    ['provided: [.]', /holds the spec itself/],
    ['provided: [ref.a]', /ref\.a is native code/],
    ['handIn: [sum.c]', /only together with provided/],
  ])('%s is refused', (yaml, message) =>
    expect(specOf(yaml, { 'ref.a': '' })).rejects.toThrow(message),
  );

  test('a stub is found from the reference, or as the only other source; else the teacher is asked', async () => {
    const guess = async (yaml, files) => {
      const spec = await specOf(yaml, files);
      return namesOf(
        guessStarters(spec, { ...spec.provided, sources: namesOf(spec.provided.files) }),
      );
    };
    const key = { 'key/sum.c': 'right', 'key/util.c': 'util\r\n', 'key/main.c': `${MAIN} // test` };
    expect(await guess('provided: starter\nreference: key', { ...STARTER, ...key })).toEqual([
      'starter/sum.c',
    ]);
    expect(await guess('provided: [starter, starter/util.c]', STARTER)).toEqual(['starter/sum.c']);
    expect(await guess('provided: [starter/main.c, starter/util.c]', STARTER)).toEqual([]);
    await expect(guess('provided: starter', STARTER)).rejects.toThrow(
      /handIn .*: starter\/sum\.c or starter\/util\.c/,
    );
  });
});

test("the teacher's files replace copies in any folder and letter case", async () => {
  const teachers = { 'main.c': MAIN, 'include/sum.h': 'header', 'n.txt': '9' };
  const { provided } = await specOf('provided: [main.c, include, n.txt]', teachers);
  const handedIn = {
    'hw/MAIN.C': 'edited',
    'main.c': `${MAIN}\r\n`,
    'hw/Sum.h': 'header',
    'hw/n.txt': '1',
    include: '',
    'hw/mine.hpp': 'mine',
  };
  const { own, tree, copies } = merge(contentsOf(handedIn), {
    ...provided,
    included: ['student/par.h'],
  });
  expect(textsOf(own)).toEqual({ 'hw/n.txt': '9', 'hw/mine.hpp': 'mine' });
  expect(textsOf(tree)).toEqual({
    ...teachers,
    ...textsOf(own),
    'hw/Sum.h': '#include "../include/sum.h"\n',
    'student/par.h': '#include "../hw/mine.hpp"\n',
  });
  expect(copies.map(({ file, isEdited }) => `${file} ${isEdited}`)).toEqual([
    'hw/MAIN.C true',
    'main.c false',
    'hw/Sum.h false',
    'hw/n.txt true',
  ]);
});

test.each([
  ['an error', '', { 'a/main.c': 'int main( {' }, /do not build:\s+a\/main\.c:1:\d+: error/],
  [
    'a missing library',
    '',
    { 'a/timer.c': '#include <sgi.h>' },
    /'sgi\.h' file not found[^]*one by one/,
  ],
  [
    'a second version',
    'handIn: par.c',
    { 'a/main.c': MAIN, 'a/seq.c': '' },
    /whole program.*sequential version/,
  ],
])('%s among the provided files is the fault of the spec', async (_name, keys, files, message) => {
  const spec = await specOf(`provided: a\n${keys}`, files);
  await expect(prepareLab(spec, {})).rejects.toThrow(message);
});

test('the file that is asked for outranks the others, unless it is the starter untouched', async () => {
  const spec = await specOf('provided: a\nhandIn: par.c\nreference: a/seq.c', {
    'a/sum.h': '',
    'a/par.c': 'stub',
    'a/seq.c': 'seq',
  });
  const files = {
    'par.c': 'new',
    'sum.c': '',
    'seq.c': 'edited',
    'old/par.c': 'stub',
    'old/seq.c': 'seq',
  };
  const teacherCode = { ...spec.provided, included: [] };
  const { ranks } = stage(folderWith(), contentsOf(files), { ...spec, teacherCode }).options
    .provided;
  expect([...ranks.values()]).toEqual([2, 1, 0, -1, -2]);
});

test('a class of single files is no program, even if one of them has a main', async () => {
  const sum = 'long sum(int n) {\n  return n;\n}\n';
  const namesIn = async (files) =>
    namesOf((await findClass(folderWith(files), undefined, [], true)).submissions);
  expect(await namesIn({ 'a.c': sum, 'b.c': sum + MAIN })).toEqual(['a', 'b']);
  expect(await namesIn({ 'sum.c': sum, 'test.c': MAIN })).toHaveLength(1);
});

describe("the teacher's code in a result", () => {
  const EXCLUDED = new Set(['main.c']);
  const teachers = { file: 'src/main.c', line: 4, source: 'table[secret * 3] += 1;' };
  const students = { file: 'sum.c', line: 2, source: 'x = a[i];' };
  const raceAt = (...locations) => {
    const message = 'Thread 0 writes `table[secret * 3]` while thread 1 reads `a[i]`. Use a lock.';
    const findings = [{ kind: 'data-race', message, locations }];
    return withBlame(
      { verdict: 'data-race', message, location: { file: teachers.file, line: 4 }, findings },
      EXCLUDED,
    );
  };
  const crashIn = (frames) =>
    withBlame(
      { verdict: 'crash', message: `crashed${frames}`, location: { file: 'main.c', line: 4 } },
      EXCLUDED,
    );

  test('is not quoted', () => {
    expect(JSON.stringify([raceAt(teachers, students), raceAt(teachers, teachers)])).not.toContain(
      'secret',
    );
    expect(raceAt(teachers, students).message).toContain(
      '`table…` while thread 1 reads `a[i]`. Use',
    );
    const [own, note] = [
      'sum.c:1:5: error: conflict\n    1 | int f;\n      |     ^',
      'main.c:2:6: note: here',
    ];
    expect(withoutQuotedLines(`${own}\n${note}\n    2 | long f;\n      |      ^`, EXCLUDED)).toBe(
      `${own}\n${note}`,
    );
  });

  test('goes to review if the failure is wholly in it', () => {
    expect(raceAt(teachers, teachers).review).toEqual([
      expect.stringContaining('race is wholly in the provided code, at src/main.c:4'),
    ]);
    expect(crashIn('\n in main (main.c:4)').review).toHaveLength(1);
    for (const check of [
      raceAt(teachers, students),
      crashIn('\n in f (main.c:4)\n in sum (sum.c:2)'),
    ]) {
      expect(check.location).toEqual({ file: 'sum.c', line: 2 });
      expect(check.review).toBeUndefined();
    }
  });

  test('cannot be claimed with #line, and a choice among files goes to review only after a failure', () => {
    const reviewOf = (text, verdict) =>
      withMergeNotes(
        [{ verdict: 'pass' }, { verdict }],
        { own: contentsOf({ 'sum.c': text }), copies: [] },
        {
          passedOver: [{ file: 'new.c', used: 'sum.c' }],
          broken: ['test.c'],
          hasExpectedFile: true,
          replaced: [],
        },
        EXCLUDED,
      )[0].review;
    expect(reviewOf('#line 1 "sum.y"', 'pass')).toBeUndefined();
    expect(reviewOf('#line 1 "main.c"', 'pass')).toEqual([expect.stringContaining('#line')]);
    expect(reviewOf('', 'crash')).toEqual([expect.stringContaining('and not new.c')]);
  });
});

/** In a source, `[[for]]` stands for a line `#pragma omp for`. */
const withPragmas = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, text]) => [
      name,
      text.replace(/\[\[(.*?)\]\]/g, '\n#pragma omp $1\n'),
    ]),
  );

describe.concurrent('check', () => {
  test("builds what the driver needs, and counts the student's work alone", async () => {
    const fill = (directive, more = '') =>
      `#include <lab/fill.h>\nvoid fill(int *a) { ${directive} for (int i = 0; i < N; i++) a[i] = term(i); }\n${more}`;
    const driver = `#include <stdio.h>\n#include "lab/fill.h"
      int term(int i) { return i % 7; }
      int main(void) {
        static int a[N];
        long total = 0;
        volatile int rounds = 0;
        fscanf(fopen("rounds.txt", "r"), "%d", &rounds);
        [[parallel]] fill(a);
        while (rounds--) for (int i = 0; i < N; i++) total += a[i];
        printf("%ld", total);
      }`;
    const { verdicts, byName, stderr } = await checkClass(
      withPragmas({
        'lab.yaml':
          'provided: starter\nthreads: [2]\ndiagnose: false\ntests: [{ stdout: 42000000 }]',
        'starter/main.c': driver,
        'starter/fill.c': 'void fill(int *a) {}',
        'starter/include/lab/fill.h': '#define N 28000\nint term(int);\nvoid fill(int *);',
        'starter/rounds.txt': '500',
        'class/project/src/fill.c': fill(
          '[[for]]',
          'int term(int i) { return 0; }\n#define TEST main\nint TEST(void) { return 1; }',
        ),
        'class/project/main (1).c': driver,
        'class/project/old.c': fill(''),
        'class/project/test.c': '#include <gtest.h>',
        'class/serial.c': fill(''),
        'class/broken/fill.c': 'void fill(',
        'class/broken/old.c': fill('[[for]]'),
        'class/nothing/Main.c': `${driver} // changed`,
      }),
      ['--as', 'class'],
    );
    expect(verdicts, stderr).toEqual({
      project: 'pass',
      serial: 'not-parallel',
      broken: 'build-error',
      nothing: 'build-error',
    });
    // The driver's serial loop is many times the student's work.
    expect(byName.project.review).toBeUndefined();
    expect(byName.project.checks[0].message).toMatch(/not old\.c[^]*replaced .*: term in/);
    expect(byName.project.unused.map(({ file }) => file)).toEqual([
      'main (1).c',
      'old.c',
      'test.c',
    ]);
    expect(byName.nothing.checks[0].message).toContain('besides those that the teacher provides');
    expect(stderr).toContain('in place of starter/fill.c');
  });

  test("a driver may include the student's file, and C may call C++", async () => {
    const sum =
      'long sum(void) { long t = 0; [[parallel for reduction(+ : t)]] for (int i = 0; i < 9; i++) t += i; return t; }';
    const { verdicts, stderr } = await checkClass(
      withPragmas({
        'lab.yaml':
          'provided: main.c\nhandIn: steps.h\nthreads: [2]\ndiagnose: false\ntests: [{ exitCode: 38, stdout: "" }]',
        'main.c': '#include "steps.h"\nlong sum(void);\nint main(void) { return sum() + steps(); }',
        'class/a/mine.h': 'static int steps(void) { return 2; }\nint main(void) { return 0; }',
        'class/a/sum.cpp': `${sum}\nint main(int, char **) {}`,
      }),
      ['--as', 'class'],
    );
    expect(verdicts, stderr).toEqual({ a: 'pass' });
  });

  test('half of the sample lab earns its verdicts and points', async () => {
    const lab = path.join(ROOT, 'samples', 'labs', 'busiest-point');
    const { report, stderr } = await checkClass(lab, ['--shard', '1/2']);
    expect(
      report.submissions.map(({ name, verdict, score, review = [] }) => [
        name,
        verdict,
        score,
        ...review,
      ]),
    ).toEqual([
      ['edited-driver', 'wrong-output', 0],
      ['own-main', 'pass', 10],
    ]);
    expect(stderr).not.toContain('warning');
  });
});
