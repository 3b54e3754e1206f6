import { describe, expect, test } from 'vitest';
import { checkClass } from '../../../helpers/check.js';
import { diagnoseFile, diagnoseSource, expand } from '../../../helpers/diagnose.js';
import { expectOneLineRefusal, folderWith, ompWasm } from '../../../helpers/omp-wasm.js';

const LUCKY = expand(
  'int main() { int t; @parallel for; for (int i = 0; i < 99; i++) t = 7;\n printf("%d", t); }',
);
const ENDLESS = 'volatile int x; int main() { @parallel; for (;;) x; }';

test('the report names both lines, the variable and the threads, in any language', async () => {
  const cwd = folderWith({
    'лаба 1/main.c': expand('#include "sum.h"\nint main() { @parallel; add(); }'),
    'лаба 1/sum.h': 'extern int сума;\nvoid add(void);',
    'лаба 1/sum.c': 'int сума;\nvoid add(void) { /* ще */ сума += 1; }',
  });
  const { report } = await diagnoseFile('лаба 1', [], { cwd });
  const place = { file: expect.stringMatching(/^лаба 1.sum\.c$/), line: 2 };
  expect(report).toMatchObject({
    schemaVersion: 1,
    findings: [{ kind: 'data-race', variable: 'сума', threads: [0, 1], locations: [place, place] }],
  });
  const { stdout } = await ompWasm(['diagnose', 'лаба 1', '--skip-fixes'], { cwd });
  expect(stdout).toMatch(
    /^data-race: .*\n.*sum\.c:2 +written by thread 0 +\| void add.*\n.*\n\n1 finding with 4 threads\.\n$/,
  );
});

test('every run gives the same findings, with more threads than cores', async () => {
  const source = `int a[500], n; int main() { srand(omp_get_wtime() * 1e6);
    @parallel for schedule(dynamic); for (int i = 0; i < 400; i++) { a[rand() % 500]++; @task; n = a[i]; } }`;
  const runs = await Promise.all([1, 2, 3, 4].map(() => diagnoseSource(source, ['-t', '9'])));
  expect(runs[0].report.findings.length).toBeGreaterThan(1);
  expect(new Set(runs.map(({ stdout }) => stdout)).size).toBe(1);
});

test('a program that touches no shared memory still lets every thread run', async () => {
  const { report } = await diagnoseSource(
    'int main() { @parallel for; for (int i = 0; i < 20000; i++) puts("row"); }',
  );
  expect(report).toMatchObject({ findings: [], complete: true, warnings: [] });
});

test('a run that is cut short is not judged, unless it has shown a race', async () => {
  const idle = await diagnoseSource(ENDLESS, ['--timeout', '0.5']);
  expect(idle).toMatchObject({ exitCode: 0, report: { complete: false, findings: [] } });
  expect(idle.stderr).toMatch(/Not judged/);
  const racy = await diagnoseSource(ENDLESS.replace(' x; }', ' x ^= 1; }'));
  expect(racy).toMatchObject({
    exitCode: 1,
    report: { complete: false, findings: [{ variable: 'x' }] },
  });
});

test('with little memory it drops old accesses, and says so', async () => {
  const source =
    'char a[3000000]; int main() { @parallel for; for (int i = 0; i < 3000000; i++) a[i ^ 1] = 1; }';
  const { report } = await diagnoseSource(source, ['--memory', '64MB']);
  expect(report).toMatchObject({
    findings: [],
    warnings: [expect.stringMatching(/may have been missed/)],
  });
});

test('a function declared with the wrong type is called all the same', async () => {
  const cwd = folderWith({
    'main.c': 'int twice(); int main() { return twice(0, 1); }',
    'twice.c': 'int twice(int x) { return 2 * x; }',
  });
  expect((await diagnoseFile('.', [], { cwd })).report).toMatchObject({
    findings: [],
    complete: true,
  });
});

test('a build error and wrong usage are told apart', async () => {
  expect(await diagnoseSource('int main() { oops }')).toMatchObject({
    exitCode: 1,
    report: { findings: [], error: expect.stringMatching(/lab\.c:5.*oops/) },
  });
  expectOneLineRefusal(await ompWasm(['diagnose']), /name the source files/);
});

describe('in check', () => {
  const diagnosis = ({ checks }) => checks.find(({ name }) => name === 'diagnose');

  test('races and deadlocks fail, and other findings are only shown', async () => {
    const { byName, verdicts, stderr } = await checkClass({
      'lab.yaml': 'tests: [{ stdout: 7 }]',
      'class/lucky.c': LUCKY,
      'class/stuck.c': expand(
        'int main() { @parallel; { @master; { void wait_all(); wait_all(); } }\n puts("7"); } void wait_all() { @barrier; }',
      ),
      'class/wraps.c': expand(
        'int main(int n) { @parallel; n > 0; int big = 2147483647 + n; printf("%d", 7 + !big); }',
      ),
    });
    expect(verdicts).toEqual({ lucky: 'data-race', stuck: 'deadlock', wraps: 'pass' });
    expect(byName.lucky.score).toBe(0);
    expect(diagnosis(byName.lucky).location).toEqual({ file: 'lucky.c', line: 7 });
    expect(diagnosis(byName.wraps).findings).toMatchObject([{ kind: 'signed-overflow' }]);
    expect(stderr).toMatch(/signed-overflow: 2147483647 \+ 1/);
  });

  test('the spec can turn it off', async () => {
    const { verdicts } = await checkClass({
      'lab.yaml': 'diagnose: false',
      'class/lucky.c': LUCKY,
      'class/same.c': LUCKY,
    });
    expect(verdicts).toEqual({ lucky: 'pass', same: 'pass' });
  });

  test('it takes separate input, and running out of time fails nobody', async () => {
    const { byName } = await checkClass({
      'lab.yaml': 'diagnose: { time: 0.5s, tests: [{ args: [more] }] }',
      'class/endless.c': expand('volatile int x; int main(int n) { @parallel; while (n > 1) x; }'),
      'class/racy.c': expand('int x; int main(int n) { @parallel; if (n > 1) x++; }'),
    });
    expect(byName.racy.verdict).toBe('data-race');
    expect(byName.endless).toMatchObject({ verdict: 'pass', score: 1 });
    expect(diagnosis(byName.endless)).toMatchObject({
      verdict: 'skipped',
      message: expect.stringMatching(/^not judged/),
    });
  });
});
