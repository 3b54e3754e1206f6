import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { configOf } from '../../../cli/grading/judging/test-config.ts';
import { CountedProgram } from '../../../cli/grading/judging/work/counted-program.ts';
import { findIdleConstruct } from '../../../cli/grading/judging/work/idle-constructs.ts';
import { largestFirst, measure } from '../../../cli/grading/judging/work/measure.ts';
import { Outline } from '../../../cli/grading/judging/work/outline.ts';
import { findShortfall } from '../../../cli/grading/judging/work/shortfall.ts';
import { reachedConstructs } from '../../../cli/grading/spec/constructs.ts';
import { loadSpec } from '../../../cli/grading/spec/load-spec.ts';
import { build } from '../../../cli/toolchain/build.ts';
import { compileProgram } from '../../../runtime-wasm/run.ts';
import { checkClass } from '../../helpers/check.js';
import { folderWith } from '../../helpers/omp-wasm.js';

/** In the statements, `[[for]]` stands for a line `#pragma omp for`. */
const program = (statements) =>
  `#include <omp.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
static void *spin(void *none) { for (volatile int i = 0; i < 99999; i++); return none; }
static double halves(long from, long to, long n);
int main(int argc, char **argv) {
  long n = atol(argv[1]), next = 0;
  int unused = 0, mode = argc > 2 ? atoi(argv[2]) : 0;
  double sum = 0, parts[8] = {0};
  omp_lock_t lock;
  omp_init_lock(&lock);
  ${statements}
  printf("%.6f\\n", sum / n);
}
`.replace(/\[\[(.*?)\]\]/g, '\n#pragma omp $1\n');

const TERM = '4 / (1 + (i + 0.5) / n * ((i + 0.5) / n))';
const ADD = `sum += ${TERM};`;
const FOR = 'for (long i = 0; i < n; i++)';
const LOOP = `${FOR} ${ADD}`;
const EIGHTH = `for (long i = k; i < n; i += 8) parts[k] += ${TERM};`;
const EIGHT = 'for (int k = 0; k < 8; k++)';
const MERGE = `${EIGHT} sum += parts[k];`;
const SHARE = '[[parallel for reduction(+ : sum)]]';
const RIGHT = SHARE + LOOP;
const DECOY = `[[parallel for reduction(+ : unused)]] for (int i = 0; i < 4; i++) unused += i;
  if (unused != 6) return 1;\n`;
const ATOMIC = `[[parallel for]] ${FOR} { [[atomic]] ${ADD} }`;
const NONE = new Set();

/** Builds the cases as one program, and returns a function that counts one of them. */
async function counterOf(cases, { top = '', excluded = NONE, noteConstructs } = {}) {
  const modes = cases.map((statements, mode) => `if (mode == ${mode}) { ${statements} }\n`);
  const source = program(modes.join('')) + top.replace(/\[\[(.*?)\]\]/g, '\n#pragma omp $1\n');
  const cwd = folderWith({ 'a.c': source, 'lab.yaml': 'threads: [4]' });
  const spec = await loadSpec(path.join(cwd, 'lab.yaml'));
  const counted = await CountedProgram.build(async (how) => {
    const { module } = await build({ ...how, sources: ['a.c'], cwd, noteConstructs });
    return compileProgram(module, 'a.c');
  }, excluded);
  return async (statements, { steps = 4000, isRightAlone = true } = {}) => {
    const args = [steps, cases.indexOf(statements)].map(String);
    const config = configOf({ ...spec.tests[0], args }, spec, new Map());
    const measured = await measure(counted, config, spec, async () => isRightAlone);
    return { ...measured, lines: source.split('\n') };
  };
}

const verdictOf = (shortfall) =>
  shortfall ? `${shortfall.doubt ? 'review' : 'fail'} ${shortfall.kind}` : 'pass';

