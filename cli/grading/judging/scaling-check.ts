/** The optional check for a minimum predicted speed-up. It counts work, so it needs no quiet machine. */
import type { Builder } from '../../analysis/predict/builds.js';
import type { Limit } from '../../analysis/predict/report.js';
import { formatLine, LIMIT_NAMES } from '../../analysis/predict/wording.js';
import type { RunConfig } from '../../harness/recording.js';
import { percent } from '../../support/quantities.js';
import { BuildError } from '../../toolchain/build-error.js';
import type { Contents } from '../intake/file-contents.js';
import { BadSubmission } from '../intake/submission.js';
import { type Expectation, hasExpectedOutput } from './expectations.js';
import type { Check } from '../result.js';
import {
  type NoPrediction,
  predictScaling,
  rounded,
  type ScalingPrediction,
  withScalingLimits,
} from './scaling-prediction.js';
import type { ScalingTarget } from './scaling-target.js';
import type { Scaling, Spec } from '../spec/spec.js';
import type { SubmissionBuilder } from './submission-builder.js';
import { checkTest } from './test-check.js';
import { configOf } from './test-config.js';

export interface ScalingRequest {
  scaling: Scaling;
  target: ScalingTarget;
  /** That of the test which `scaling` names. */
  expectation: Expectation;
  contents: Contents;
  signal?: AbortSignal;
}

type Outcome = Omit<Check, 'name' | 'score' | 'maxScore'>;

const NAME = 'scaling';
const MAX_LIMITS = 3;
/**
 * Useless parallel work raises a speed-up, but never shortens the run. So a submission on all the
 * cores must be this much faster than the reference on one. A slower algorithm that scales still is.
 */
const LEAST_GAIN_OVER_REFERENCE = 1.5;

/** For a submission that failed another check. Empty if the spec has no `scaling`. */
export function unjudgedScaling({ scaling }: Spec): Check[] {
  const message = 'it is predicted only when the checks before it pass';
  return scaling ? [scored({ verdict: 'skipped', message }, scaling)] : [];
}

export async function checkScaling(
  request: ScalingRequest,
  spec: Spec,
  builder: SubmissionBuilder,
): Promise<Check> {
  const { scaling, target, contents, signal } = request;
  const config = withScalingLimits(configOf(scaling.test, spec, contents, signal), scaling);
  const failure = await failureOnAllCores(request, config, spec, builder);
  if (failure) return scored(failure, scaling);
  const prediction = await predictSubmission(builder, config, scaling);
  return scored(
    'failure' in prediction ? unpredicted(prediction) : compared(prediction, target, scaling),
    scaling,
  );
}

function scored(outcome: Outcome, { points }: Scaling): Check {
  const score = outcome.verdict === 'pass' ? points : 0;
  return { name: NAME, ...outcome, score, maxScore: points };
}

/** A speed-up on more threads than the tests used is worth nothing if the result is then wrong. */
export async function failureOnAllCores(
  { scaling: { test, cores }, expectation }: ScalingRequest,
  config: RunConfig,
  spec: Spec,
  builder: SubmissionBuilder,
): Promise<Outcome | undefined> {
  if (spec.threads.includes(cores)) return undefined;
  const run = { test: { ...test, name: NAME }, expectation, config, onRun: (): void => {} };
  const check = await checkTest(run, { ...spec, threads: [cores] }, builder);
  // Output that is stated for a single thread count may be right for that count alone.
  const isComparable = !hasExpectedOutput(test) || new Set(spec.threads).size > 1;
  if (check.verdict === 'pass' || (check.verdict === 'wrong-output' && !isComparable))
    return undefined;
  const why = `The speed-up on ${cores} cores counts only if the test "${test.name}" also passes with ${cores} threads.`;
  return { ...check, advice: `${why}\n${check.advice ?? ''}` };
}

async function predictSubmission(
  builder: SubmissionBuilder,
  config: RunConfig,
  scaling: Scaling,
): Promise<ScalingPrediction | NoPrediction> {
  const metered: Builder = async (how) => {
    try {
      return (await builder.build(how)).program;
    } catch (error) {
      // `predict` can do without the sequential build, if it is told of the compiler's refusal.
      const { cause } = error as Error;
      throw how.sequential && cause instanceof BuildError ? cause : error;
    }
  };
  try {
    return await predictScaling(metered, config, scaling);
  } catch (error) {
    if (!(error instanceof BadSubmission)) throw error;
    const { message } = error;
    return { failure: message, isTimeout: message.startsWith('it did not compile within') };
  }
}

function unpredicted({ failure, isTimeout }: NoPrediction): Outcome {
  if (!isTimeout)
    return {
      verdict: 'skipped',
      message: `not judged: no points are given without a prediction, and ${failure}`,
    };
  return {
    verdict: 'timeout',
    message: `its speed-up could not be predicted: ${failure}`,
    advice:
      'Counting takes long if every thread repeats the work, or if there are millions of tiny tasks or locks. Try `omp-wasm predict` with smaller input.',
  };
}

function compared(
  found: ScalingPrediction,
  { wanted, reference }: ScalingTarget,
  { cores, min }: Scaling,
): Outcome {
  const [speedup, limits] = [rounded(found.speedup), found.limits.slice(0, MAX_LIMITS)];
  const prediction = { cores, speedup, wanted, limits };
  const origin =
    typeof min !== 'number' && reference
      ? ` (${min.percent}% of the reference's ${rounded(reference.speedup)})`
      : '';
  const figures = `the predicted speed-up is ${speedup} on ${cores} cores, and ${wanted}${origin} is asked for`;
  const saying = (...lines: string[]): string => [figures, ...lines, ...found.doubts].join('\n');
  if (speedup < wanted) {
    const place = limits.find(({ line }) => line > 0);
    return {
      verdict: 'too-slow',
      message: saying(...limits.map(describeLimit)),
      advice: `\`omp-wasm predict --cores ${cores}\` shows the speed-up and its limits on your computer.`,
      location: place && { file: place.file, line: place.line },
      prediction,
    };
  }

  const work = reference ? found.sequentialWork / reference.sequentialWork : 0;
  const [gain, least] = [found.speedup / work, Math.min(LEAST_GAIN_OVER_REFERENCE, wanted)];
  if (rounded(gain) >= least) return { verdict: 'pass', message: saying(), prediction };
  return {
    verdict: 'too-slow',
    message: saying(
      `But it does ${+work.toPrecision(3)} times the reference's work. Against the reference's sequential build ` +
        `its speed-up is only ${rounded(gain)}, and ${least} is needed.`,
    ),
    advice: 'Remove work that the result does not need, or use a faster algorithm.',
    prediction,
  };
}

function describeLimit(limit: Limit): string {
  return `${formatLine(limit)}: ${percent(limit.share)} of the cores' time is lost to ${LIMIT_NAMES[limit.kind]}. ${limit.message}`;
}
