/** The mean and spread of timings, and the speed-up that follows from them. */
export interface Timing {
  /** The mean. */
  seconds: number;
  /** The samples' standard deviation; zero for one sample. */
  stddev: number;
  samples: number[];
}

export interface Scaling {
  speedup: number;
  speedupStddev: number;
  efficiency: number;
  /**
   * Karp and Flatt's estimate of the part that does not run in parallel, kept from 0 to 1. Null for
   * one thread.
   */
  serialFraction: number | null;
}

/** For a run whose time cannot be set against the sequential one. */
export const NO_SCALING = {
  speedup: null,
  speedupStddev: null,
  efficiency: null,
  serialFraction: null,
} as const;

export function timingOf(samples: number[]): Timing {
  const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
  const seconds = sum(samples) / samples.length;
  const squares = sum(samples.map((sample) => (sample - seconds) ** 2));
  return { seconds, stddev: Math.sqrt(squares / Math.max(samples.length - 1, 1)), samples };
}

/** The two timings are independent, so their relative errors add in quadrature. */
export function scalingOf(sequential: Timing, parallel: Timing, threads: number): Scaling {
  const speedup = sequential.seconds / parallel.seconds;
  const serialFraction = (1 / speedup - 1 / threads) / (1 - 1 / threads);
  return {
    speedup,
    speedupStddev:
      speedup *
      Math.hypot(sequential.stddev / sequential.seconds, parallel.stddev / parallel.seconds),
    efficiency: speedup / threads,
    serialFraction: threads === 1 ? null : Math.min(Math.max(serialFraction, 0), 1),
  };
}

/**
 * A serial part explains a speed-up from 1 to the number of threads, and no other. One that is
 * outside by less than its error still counts.
 */
export function hasSerialPart({ speedup, speedupStddev, efficiency }: Scaling): boolean {
  const threads = Math.round(speedup / efficiency);
  return speedup + speedupStddev >= 1 && speedup - speedupStddev <= threads;
}
