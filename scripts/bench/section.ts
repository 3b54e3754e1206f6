import type { Contender, Version } from './contenders.js';
import type { NodeBinary } from './nodes.js';

/** What every part of the benchmark is given. */
export interface Plan {
  /** gcc comes first. */
  peers: [Contender, ...Contender[]];
  /** The benchmark runs on the first. Only `kernels` uses the others. */
  nodes: NodeBinary[];
  rounds: number;
  /** Only what has this in its name is measured. */
  filter: string;
  /** For `kernels`: the folder of programs, and the sizes of team. */
  programs: string;
  teams: number[];
  /** Another omp-wasm, to be timed beside this one. */
  otherVersion?: Version;
  /** For `check`: the class that is timed against it, and the one that shows how the costs grow. */
  classSizes: [number, ...number[]];
}