describe('shared work', () => {
  // prettier-ignore
  const CASES = [
    ['fail serial', DECOY + LOOP, FOR],
    ['pass', `${LOOP.repeat(8)} parts[0] = sum; ${RIGHT}`],
    ['fail lock', `${SHARE} ${FOR} [[critical]] ${ADD}`, 'critical'],
    ['fail lock', `[[parallel for schedule(dynamic)]] ${FOR} { omp_set_lock(&lock); ${ADD} omp_unset_lock(&lock); }`, 'omp_set_lock'],
    ['pass', `[[parallel for]] ${FOR} { double term = ${TERM}; [[critical]] sum += term; }`],
    ['review lock', `[[parallel for]] ${FOR} [[critical]] sum += i;`, 'critical'],
    ['fail ordered', `[[parallel for ordered]] ${FOR} [[ordered]] ${ADD}`, 'omp ordered'],
    ['pass', `[[parallel for ordered schedule(dynamic)]] ${FOR} { double term = ${TERM}; [[ordered]] sum += term; }`],
    ['fail single', `[[parallel]] ${EIGHT} [[single]] ${EIGHTH} ${MERGE}`, 'single'],
    ['pass', `[[parallel]] ${EIGHT} [[single nowait]] ${EIGHTH} ${MERGE}`],
    ['fail member', `[[parallel]] { [[master]] ${LOOP} [[critical]] unused++; }`, FOR],
    ['pass', `[[parallel reduction(+ : sum)]] for (long i;;) { [[atomic capture]] i = next++; if (i >= n) break; ${ADD} }`],
    ['fail alone', `${DECOY} [[parallel for reduction(+ : sum) if(0)]] ${LOOP}`, 'if(0)'],
    ['fail loop', `[[parallel for reduction(+ : sum) schedule(static, n)]] ${LOOP}`, 'static, n'],
    ['review loop', `[[parallel for]] ${EIGHT} if (k < 2) ${FOR} parts[k] += ${TERM}; ${MERGE}`, 'parallel for'],
    ['fail loop', `[[parallel sections]] { [[section]] ${LOOP} [[section]] unused++; }`, 'sections'],
    ['pass', `[[parallel sections]] { [[section]] ${LOOP} [[section]] { int k = 0; ${EIGHTH} } } ${MERGE}`],
    ['fail task', `[[parallel]] [[single]] ${EIGHT} { [[task]] ${EIGHTH} [[taskwait]] } ${MERGE}`, 'task'],
    ['fail task', `[[parallel]] [[single]] ${EIGHT} [[task depend(inout : sum)]] ${EIGHTH} ${MERGE}`, 'task'],
    ['pass', `[[parallel]] [[single]] ${EIGHT} [[task depend(in : sum)]] ${EIGHTH} ${MERGE}`],
    ['pass', `[[parallel]] [[single]] [[task]] for (long k = 0; k < n; k += 4) { [[task]] for (long i = k; i < k + 4; i++) parts[i % 8] += ${TERM}; } ${MERGE}`],
    ['fail repeated', `[[parallel num_threads(3) reduction(+ : sum)]] ${LOOP} sum /= 3;`, 'num_threads'],
    ['pass', `[[parallel reduction(+ : sum)]] for (long i = 0; i < n / omp_get_num_threads(); i++) ${ADD}`],
    ['pass', `for (long k = 0; k < n; k += 8) { ${SHARE} for (long i = k; i < k + 8; i++) ${ADD} }`],
    ['review loop', 'sum = halves(0, n, n);', 'sections'],
  ];
  const HALVES = `static double halves(long from, long to, long n) {
    double sum = 0, last = 0;
    if (to < n - 1) { ${LOOP} return sum; }
    [[parallel sections]] { [[section]] sum = halves(from, to - 1, n); [[section]] last = to; }
    return sum + last;
  }`;
  const PRINTS = `${FOR} fprintf(stderr, "%d", rand() & 1); ${DECOY}`;
  let count, reference;
  beforeAll(async () => {
    count = await counterOf([RIGHT, PRINTS, ...CASES.map((each) => each[1])], { top: HALVES });
    reference = (await count(RIGHT)).sharing;
  });
  /** The other cases' directives would look like ones that the test is too small for. */
  const alone = (measured) => ({ ...measured, outline: new Outline() });

  test.each(CASES)('case %#: %s', async (verdict, statements, line) => {
    const measured = alone(await count(statements));
    const shortfall = findShortfall(measured, reference, false);
    expect(verdictOf(shortfall)).toBe(verdict);
    if (line) expect(measured.lines[shortfall.location.line - 1]).toContain(line);
    // Without a reference the same programs are found, and none of them fails.
    expect(verdictOf(findShortfall(measured, undefined, false))).toBe(
      verdict.replace('fail', 'review'),
    );
    if (verdict === 'review lock') expect(findShortfall(measured, reference, true)).toBeUndefined();
  });

  test('printing is no work to share', async () => {
    expect(findShortfall(await count(PRINTS, { steps: 20_000 }), undefined, false)).toBeUndefined();
  });

  test('a directive that the test did not use may be meant for larger input', async () => {
    const { doubt } = findShortfall(await count(DECOY + LOOP), reference, false);
    expect(doubt).toMatch(/too small to make use of the directive at a\.c:\d+/);
  });
});

