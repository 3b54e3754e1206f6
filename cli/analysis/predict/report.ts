/** The result of `predict`. As JSON it is a released format: fields may be added, but not changed. */

export type LimitKind =
  'serial' | 'lock' | 'imbalance' | 'overhead' | 'repeated-work' | 'too-few-units';

/** Something that keeps the speed-up below the number of cores. */
export interface Limit {
  kind: LimitKind;
  file: string;
  /** Zero if no line is known. */
  line: number;
  /** The part of all the cores' time that is lost to it. With the efficiency, the shares add up to about 1. */
  share: number;
  message: string;
  /** For an imbalance: a schedule that would do better, and the speed-up with it. */
  betterSchedule?: { schedule: string; speedup: number };
}

export interface Prediction {
  cores: number;
  speedup: number;
  efficiency: number;
  /** The largest limit on this number of cores, if any matters. */
  mainLimit?: Pick<Limit, 'kind' | 'file' | 'line'>;
}

/** A reason why real cores will do worse than the model, which has no caches. */
export interface MemoryWarning {
  kind: 'bandwidth' | 'false-sharing';
  file: string;
  line: number;
  message: string;
}

export interface PredictReport {
  schemaVersion: 1;
  /** By rising number of cores. Empty after a failure. */
  predictions: Prediction[];
  /** On the largest number of cores, with the largest share first. */
  limits: Limit[];
  /** In seconds of the modelled machine. Speed-ups are against `sequentialWork`. */
  sequentialWork: number;
  /** On the largest number of cores. `span` is the longest chain of work that must be done in order. */
  work: number;
  span: number;
  /** `work` divided by `span`: more cores than this cannot help. */
  parallelism: number;
  memory: MemoryWarning[];
  /** Where the prediction rests on a guess. */
  doubts: string[];
  /** The files that the limits and the warnings name. */
  sources: { file: string; text: string }[];
  /** Why there is no prediction. */
  failure?: string;
  /** With `failure`: the program is not at fault, but of a kind that cannot be predicted. */
  isRefused?: boolean;
  /** With `failure`: a run reached the time limit, which a faster or idler computer might not. */
  isTimeout?: boolean;
}
