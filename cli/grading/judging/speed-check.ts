/** The optional check for a minimum speed-up. It runs while no other submission is being judged. */
import { engine } from '../../../runtime-wasm/engine.js';
import { describeFailure } from '../../harness/failures.js';
import { record, type Recording, type RunConfig } from '../../harness/recording.js';
import { ADVICE } from './advice.js';
import { hiddenIf } from './hidden-checks.js';
import { type Check, NOT_JUDGED, SPEED_CHECK } from '../result.js';
import type { LabTest, Spec } from '../spec/spec.js';
import type { SubmissionBuilder } from './submission-builder.js';

const ROUNDS = 3;

const threadsOf = ({ speedup, threads }: Spec): number => speedup?.threads ?? Math.max(...threads);

const coresNeeded = (spec: Spec): number => threadsOf(spec) * Math.max(...spec.ranks);

/** A skipped check, which a measurement may replace later. Undefined if the spec has no `speedup`. */
export function unmeasuredSpeed(spec: Spec): Check | undefined {
  const [threads, cores] = [coresNeeded(spec), engine.usableCores()];
  const check = { name: SPEED_CHECK, verdict: 'skipped', score: 0 } as const;
  if (threads > cores)
    return (
      spec.speedup && {
        ...check,
        maxScore: 0,
        message: `${NOT_JUDGED}it needs ${threads} cores, and there are ${+cores.toFixed(2)}`,
      }
    );
  return (
    spec.speedup && {
      ...check,
      maxScore: spec.speedup.points,
      message: 'it is measured only when all other checks pass',
    }
  );
}

export function canMeasureSpeed(spec: Spec): boolean {
  return spec.speedup !== undefined && coresNeeded(spec) <= engine.usableCores();
}

export async function checkSpeed(
  spec: Spec,
  builder: SubmissionBuilder,
  configFor: (test: LabTest) => RunConfig,
): Promise<Check> {
  const wanted = spec.speedup?.test;
  const test = (spec.tests.find(({ name }) => name === wanted) ?? spec.tests.at(-1)) as LabTest;
  return hiddenIf(test.hidden, await measureSpeed(spec, builder, configFor(test)));
}

async function measureSpeed(
  spec: Spec,
  builder: SubmissionBuilder,
  config: RunConfig,
): Promise<Check> {
  const { min = 0, points = 0 } = spec.speedup ?? {};
  const threads = threadsOf(spec);
  // Other load on the machine can only add time, so the fastest run of each build counts.
  const best = { sequential: Infinity, plain: Infinity };
  for (let round = 0; round < ROUNDS; round++) {
    for (const kind of ['sequential', 'plain'] as const) {
      const run = await record((await builder.get(kind)).program, config, {
        threads: kind === 'plain' ? threads : 1,
        ranks: kind === 'plain' ? undefined : 1,
      });
      const failure =
        kind === 'plain' ? parallelFailure(run, config, threads) : sequentialFailure(run, config);
      if (failure) return { name: SPEED_CHECK, score: 0, maxScore: points, ...failure };
      best[kind] = Math.min(best[kind], run.seconds);
    }
  }
  const speedup = best.sequential / best.plain;
  const check = {
    name: SPEED_CHECK,
    maxScore: points,
    threads,
    message: `${speedup.toFixed(2)} on ${threads} threads, and ${min} is asked for`,
  };
  return speedup >= min
    ? { ...check, verdict: 'pass', score: points }
    : { ...check, verdict: 'too-slow', score: 0, advice: ADVICE['too-slow'] };
}

type Failure = Omit<Check, 'name' | 'score' | 'maxScore'>;

/** A run that is cut short would look fast. */
function parallelFailure(run: Recording, config: RunConfig, threads: number): Failure | undefined {
  const message = describeFailure(run, config);
  if (message === undefined) return undefined;
  const verdict =
    (['timeout', 'deadlock', 'output-limit'] as const).find((kind) => kind === run.outcome.kind) ??
    'crash';
  return { verdict, message, threads, advice: ADVICE[verdict] };
}

/** A sequential run that reaches the time limit counts with that time, which is less than it needs. */
function sequentialFailure(run: Recording, config: RunConfig): Failure | undefined {
  const message = run.outcome.kind === 'timeout' ? undefined : describeFailure(run, config);
  if (message === undefined) return undefined;
  return { verdict: 'skipped', message: `${NOT_JUDGED}with its pragmas ignored, ${message}` };
}
