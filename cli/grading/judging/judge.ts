/** Builds one submission and runs all of its checks, in a child process or in the playground's worker. */
import { usesMpi } from '../../../mpi/import-module.js';
import type { Recording } from '../../harness/recording.js';
import type { Choices } from '../../toolchain/provided/provided.js';
import { ADVICE } from './advice.js';
import type { Contents } from '../intake/file-contents.js';
import { BadSubmission } from '../intake/submission.js';
import { withExcerpts } from './excerpts.js';
import type { Expectation } from './expectations.js';
import type { Evidence } from './gates.js';
import { hasHiddenTests, hiddenIf, markedAs, markedGates } from './hidden-checks.js';
import { judgementOf } from '../judgement.js';
import { withBlame } from './provided/blame.js';
import { unmerged } from './provided/merge.js';
import { nothingOfItsOwn, withMergeNotes } from './provided/merge-notes.js';
import { checkRaces } from './race-check.js';
import { type Check, hasFailed, type Verdict } from '../result.js';
import { checkScaling, unjudgedScaling } from './scaling-check.js';
import type { ScalingTarget } from './scaling-target.js';
import { configOf } from './test-config.js';
import type { LabTest, Spec } from '../spec/spec.js';
import { checkSpeed, unmeasuredSpeed } from './speed-check.js';
import { stage } from './staging.js';
import { checkTest } from './test-check.js';
import { skipIfUnfinished } from './unfinished-runs.js';
import { SubmissionBuilder } from './submission-builder.js';
import type { ReferenceWork } from './work/reference-work.js';
import { submissionWorkOf } from './work/submission-work.js';

/** What all the submissions of a class are judged by. */
export interface Lab {
  spec: Spec;
  expectations: Expectation[];
  /** Undefined if the spec has no `scaling`. */
  scalingTarget: ScalingTarget | undefined;
  /** Undefined if there is no reference, or its work cannot be counted. */
  referenceWork: ReferenceWork | undefined;
  /** The last names of the files that `parallel`, `require` and `forbid` leave out. */
  excludedFiles: ReadonlySet<string>;
  /** A child process gets neither of these. */
  signal?: AbortSignal;
  onProgress?: (text: string) => void;
}

export interface JudgeRequest extends Lab {
  /** An empty folder, which the caller removes afterwards. */
  folder: string;
  /** No other submission is being judged, so times can be trusted. */
  isAlone: boolean;
  /** Runs only the speed-up check. */
  isTimed: boolean;
}

const MAX_MESSAGE_CHARACTERS = 4000;

/** @param read Gives the submission's files, or throws BadSubmission. */
export async function judge(
  request: JudgeRequest,
  read: () => Promise<Contents>,
): Promise<Check[]> {
  const { spec, folder, excludedFiles, signal } = request;
  let merged = unmerged(new Map());
  let choices: Choices | undefined;
  let checks: Check[];
  try {
    const staged = stage(folder, await read(), spec);
    const { own } = (merged = staged);
    const refusal = spec.teacherCode && nothingOfItsOwn(staged);
    if (refusal) throw new BadSubmission(refusal);
    const builder = new SubmissionBuilder(staged, spec, signal);
    if (request.isTimed)
      return [await checkSpeed(spec, builder, (test) => configOf(test, spec, own))];
    request.onProgress?.('Compiling');
    ({ choices } = await builder.get('checked'));
    checks = await runChecks({ ...request, countsWork: true }, builder, own);
  } catch (error) {
    if (!(error instanceof BadSubmission)) throw error;
    checks = failedSubmission(spec, 'build-error', error.message);
  }
  const blamed = checks.map((check) => withBlame(check, excludedFiles));
  return withExcerpts(withMergeNotes(blamed, merged, choices, excludedFiles), merged.own);
}

/**
 * @param contents The files that the program finds in its folder, besides those of a test.
 * @throws BadSubmission if it does not build.
 */
