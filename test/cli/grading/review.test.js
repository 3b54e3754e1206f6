/** Reasons for review, penalties, and reports that say each thing once. */
import { describe, expect, test } from 'vitest';
import { formatDiagnoseReport } from '../../../cli/analysis/diagnose/format.ts';
import { VALUES_UNKNOWN } from '../../../cli/analysis/diagnose/same-value.ts';
import { judgementOf } from '../../../cli/grading/judgement.ts';
import { raceCheckOf } from '../../../cli/grading/judging/race-check.ts';
import { skipIfUnfinished } from '../../../cli/grading/judging/unfinished-runs.ts';
import { csvReport } from '../../../cli/grading/reports/csv.ts';
import { githubAnnotations, githubSummary } from '../../../cli/grading/reports/github.ts';
import { gradescopeReport } from '../../../cli/grading/reports/gradescope.ts';
import { junitReport } from '../../../cli/grading/reports/junit.ts';
import { terminalReport } from '../../../cli/grading/reports/terminal.ts';
import { mergeReports } from '../../../cli/grading/shards/merge.ts';
import { usableCores } from '../../../runtime-wasm/node/cores.ts';
import { checkClass, parallelProgram } from '../../helpers/check.js';
import { folderWith } from '../../helpers/omp-wasm.js';

const check = (name, verdict, more) => ({ name, verdict, score: 0, maxScore: 0, ...more });
const passed = (name, points = 1) => check(name, 'pass', { score: points, maxScore: points });
const finding = (kind, line, more) => ({
  kind,
  message: `a ${kind}`,
  locations: [{ file: 'a.c', line }],
  ...more,
});
const RACE = check('diagnose', 'data-race', { findings: [finding('data-race', 3)], threads: 4 });
const UNTIMED = check('speed-up', 'skipped', { message: 'not judged: it needs 8 cores' });

const reportOf = (...judgements) => ({
  schemaVersion: 1,
  submissions: judgements.map((each, index) => ({
    name: `student-${index + 1}`,
    path: 'a.c',
    kind: 'file',
    ...each,
  })),
});

describe('review', () => {
  const worded = (name) => check(name, 'wrong-output', { review: ['=Only, "the" wording.'] });
  const report = reportOf(
    judgementOf([passed('a')]),
    judgementOf([worded('a'), worded('b'), UNTIMED]),
    judgementOf([passed('a'), UNTIMED]),
    judgementOf([passed('a'), UNTIMED]),
  );
  const UNJUDGED = 'The check "speed-up" was not judged: it needs 8 cores.';

  test('has each reason once, and nothing that another failure made needless', () => {
    expect(report.submissions.map(({ review }) => review)).toEqual([
      undefined,
      ['=Only, "the" wording.'],
      [UNJUDGED],
      [UNJUDGED],
    ]);
    expect(judgementOf([check('run', 'internal-error')]).review).toHaveLength(1);
  });

  test("is in the teacher's reports", () => {
    expect(csvReport(report).split('\n').slice(1, 3)).toEqual([
      'student-1,pass,1,1,,',
      `student-2,wrong-output,0,0,"a; b","'=Only, ""the"" wording."`,
    ]);
    expect(githubSummary(report)).toMatch(/student-3 .* was not judged.* 8 cores\. \|\n/);
    const text = terminalReport(report);
    expect(text).toMatch(/^pass +1\/1 +yes +student-3$/m);
    expect(text).toContain(
      `  - ${UNJUDGED}\n    student-3, student-4\n\n3 passed, 1 failed; 3 to review`,
    );
    expect(text.match(/8 cores/g)).toHaveLength(1);
  });

  test('is not in what Gradescope shows to students', () => {
    const { extra_data: hidden, ...shown } = JSON.parse(gradescopeReport(report));
    expect(hidden.review).toContain('student-2: =Only, "the" wording.');
    expect(JSON.stringify(shown)).not.toContain('wording');
  });

  test('survives a merge, and is added to the report of an older shard', () => {
    const [first, second, { review, ...older }] = report.submissions;
    const shard = { index: 1, count: 1, classSize: 3, classDigest: '', specDigest: '' };
    const folder = folderWith({
      'a.json': JSON.stringify({ ...report, shard, submissions: [first, second, older] }),
    });
    expect(mergeReports([`${folder}/a.json`]).submissions).toEqual([
      first,
      second,
      { ...older, review },
    ]);
  });
});

