import type { Chunks } from './schedules.js';

/** One member's progress through a loop. */
export class Loop {
  /**
   * The index of the current chunk. In an `ordered` loop, chunks run their blocks in this order.
   */
  index = -1;
  /**
   * How many more `ordered` blocks the chunk may run. Zero once the next chunk may run its blocks.
   */
  orderedLeft = 0;

  constructor(
    readonly chunks: Chunks,
    readonly workshare: number,
    readonly isStatic: boolean,
    readonly isOrdered: boolean,
  ) {}
}
