/**
 * Judges the reference as a submission. If it fails, right submissions would too, so the spec is
 * refused. A sequential reference only gives the results: what it cannot show is a warning.
 */
import { usesMpi } from '../../../../mpi/import-module.js';
import { UsageError } from '../../../../runtime-wasm/usage-error.js';
import { formatLine } from '../../../analysis/predict/wording.js';
import { BadSubmission } from '../../intake/contents.js';
import { type Check, hasFailed, isNotJudged, NOT_JUDGED } from '../../result.js';
import type { LabTest } from '../../spec/spec.js';
import { leavesThreadsToTeacher } from '../gates.js';
import { type Lab, runChecks } from '../judge.js';
import { withStagedReference } from '../provided/reference-files.js';
import { buildReference } from '../reference.js';
import { failureOnAllCores } from '../scaling-check.js';
import { rounded, withScalingLimits } from '../scaling-prediction.js';
import { SubmissionBuilder } from '../submission-builder.js';
import { configOf } from '../test-config.js';
import { describeCheck } from './failure-text.js';
import { findSeededTest, passesSometimes } from './repeatability.js';

export type Warn = (text: string) => void;

/** A right submission may well take this many times as long as the reference, on a busy machine. */
const TIME_MARGIN = 3;
const MAX_FAILURES = 3;

/** @throws UsageError if it fails. */
export function checkReference(lab: Lab, warn: Warn): Promise<void> {
  return withStagedReference(lab.spec, async (staged) => {
    const builder = new SubmissionBuilder(staged, lab.spec, lab.signal);
    try {
      await builder.get('checked');
    } catch (error) {
      if (!(error instanceof BadSubmission)) throw error;
      await buildReference(lab.spec, lab.signal);
      const [why = error.message] = /^.*error: .*/m.exec(error.message) ?? [];
      warn(
        `the reference builds only with its pragmas ignored, so it was not checked against the spec: ${why}`,
      );
      return;
    }
    const failures = await failuresOf(lab, builder, warn);
    if (failures.length > 0)
      throw new UsageError(
        [
          'the reference fails its own spec, so no submission was checked.',
          ...failures.slice(0, MAX_FAILURES),
        ].join('\n'),
      );
  });
}

async function failuresOf(given: Lab, builder: SubmissionBuilder, warn: Warn): Promise<string[]> {
  const hasRanks = usesMpi((await builder.get('checked')).program);
  const lacksRanks = !hasRanks && Math.max(...given.spec.ranks) > 1;
  const ranks = hasRanks ? given.spec.ranks : [1];
  const spec = { ...given.spec, ranks, scaling: undefined, speedup: undefined };
  const lab = { ...given, spec };
  const [seconds, notes] = [new Map<LabTest, number>(), new Set<string>()];
  let hasTeam = hasRanks;
  // Its work is the measure of the submissions', so there is nothing to compare that with.
  const [, ...checks] = await runChecks(
    { ...lab, isAlone: true, countsWork: false },
    builder,
    new Map(),
    (test, run) => {
      seconds.set(test, Math.max(seconds.get(test) ?? 0, run.seconds));
      for (const note of run.notes) notes.add(note);
      hasTeam ||= run.teamSizes.some((size) => size > 1);
    },
  );
  const evidence = { notes, excluded: lab.excludedFiles, reference: lab.referenceWork };
  const isParallel = hasTeam && !leavesThreadsToTeacher(spec, evidence);

  const failures: string[] = [];
  const hasRace = checks.some(({ verdict }) => verdict === 'data-race');
  for (const [index, test] of spec.tests.entries()) {
    const check = checks[index] as Check;
    const name = `the test "${test.name}"`;
    const taken = seconds.get(test) ?? 0;
    if (
      hasTeam &&
      !hasRace &&
      (await passesSometimes(lab, builder, index, { check, seconds: taken }))
    )
      warn(
        `${name} is not repeatable: the reference passes it only in some runs, and so may a right submission. Make its result independent of the threads' order, or use tolerance or a checker`,
      );
    // Only a parallel program may be able to meet the limit, or to print what several ranks do.
    else if (hasFailed(check) && !isParallel && (check.verdict === 'timeout' || lacksRanks))
      warn(`the sequential reference fails ${describeCheck(name, check)}`);
    else if (hasFailed(check)) failures.push(describeCheck(`It fails ${name}`, check));
    else if (taken * TIME_MARGIN > spec.limits.time)
      warn(
        `${name} is too slow for its time limit: the reference takes ${+taken.toPrecision(2)} s of ${spec.limits.time} s, so a right submission may time out. Raise limits.time, or use smaller input`,
      );
  }
  for (const check of checks.slice(spec.tests.length)) {
    const isAboutThreads = /^(parallel$|require )/.test(check.name);
    if (hasFailed(check) && (isParallel || !isAboutThreads))
      failures[check.verdict === 'data-race' ? 'unshift' : 'push'](
        describeCheck(`It fails the check "${check.name}"`, check),
      );
    else if (isNotJudged(check) && check.name === 'diagnose' && isParallel)
      warn(
        `the search for races did not finish for the reference, so it may not for submissions: ${check.message?.slice(NOT_JUDGED.length) ?? ''}. See diagnose.tests and diagnose.time`,
      );
  }
  if (failures.length > 0) return failures;
  for (const { kind, message, locations } of checks
    .flatMap(({ findings = [] }) => findings)
    .slice(0, MAX_FAILURES))
    warn(
      `the reference has a fault (${kind}${locations[0] ? ` at ${formatLine(locations[0])}` : ''}), so its results may be wrong: ${message}`,
    );
  const seeded = await findSeededTest(lab, builder);
  if (seeded)
    warn(
      `the test "${seeded.name}" is not repeatable: the reference's result follows a random seed, as from srand(time(0)). That seed is fixed here, but a right submission that seeds or draws in another way gets another result. Use a fixed seed, tolerance or a checker`,
    );
  return isParallel ? scalingFailures({ ...given, spec: { ...given.spec, ranks } }, builder) : [];
}

async function scalingFailures(lab: Lab, builder: SubmissionBuilder): Promise<string[]> {
  const { spec, scalingTarget: target, expectations, signal } = lab;
  const { scaling } = spec;
  if (!scaling || !target) return [];
  const speedup = rounded(target.reference?.speedup ?? Infinity);
  // A percentage above 100 asks for more than the reference on purpose.
  if (typeof scaling.min === 'number' && speedup < target.wanted)
    return [
      `It fails the check "scaling" (too-slow): its predicted speed-up is ${speedup} on ${scaling.cores} cores, and scaling.min is ${target.wanted}`,
    ];
  const expectation = expectations[scaling.testIndex] ?? null;
  const config = withScalingLimits(configOf(scaling.test, spec, new Map(), signal), scaling);
  const failure = await failureOnAllCores(
    { scaling, target, expectation, contents: new Map() },
    config,
    spec,
    builder,
  );
  return failure ? [describeCheck('It fails the check "scaling"', failure)] : [];
}
