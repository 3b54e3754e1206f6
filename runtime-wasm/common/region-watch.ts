/** Keeps track of parallel regions, so that each write can be labelled with where it was made. */
import type { Observer, TeamPlace } from '../../libomp-shim/index.js';
import { MAX_THREADS } from '../../libomp-shim/settings/settings.js';
import { MAIN_THREAD_ID } from '../protocol.js';

export interface Origin {
  /** Counts the main thread's outermost regions from 1. Zero outside them, on the main thread. */
  region: number;
  threadId: number;
  /** The thread's number in its team. */
  number: number;
  /** Zero if the team is nested, or the thread is in none. */
  teamSize: number;
  isInTask?: boolean;
}

const REGIONS = 0;

export class RegionWatch {
  /** The count of regions, and then a flag for each size of team that has run. */
  private readonly words: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(4 * (MAX_THREADS + 1))) {
    this.words = new Int32Array(buffer);
  }

  observerFor(threadId: number): Observer {
    return {
      createdTeam: (size, outer) => {
        if (this.words[size] === 0) this.words[size] = 1;
        if (threadId === MAIN_THREAD_ID && !outer.outer) Atomics.add(this.words, REGIONS, 1);
      },
    };
  }

  /**
   * Output from other threads is unordered even outside regions, so it is labelled as if it were
   * in one.
   */
  originOf(threadId: number, place: TeamPlace | undefined): Origin {
    const isSerial = threadId === MAIN_THREAD_ID && !place;
    const region = isSerial ? 0 : Math.max(Atomics.load(this.words, REGIONS), 1);
    return {
      region,
      threadId,
      number: place?.number ?? 0,
      teamSize: place && !place.isNested ? place.size : 0,
      isInTask: place?.isInTask,
    };
  }

  teamSizes(): number[] {
    return [...this.words.keys()].filter((size) => size !== REGIONS && this.words[size] !== 0);
  }
}
