/**
 * How iterations are cut into chunks. The guest reduces every loop to the numbers 0 to count - 1,
 * so each rule is written once for all types, steps and directions. The chunks are the same as
 * gcc's.
 */

/** The values of `omp_sched_t`. */
export const Schedule = { runtime: 0, static: 1, dynamic: 2, guided: 3, auto: 4 } as const;
export const MONOTONIC = 1 << 31;

/** Finds chunks by their index. The indices given to one object must not decrease. */
export class Chunks {
  start = 0;
  end = 0;
  /** For `guided`: how many chunks lie before `end`. */
  private passed = 0;

  /** @param chunk Zero for one chunk for each of the `parts`, as even as can be. */
  constructor(
    readonly count: number,
    readonly chunk: number,
    private readonly parts: number,
    private readonly isGuided = false,
  ) {}

  /** Sets `start` and `end`, and returns whether there is such a chunk. */
  seek(index: number): boolean {
    const { count, chunk, parts } = this;
    if (this.isGuided) {
      for (; this.passed <= index; this.passed++) {
        this.start = this.end;
        this.end = Math.min(
          this.start + Math.max(chunk, divideUp(count - this.start, parts)),
          count,
        );
      }
    } else if (chunk > 0) {
      this.start = Math.min(index * chunk, count);
      this.end = Math.min(this.start + chunk, count);
    } else {
      const longer = count % parts;
      const length = (count - longer) / parts;
      this.start = index < parts ? index * length + Math.min(index, longer) : count;
      this.end = index < parts ? this.start + length + Number(index < longer) : count;
    }
    return this.start < this.end;
  }

  /** The index of the chunk with the last iteration. Not for `guided`. */
  lastIndex(): number {
    return (
      (this.chunk > 0 ? divideUp(this.count, this.chunk) : Math.min(this.count, this.parts)) - 1
    );
  }
}

/** Exact for all safe integers, unlike `Math.ceil` of the quotient. */
export function divideUp(dividend: number, divisor: number): number {
  const rest = dividend % divisor;
  return (dividend - rest) / divisor + Number(rest > 0);
}