describe('penalties', () => {
  const SERIAL = check('parallel', 'not-parallel');
  const DEADLOCK = { ...RACE, findings: [...RACE.findings, finding('deadlock', 5)] };

  test.each([
    [[RACE], undefined, 0, 'No points are given until it is fixed.'],
    [[RACE], { 'not-parallel': 10 }, 0, 'No points are given until it is fixed.'],
    [[RACE], { 'data-race': 33.3 }, 2.668, '33.3% of the points are taken off until it is fixed.'],
    [[RACE], { 'data-race': 0 }, 4, undefined],
    [
      [RACE, SERIAL],
      { 'data-race': 25, 'not-parallel': 50 },
      2,
      '50% of the points are taken off until the work is parallel.',
    ],
    [[DEADLOCK], { 'data-race': 25 }, 0, 'No points are given until it is fixed.'],
  ])('case %# costs what its advice says', (failures, penalties, score, advice) => {
    const judgement = judgementOf([passed('a', 1), passed('b', 3), ...failures], penalties);
    expect(judgement).toMatchObject({ verdict: 'data-race', score, maxScore: 4 });
    expect(judgement.checks.at(-1).advice).toBe(advice);
    const { tests, score: total } = JSON.parse(gradescopeReport(reportOf(judgement)));
    expect([total, tests[0].score + tests[1].score]).toEqual([score, expect.closeTo(score, 9)]);
    expect(tests[0].output.includes('took points off')).toBe(score < 4);
  });

  test('a score that depends on the luck of a race is marked', () => {
    const checks = [passed('a'), check('b', 'wrong-output', { threads: 2 }), RACE];
    expect(judgementOf(checks).review).toBeUndefined();
    expect(judgementOf(checks, { 'data-race': 50 }).review).toEqual([
      expect.stringContaining('from run to run'),
    ]);
  });
});

describe('one failure is one entry', () => {
  const crash = (name, who, line) =>
    check(name, 'crash', {
      message: `${who} crashed: abort\n    in f (a.c:${line})`,
      location: { file: 'a.c', line },
      advice: 'Look there.',
    });
  const differs = (name, expected, actual) =>
    check(name, 'wrong-output', {
      difference: { where: 'at line 1', expected: [expected], actual: [actual] },
    });
  const titles = (report) => githubAnnotations(report).match(/(?<=student-1%3A ).*?(?=%3A)/g);

  test('a crash, whichever thread has it, and though the search for races meets it again', () => {
    const again = check('diagnose', 'skipped', { findings: [finding('crash', 7)] });
    const report = reportOf(
      judgementOf([
        crash('a', 'thread 1', 7),
        crash('b', 'thread 1', 9),
        crash('c', 'thread 2', 7),
        again,
      ]),
    );
    expect(terminalReport(report).split('\n\n')[0]).toBe(`crash: student-1
  - a, c: crash
    thread 1 crashed: abort
        in f (a.c:7)
    Look there.
  - b: crash
    thread 1 crashed: abort
        in f (a.c:9)`);
    expect(titles(report)).toEqual(['a%2C c', 'b']);
    expect(JSON.parse(gradescopeReport(report)).tests.slice(2)).toMatchObject([
      { output: 'It fails in the same way as "a".' },
      { output: 'Skipped.', status: 'failed' },
    ]);
    expect(junitReport(report).match(/<failure/g)).toHaveLength(3);
  });

  test('a line whose numbers differ, but not another line', () => {
    const report = reportOf(
      judgementOf([
        differs('a', 'sum 1', 'sum 2'),
        differs('b', 'sum 30', 'sum -4.5'),
        differs('c', 'sum 1', 'no input'),
      ]),
    );
    expect(titles(report)).toEqual(['a%2C b', 'c']);
    expect(terminalReport(report)).toContain('These fail in the same way. This is "a":');
  });
});

