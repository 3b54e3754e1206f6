/**
 * Judges the reference as a submission. If it fails, right submissions would too, so the spec is
 * refused. A sequential reference only gives the results: what it cannot show is a warning.
 */
import { UsageError } from '../../../../runtime-wasm/usage-error.js';
import { BadSubmission } from '../../intake/submission.js';
import { type Check, hasFailed, isNotJudged } from '../../result.js';
import { hiddenIf } from '../hidden-checks.js';
import type { Lab } from '../judge.js';
import { withStagedReference } from '../provided/reference-files.js';
import { buildReference } from '../reference.js';
import { failureOnAllCores } from '../scaling-check.js';
import { rounded, withScalingLimits } from '../scaling-prediction.js';
import { SubmissionBuilder } from '../submission-builder.js';
import { configOf } from '../test-config.js';
import { describeFailures, WARNINGS } from './messages.js';
import { type ReferenceRun, runReference } from './reference-run.js';
import { findSeededTest, passesSometimes } from './repeatability.js';

type Warn = (text: string) => void;

/** A right submission may well take this many times as long as the reference, on a busy machine. */
const TIME_MARGIN = 3;
const MAX_FAULTS = 3;
const NO_POINTS = { score: 0, maxScore: 0 };

/** @throws UsageError if it fails. */
export function checkReference(lab: Lab, warn: Warn, showsHidden = false): Promise<void> {
  return withStagedReference(lab.spec, async (staged) => {
    const builder = new SubmissionBuilder(staged, lab.spec, lab.signal);
    if (!(await buildsInParallel(lab, builder, warn))) return;
    const run = await runReference(lab, builder);
    const failures = [...(await failedTests(run, warn)), ...failedOthers(run)];
    if (failures.length === 0 && run.isParallel) failures.push(...(await failedScaling(run)));
    if (failures.length > 0) throw new UsageError(describeFailures(failures, showsHidden));

    const races = run.others.find(({ name }) => name === 'diagnose');
    if (races && isNotJudged(races) && run.isParallel) warn(WARNINGS.unfinishedSearch(races));
    for (const fault of races?.findings?.slice(0, MAX_FAULTS) ?? [])
      warn(WARNINGS.fault(fault, races?.hidden));
    const seeded = await findSeededTest(run);
    if (seeded) warn(WARNINGS.seeded(seeded));
  });
}

async function buildsInParallel(
  lab: Lab,
  builder: SubmissionBuilder,
  warn: Warn,
): Promise<boolean> {
  try {
    await builder.get('checked');
    return true;
  } catch (error) {
    if (!(error instanceof BadSubmission)) throw error;
    if (!error.cause) throw new UsageError(`the reference does not build: ${error.message}`);
    await buildReference(lab.spec, lab.signal);
    warn(WARNINGS.onlySequential(error.message));
    return false;
  }
}

async function failedTests(run: ReferenceRun, warn: Warn): Promise<Check[]> {
  const { time } = run.lab.spec.limits;
  const hasRace = run.others.some(({ verdict }) => verdict === 'data-race');
  const failures: Check[] = [];
  for (const [index, { test, check, seconds }] of run.tests.entries()) {
    // Only a parallel program may be able to meet the limit, or to print what several ranks do.
    const isExcused = !run.isParallel && (check.verdict === 'timeout' || run.lacksRanks);
    if (run.hasTeam && !hasRace && (await passesSometimes(run, index))) warn(WARNINGS.varies(test));
    else if (hasFailed(check) && isExcused) warn(WARNINGS.sequentialFailure(test, check));
    else if (hasFailed(check)) failures.push({ ...check, name: `the test "${test.name}"` });
    else if (seconds * TIME_MARGIN > time) warn(WARNINGS.slow(test, seconds, time));
  }
  return failures;
}

function failedOthers({ others, isParallel }: ReferenceRun): Check[] {
  return others
    .filter(
      (check) => hasFailed(check) && (isParallel || !/^(parallel$|require )/.test(check.name)),
    )
    .map((check) => ({ ...check, name: `the check "${check.name}"` }));
}

async function failedScaling({ lab, builder, contents }: ReferenceRun): Promise<Check[]> {
  const { spec, scalingTarget: target, expectations, signal } = lab;
  const { scaling } = spec;
  if (!scaling || !target) return [];
  const check = { ...NO_POINTS, name: 'the check "scaling"' };
  const speedup = rounded(target.reference?.speedup ?? Infinity);
  // A percentage above 100 asks for more than the reference on purpose.
  if (typeof scaling.min === 'number' && speedup < target.wanted) {
    const message = `its predicted speed-up is ${speedup} on ${scaling.cores} cores, and scaling.min is ${target.wanted}`;
    return [{ ...check, verdict: 'too-slow', message }];
  }
  const request = {
    scaling,
    target,
    contents,
    expectation: expectations[scaling.testIndex] ?? null,
  };
  const config = withScalingLimits(configOf(scaling.test, spec, contents, signal), scaling);
  const failure = await failureOnAllCores(request, config, spec, builder);
  return failure ? [hiddenIf(scaling.test.hidden, { ...failure, ...check })] : [];
}
