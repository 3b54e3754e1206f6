/** Divides the time that is lost to serial code among its lines, by samples of the call stack. */
import type { Cause } from './model/ledger.js';
import { keyOf, type Line, type Places } from './places.js';

const SERIAL_KINDS = ['serial', 'single', 'one-member'];
/** Samples speak for serial code only if they cover this part of it. Short pieces are never sampled. */
const ENOUGH_COVERAGE = 0.5;

export const isSerial = ({ kind }: Cause): boolean => SERIAL_KINDS.includes(kind);

export class SerialLines {
  private readonly parallelLines: Set<string>;

  constructor(
    causes: Cause[],
    private readonly places: Places,
  ) {
    const stacks = causes.filter((cause) => !isSerial(cause) && !isOneSided(cause, causes));
    const lines = stacks.flatMap((cause) =>
      [...cause.stacks.keys()].flatMap((stack) => places.linesOfStack(stack)),
    );
    this.parallelLines = new Set(lines.map(keyOf));
  }

  /**
   * Returns each line with its part of the whole, or nothing if the samples are too few.
   * @param work In the samples' units.
   */
  divide(stacks: ReadonlyMap<string, number>, work: number): [Line, number][] {
    const parts = new Map<string, [Line, number]>();
    let sampled = 0;
    for (const [stack, weight] of stacks) {
      // A function that parallel code calls too is not at fault. Its serial caller is.
      const lines = this.places.linesOfStack(stack);
      const line = lines.findLast((_each, at) => at === 0 || this.isShared(lines[at - 1]));
      if (!line) continue;
      sampled += weight;
      parts.set(keyOf(line), [line, (parts.get(keyOf(line))?.[1] ?? 0) + weight]);
    }
    if (sampled < ENOUGH_COVERAGE * work) return [];
    return [...parts.values()].map(([line, weight]) => [line, weight / sampled]);
  }

  private isShared(line: Line | undefined): boolean {
    return line !== undefined && this.parallelLines.has(keyOf(line));
  }
}

/** The samples of a member that works alone are under the region's cause for all members. */
function isOneSided({ kind, site, lost }: Cause, causes: Cause[]): boolean {
  return (
    kind === 'member' &&
    causes.some((each) => each.kind === 'one-member' && each.site === site && each.lost > lost)
  );
}
