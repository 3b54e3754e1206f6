/** What the commands hand to the pages of `predict` and `compare`. */
import type { CompareReport } from '../analysis/compare/report.js';
import type { PredictReport } from '../analysis/predict/report.js';

/** A prediction, or only the reason why there is none. */
export type PredictOutcome = PredictReport | { failure: string };

export interface Comparison extends CompareReport {
  /** Only with `--predict`. */
  prediction?: PredictOutcome;
}

export function isPrediction(
  outcome: PredictOutcome | undefined,
): outcome is PredictReport & { failure: undefined } {
  return outcome !== undefined && outcome.failure === undefined;
}