test('threads that divide the work by their numbers do not repeat it', async () => {
  const byNumber = (step) =>
    `[[parallel num_threads(2) reduction(+ : sum)]] for (long i = omp_get_thread_num(); i < n; i += ${step}) ${ADD}`;
  const cases = [byNumber('omp_get_num_threads()'), byNumber(2)];
  const count = await counterOf(cases);
  for (const [index, statements] of cases.entries()) {
    const measured = await count(statements, { isRightAlone: index === 0 });
    expect(measured.sharing.shared / measured.sharing.inRegions).toBeCloseTo(0.5, 1);
  }
});

test("an excluded file's regions and constructs do not count", async () => {
  const excluded = new Set(['a.c']);
  const { sharing, counts } = await (
    await counterOf([RIGHT], { excluded, noteConstructs: true })
  )(RIGHT);
  expect(sharing).toMatchObject({ shared: 0, inRegions: 0 });
  expect(reachedConstructs('reduction', counts.notes, NONE)).toHaveLength(1);
  expect(reachedConstructs('reduction', counts.notes, excluded)).toEqual([]);
});

describe('against the reference', () => {
  const sharing = (serial, inRegions, shared, byRegion = [shared]) => ({
    serial,
    inRegions,
    shared,
    sharedBesideLocks: shared,
    byRegion,
    serialPart: { kind: 'serial', location: { file: 'a.c', line: 1 } },
  });
  const counts = { parts: [], regions: new Map(), constructs: new Map() };
  const USUAL = sharing(1e5, 4e6, 3e6);

  // prettier-ignore
  test.each([
    ['only the set-up is parallel', 'fail serial', sharing(4e6, 4e4, 3e4), USUAL],
    ['the reference has a region like it', 'review serial', sharing(4e6, 4e4, 3e4), sharing(0, 4e6, 3e6, [3e4, 3e6])],
    ['a small part is parallel', 'review serial', sharing(4e6, 2e5, 1.5e5), USUAL],
    ['a faster algorithm is parallel', 'pass', sharing(1e5, 4e4, 3e4), USUAL],
    ['a faster algorithm is serial', 'review serial', sharing(1e5, 500, 400), USUAL],
    ['a faster algorithm follows a long set-up', 'review serial', sharing(1e7, 4e4, 3e4), sharing(1e7, 4e6, 3e6)],
    ['the reference is mostly serial too', 'review serial', sharing(1e9, 500, 400), sharing(1e9, 4e6, 3e6)],
    ['it shares as little as the reference', 'pass', sharing(1e9, 4e6, 3e6), sharing(1e9, 4e6, 3e6)],
    ['a greeting has no reference', 'pass', sharing(9000, 500, 0), undefined],
  ])('%s: %s', (_what, verdict, own, reference) => {
    const measured = { sharing: own, counts, outline: new Outline() };
    expect(verdictOf(findShortfall(measured, reference, false))).toBe(verdict);
  });
});

