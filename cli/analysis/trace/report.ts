/** The result of a trace. Times are seconds from the program's start. */
import type { Activity, Iterations } from '../../../libomp-shim/observer.js';

export interface TracePlace {
  file: string;
  line: number;
  /** Such as `parallel for` or `omp_set_lock`. */
  name: string;
}

export interface TraceSpan {
  /** `join` is a thread's wait for the end of a region. */
  activity: Exclude<Activity, 'fork'> | 'join';
  lane: number;
  /** The thread's number in its team. */
  number: number;
  depth: number;
  from: number;
  to: number;
  /** An index into `places`, if the place is known. */
  place?: number;
  iterations?: Iterations;
}

export interface ConstructSummary {
  place: number;
  times: number;
  seconds: number;
  /** 1 − mean work / the busiest thread's work. Null for a wait or a `single`. */
  imbalance: number | null;
  /** Seconds spent waiting, averaged over the threads. */
  waiting: number;
}

export interface TraceReport {
  schemaVersion: 1;
  seconds: number;
  /** The threads' names. */
  lanes: string[];
  places: TracePlace[];
  constructs: ConstructSummary[];
  mainLoss: string;
  spans: TraceSpan[];
  sources: { file: string; lines: string[] }[];
  warnings: string[];
  /** Why the program did not exit normally. */
  failure?: string;
}