describe('nothing passes that was not judged', () => {
  const run = (more) => ({ threads: 4, complete: true, findings: [], warnings: [], ...more });
  const CRASHED = run({ findings: [finding('crash', 7)] });
  const SAME = run({ findings: [finding('data-race', 3, { sameValue: true })] });

  test.each([
    ['a whole run', [run({ exitCode: 3 })], 'pass', 'pass', 0],
    ['a crash that the tests had', [CRASHED], 'crash', 'skipped', 0],
    ['a crash that the tests did not have', [run(), CRASHED], 'pass', 'skipped', 1],
    ['an unexpected exit', [run({ exitCode: 1 })], 'pass', 'skipped', 1],
    ['an exit that failed a test too', [run({ exitCode: 1 })], 'wrong-output', 'skipped', 0],
    ['a limit', [run({ complete: false, warnings: ['it is too long'] })], 'pass', 'skipped', 1],
    [
      'values that were not compared',
      [SAME, run({ findings: RACE.findings, warnings: [VALUES_UNKNOWN] })],
      'pass',
      'data-race',
      1,
    ],
    ['one value', [SAME, run()], 'pass', 'data-race', 1],
    ['one value, and a run cut short', [SAME, CRASHED], 'pass', 'data-race', 2],
    [
      'one value in one test only',
      [SAME, run({ findings: RACE.findings })],
      'pass',
      'data-race',
      0,
    ],
    [
      'one value, and a deadlock',
      [SAME, run({ findings: [finding('deadlock', 9)] })],
      'pass',
      'deadlock',
      0,
    ],
  ])('the search for races after %s', (_what, reports, tested, verdict, reasons) => {
    const earlier = [check('a', tested)];
    const result = raceCheckOf(reports, [0, 3], earlier);
    const judgement = judgementOf([...earlier, result]);
    expect([result.verdict, judgement.review?.length ?? 0]).toEqual([verdict, reasons]);
    expect(terminalReport(reportOf(judgement))).not.toMatch(/^pass: |: pass$/m);
  });

  test.each([
    ['forbid lock', ['pass', 'wrong-output'], 'pass'],
    ['forbid lock', ['pass', 'crash'], 'skipped'],
    ['parallel', ['pass', 'crash'], 'pass'],
    ['parallel', ['timeout', 'crash'], 'skipped'],
  ])('%s after the tests %j', (name, verdicts, verdict) => {
    const tests = verdicts.map((each) => check('a', each));
    expect(skipIfUnfinished(check(name, 'pass'), tests).verdict).toBe(verdict);
  });

  test('diagnose says how far a program got that exits with an error', () => {
    expect(formatDiagnoseReport(run({ exitCode: 2 }))).toContain('up to the exit with code 2');
  });
});

test("a spec's penalty, a race of one value, and a crash, through the command", async () => {
  const { byName } = await checkClass({
    'lab.yaml':
      'threads: [2]\nforbid: [lock]\npenalties: { data-race: 25% }\ntests: [{ stdout: 36, points: 4 }]',
    'class/flag.c': parallelProgram(
      '\n#pragma omp parallel\nflag = 1;\nprintf("%d", sum * flag);',
      'int flag;',
    ),
    'class/aborts.c': parallelProgram('abort();'),
  });
  expect(byName.flag).toMatchObject({
    verdict: 'data-race',
    score: 3,
    review: [expect.stringContaining('same value')],
  });
  expect(byName.aborts.review).toBeUndefined();
  expect(byName.aborts.checks.filter(({ verdict }) => verdict === 'pass')).toMatchObject([
    { name: 'build' },
  ]);
});

test.skipIf(usableCores() < 2)('a timed run that crashes earns no speed-up', async () => {
  const { byName } = await checkClass(
    {
      'lab.yaml':
        'threads: [1]\ndiagnose: false\nspeedup: { min: 0, threads: 2 }\ntests: [{ stdout: "" }]',
      'class/a.c': parallelProgram('if (omp_get_max_threads() > 1) abort();'),
    },
    ['--as', 'class'],
  );
  expect(byName.a).toMatchObject({ verdict: 'crash', score: 1, maxScore: 2 });
});