export async function runChecks(
  request: Lab & { isAlone: boolean; countsWork: boolean },
  builder: SubmissionBuilder,
  contents: Contents,
  onRun?: (test: LabTest, run: Recording) => void,
): Promise<Check[]> {
  const { spec, signal, onProgress } = request;
  const { program } = await builder.get('checked');
  const checks: Check[] = [{ name: 'build', verdict: 'pass', score: 0, maxScore: 0 }];
  const seen: Evidence = {
    notes: new Set(),
    largestTeam: 1,
    excluded: request.excludedFiles,
    reference: request.referenceWork,
  };
  const openNotes = new Set<string>();
  for (const [index, test] of spec.tests.entries()) {
    onProgress?.(`Running test ${index + 1} of ${spec.tests.length}`);
    const check = await checkTest(
      {
        test,
        expectation: request.expectations[index] ?? null,
        config: configOf(test, spec, contents, signal),
        onRun(run) {
          const { notes, teamSizes, ranks } = run;
          onRun?.(test, run);
          for (const note of notes) seen.notes.add(note);
          if (!test.hidden) for (const note of notes) openNotes.add(note);
          seen.largestTeam = Math.max(seen.largestTeam, usesMpi(program) ? ranks : 1, ...teamSizes);
        },
      },
      spec,
      builder,
    );
    checks.push(markedAs(test, shortened(check)));
    // After a timeout the submission is judged again alone, so the other tests can wait.
    if (check.verdict === 'timeout' && !request.isAlone) break;
  }
  const gates = markedGates(spec, seen, openNotes);
  // A program that failed every test may have stopped before it reached its parallel regions.
  const passedAnyTest = checks.slice(1).some((check) => !hasFailed(check));
  const judged = gates.map((gate): Check =>
    hasFailed(gate) && !passedAnyTest
      ? { ...gate, verdict: 'skipped', message: 'no test passed', advice: undefined }
      : skipIfUnfinished(gate, checks.slice(1)),
  );
  // A program that hit a limit would hit it again under the race detector.
  const ended = checks.every(({ verdict }) => ['pass', 'wrong-output', 'crash'].includes(verdict));
  if (spec.diagnose && ended) {
    onProgress?.('Searching for races');
    judged.push(await checkRaces(spec, spec.diagnose, contents, builder, { ...request, checks }));
  }
  // Counting takes another build, so it is left out if there are no points to lose.
  const { verdict, score } = judgementOf([...checks, ...judged], spec.penalties);
  if (request.countsWork && seen.largestTeam > 1 && (verdict === 'pass' || score > 0)) {
    onProgress?.('Counting the parallel work');
    const work = await countWork(request, contents, builder, checks.slice(1));
    for (const [index, gate] of markedGates(spec, { ...seen, work }, openNotes).entries())
      if (judged[index]?.verdict === 'pass') judged[index] = gate;
  }
  checks.push(...judged);
  const scaling = checks.some(hasFailed)
    ? unjudgedScaling(spec)
    : await scalingChecks(request, contents, builder);
  return [...checks, ...scaling, ...[unmeasuredSpeed(spec) ?? []].flat()];
}

function countWork(
  { spec, expectations, referenceWork, excludedFiles, signal }: Lab,
  contents: Contents,
  builder: SubmissionBuilder,
  testChecks: Check[],
): Promise<Evidence['work']> {
  return submissionWorkOf({
    spec,
    contents,
    builder,
    signal,
    reference: referenceWork,
    excluded: excludedFiles,
    passed: spec.tests.filter((_test, index) => testChecks[index]?.verdict === 'pass'),
    async passesOnOneThread(test, config) {
      const expectation = expectations[spec.tests.indexOf(test)] ?? null;
      const run = { test, expectation, config, onRun: (): void => {} };
      return (await checkTest(run, { ...spec, threads: [1] }, builder)).verdict === 'pass';
    },
  });
}

async function scalingChecks(
  { spec, expectations, scalingTarget: target, signal, onProgress }: Lab,
  contents: Contents,
  builder: SubmissionBuilder,
): Promise<Check[]> {
  const { scaling } = spec;
  if (!scaling || !target) return [];
  const expectation = expectations[scaling.testIndex] ?? null;
  onProgress?.('Predicting the speed-up');
  const check = await checkScaling(
    { scaling, target, expectation, contents, signal },
    spec,
    builder,
  );
  return [hiddenIf(scaling.test.hidden, shortened(check))];
}

function shortened(check: Check): Check {
  return { ...check, message: check.message?.slice(0, MAX_MESSAGE_CHARACTERS) };
}

/** The checks of a submission that could not be tested at all. */
export function failedSubmission(
  spec: Spec,
  verdict: Exclude<Verdict, 'pass'>,
  message: string,
): Check[] {
  const [, file, line] = /^(.+?):(\d+)(?::\d+)?: (?:fatal )?error: /m.exec(message) ?? [];
  // Warnings may come first, and the first error is what matters.
  const start =
    message.length > MAX_MESSAGE_CHARACTERS ? Math.max(message.search(/^.*error: /m), 0) : 0;
  return [
    // An error of our own may quote what a program printed in any test.
    hiddenIf(verdict === 'internal-error' && hasHiddenTests(spec), {
      name: verdict === 'build-error' ? 'build' : 'run',
      verdict,
      score: 0,
      maxScore: 0,
      advice: ADVICE[verdict],
      message: message.slice(start, start + MAX_MESSAGE_CHARACTERS),
      location: file ? { file, line: Number(line) } : undefined,
    }),
    ...spec.tests.map((test) =>
      markedAs(test, { name: test.name, verdict: 'skipped', score: 0, maxScore: test.points }),
    ),
    ...unjudgedScaling(spec),
    ...[unmeasuredSpeed(spec) ?? []].flat(),
  ];
}
