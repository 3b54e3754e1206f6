/** What a submission must reach in the check `scaling`. It is worked out once for a class. */
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { buildReference } from './reference.js';
import { predictScaling, rounded, withScalingLimits } from './scaling-prediction.js';
import { configOf } from './test-config.js';
import type { Spec } from '../spec/spec.js';

export interface ScalingTarget {
  wanted: number;
  /** Only if the reference has a speed-up. A sequential one may use an algorithm that cannot have any. */
  reference?: { speedup: number; sequentialWork: number };
}

/** A program that shares no work is predicted near 1, and not exactly at it. */
const LEAST_SPEEDUP = 1.1;

/** @throws UsageError if the reference has no prediction, or a percentage is of no speed-up. */
export async function scalingTargetOf(
  spec: Spec,
  signal: AbortSignal | undefined,
): Promise<ScalingTarget | undefined> {
  const { scaling } = spec;
  if (!scaling) return undefined;
  const { min, cores, test } = scaling;
  if (typeof min === 'number' && spec.reference === undefined) return { wanted: rounded(min) };

  const prediction = await predictScaling(
    (how) => buildReference(spec, signal, how),
    withScalingLimits(configOf(test, spec, new Map(), signal), scaling),
    scaling,
  );
  if ('failure' in prediction)
    throw new UsageError(
      `scaling: the reference's speed-up in the test "${test.name}" cannot be predicted: ${prediction.failure}`,
    );
  const { speedup, sequentialWork } = prediction;
  const reference = speedup >= LEAST_SPEEDUP ? { speedup, sequentialWork } : undefined;
  if (typeof min === 'number') return { wanted: rounded(min), reference };
  if (!reference)
    throw new UsageError(
      `scaling.min is ${min.percent}% of the reference's speed-up, but it has none: ` +
        `${rounded(speedup)} on ${cores} cores in the test "${test.name}". ` +
        'Give a parallel reference and a test with enough work, or a number',
    );
  return { wanted: rounded(speedup * (min.percent / 100)), reference };
}
