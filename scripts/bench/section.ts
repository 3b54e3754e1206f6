import type { Contender } from './contenders.js';

/** What every part of the benchmark is given. */
export interface Plan {
  /** gcc comes first. */
  peers: [Contender, ...Contender[]];
  rounds: number;
  /** Only what has this in its name is measured. */
  filter: string;
  /** The main script of another omp-wasm, which `check` is timed against. */
  otherVersion?: string;
  /** For `check`: the class that is timed against it, and the one that shows how the costs grow. */
  classSizes: [number, ...number[]];
}
