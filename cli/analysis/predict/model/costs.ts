/** The modelled machine, in nanoseconds. docs/predict.md says where each figure comes from. */

export const NANOSECONDS_PER_UNIT = 0.1;

export const Cost = {
  /** Taking and releasing a lock that no other thread has used. */
  lock: 10,
  /** Added when the lock's cache line comes from another core. */
  lockTransfer: 25,
  atomic: 5,
  atomicTransfer: 12,
  /** Taking a chunk of a `dynamic` or `guided` loop, which the threads do one at a time. */
  chunk: 10,
  chunkTransfer: 50,
  /** A task that is made inside another task, and so mostly runs at once. */
  task: 15,
  /** A task that goes through a queue to another thread. */
  queuedTask: 340,
} as const;

const REGION = { alone: 100, perDoubling: 500 };
const BARRIER = { alone: 20, perDoubling: 470 };
/** For each further thread that a core must switch to. */
const SWITCH = 3000;

export const regionCost = (team: number, cores: number): number => teamCost(REGION, team, cores);
export const barrierCost = (team: number, cores: number): number => teamCost(BARRIER, team, cores);

function teamCost({ alone, perDoubling }: typeof REGION, team: number, cores: number): number {
  const switches = Math.max(team / cores - 1, 0);
  return (team === 1 ? alone : perDoubling * Math.log2(team)) + SWITCH * switches;
}
