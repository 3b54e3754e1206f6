/** Predicts the speed-up that a spec's `scaling` is about, for a submission or for the reference. */
import type { Builder } from '../../analysis/predict/builds.js';
import { predictWith } from '../../analysis/predict/predict-with.js';
import type { Limit } from '../../analysis/predict/report.js';
import type { RunConfig } from '../../harness/recording.js';
import type { Scaling } from '../spec/spec.js';

export interface ScalingPrediction {
  speedup: number;
  /** In seconds of the modelled machine. */
  sequentialWork: number;
  limits: Limit[];
  doubts: string[];
}

export interface NoPrediction {
  failure: string;
  isTimeout: boolean;
}

/** The optimiser alone seldom makes the parallel build this much faster on one core. */
const MAX_SPEEDUP_ON_ONE_CORE = 1.25;

/** Speed-ups are compared as they are shown, so that a message never contradicts its verdict. */
export const rounded = (speedup: number): number => +speedup.toFixed(2);

/** The test's limits on time and threads are meant for plain runs, on the spec's few threads. */
export function withScalingLimits(config: RunConfig, { cores, time }: Scaling): RunConfig {
  const threads = Math.max(config.limits.threads ?? cores, cores);
  return { ...config, limits: { ...config.limits, seconds: time, threads } };
}

export async function predictScaling(
  builder: Builder,
  config: RunConfig,
  { cores }: Scaling,
): Promise<ScalingPrediction | NoPrediction> {
  const choices = { cores: [1, cores], surveysMemory: false, jobs: 1 };
  const report = await predictWith(builder, config, choices);
  const { predictions, sequentialWork, limits, doubts, failure, isTimeout = false } = report;
  if (failure !== undefined) return { failure, isTimeout };

  const [onOneCore = 1, speedup = 0] = predictions.map((each) => each.speedup);
  if (onOneCore <= MAX_SPEEDUP_ON_ONE_CORE) return { speedup, sequentialWork, limits, doubts };
  const doubt = `The sequential build does ${rounded(onOneCore)} times the work of the parallel build on one core. So the speed-up is against the latter.`;
  return {
    speedup: speedup / onOneCore,
    sequentialWork: sequentialWork / onOneCore,
    limits,
    doubts: [...doubts, doubt],
  };
}