test('a required construct must take part in the work', async () => {
  const PARTIAL = `[[parallel]] { double sum = 0; [[for]] ${LOOP} [[barrier]] [[critical]] parts[0] += sum; }`;
  const IDLE = `[[parallel]] { [[single]] unused++; [[atomic]] next++; } [[flush]] omp_get_wtime();`;
  const MERGED = `${PARTIAL} ${SHARE} ${MERGE} ${IDLE}`;
  const count = await counterOf([MERGED, `${DECOY} ${RIGHT} [[critical]] next++;`], {
    noteConstructs: true,
  });
  const judge = (measured, what) => {
    expect(reachedConstructs(what, measured.counts.notes, NONE)).not.toEqual([]);
    const idle = findIdleConstruct(what, measured.counts.notes, measured, NONE);
    return idle ? (idle.isSure ? 'idle' : 'unsure') : 'works';
  };
  const merged = await count(MERGED);
  const wanted = {
    for: 'works',
    critical: 'works',
    barrier: 'works',
    omp_get_wtime: 'works',
    reduction: 'unsure',
    single: 'idle',
    atomic: 'idle',
  };
  for (const what in wanted) expect(judge(merged, what), what).toBe(wanted[what]);
  // The other case has a `critical` too, which this one does not execute.
  expect(reachedConstructs('critical', merged.counts.notes, NONE)).toHaveLength(1);
  const both = await count(`${DECOY} ${RIGHT} [[critical]] next++;`);
  expect([judge(both, 'reduction'), judge(both, 'critical')]).toEqual(['works', 'idle']);
});

test('the test with the longest input is counted, or else the last', () => {
  const tests = ['10', '1000', '5', '2000'].map((stdin) => ({ stdin, args: [], files: [] }));
  expect(largestFirst(tests).map(({ stdin }) => stdin)).toEqual(['2000', '1000', '10', '5']);
});

describe('check', () => {
  const SPEC = 'threads: [2]\ndiagnose: false\ntests: [{ name: large, args: [4000] }]\n';
  const REPEATED = program(
    `[[parallel reduction(+ : sum)]] { ${LOOP} if (omp_get_thread_num() != 0) sum = 0; }`,
  );
  const named = (name, { checks }) => checks.find((check) => check.name === name);
  const reviewsOf = ({ checks }) => checks.flatMap(({ review = [] }) => review);

  test('fails what the reference shows could be parallel, with the line and the reason', async () => {
    const { verdicts, byName } = await checkClass({
      'lab.yaml': `${SPEC}reference: solution.c\nrequire: [reduction]`,
      'solution.c': program(RIGHT),
      'class/right.c': program(RIGHT),
      'class/repeated.c': REPEATED,
      'class/decoy.c': program(DECOY + ATOMIC),
      'class/pthreads.c': program(
        `pthread_t other; pthread_create(&other, 0, spin, 0); pthread_join(other, 0); ${RIGHT}`,
      ),
    });
    expect(verdicts).toEqual({
      right: 'pass',
      repeated: 'not-parallel',
      decoy: 'missing-construct',
      pthreads: 'pass',
    });
    expect(reviewsOf(byName.right)).toEqual([]);
    expect(byName.repeated.score).toBe(0);
    expect(named('parallel', byName.repeated)).toMatchObject({
      message: expect.stringMatching(/"large", every thread repeats .* at repeated\.c:14$/),
      location: { file: 'repeated.c', line: 14 },
    });
    expect(named('require reduction', byName.decoy).message).toMatch(/decoy\.c:14 takes no part/);
    expect(named('parallel', byName.pthreads).message).toMatch(/^not judged: .*pthreads/);
  });

  test('asks for review if the reference is sequential', async () => {
    const { byName } = await checkClass({
      'lab.yaml': `${SPEC}reference: solution.c`,
      'solution.c': program(LOOP),
      'class/repeated.c': REPEATED,
    });
    expect(byName.repeated).toMatchObject({ verdict: 'pass', score: 1 });
    expect(reviewsOf(byName.repeated)).toEqual([
      expect.stringMatching(/^It may not be parallel: .* repeated\.c:14\. No reference shows/),
    ]);
  });
});
