/**
 * Finds which printed numbers are timers, thread numbers or team sizes. The program is run again
 * with one of these changed at a time, to see which numbers change with it.
 */
import { NUMBER, readLine, type Tag, TAGS } from './lines.js';

/**
 * What the OpenMP stubs return in a probe run. Small, so that arrays indexed by thread are not
 * overrun.
 */
export const PROBES = { 'thread number': 3, 'team size': 7 } as const;

/** The same output from runs that differ from the usual one in one way each. */
export type Variants = Partial<Record<'faster' | 'shifted' | keyof typeof PROBES, string>>;

/** How far a clock reading moves under the `shifted` pinning, in seconds and in smaller units. */
const SHIFTS = [1000, 1000.125, 1000.125e3, 1000.125e6, 1000.125e7, 1000.125e9];

/** Returns the same writes, with a tag before each number that has one. */
export function tagNumbers(writes: string[], variants: Variants): string[] {
  const text = writes.join('');
  const lines = text.split('\n');
  const [faster, shifted, thread, team] = [
    variants.faster,
    variants.shifted,
    variants['thread number'],
    variants['team size'],
  ].map((variant) => alignWith(lines, variant));
  const tags: [offset: number, tag: Tag][] = [];
  let lineStart = 0;
  lines.forEach((line, row) => {
    const others = [faster, shifted, thread, team].map((find) => find?.(row));
    if (others.some(Boolean)) {
      [...line.matchAll(NUMBER)].forEach(({ 0: usual, index }, column) => {
        const tag = causeOf(usual, ...others.map((numbers) => numbers?.[column] ?? usual));
        if (tag) tags.push([lineStart + index, tag]);
      });
    }
    lineStart += line.length + 1;
  });
  return insertTags(writes, tags);
}

function causeOf(
  usual: string,
  faster = usual,
  shifted = usual,
  thread = usual,
  team = usual,
): Tag | undefined {
  // A duration changes with the clock's rate but not with a shift. Data seeded from the clock
  // changes with both.
  if (faster !== usual && shifted === usual) return 'timer';
  if (SHIFTS.some((shift) => Math.abs((Number(shifted) - Number(usual)) / shift - 1) < 1e-5))
    return 'timer';
  if (Number(usual) <= 1 && Number(thread) - Number(usual) === PROBES['thread number'])
    return 'thread number';
  return Number(usual) <= 1 && Number(team) - Number(usual) === PROBES['team size'] - 1
    ? 'team size'
    : undefined;
}

/** Gives a line's numbers in the variant, if they differ. Lines are paired from both ends. */
function alignWith(
  lines: string[],
  variant: string | undefined,
): (row: number) => string[] | undefined {
  const others = variant?.split('\n') ?? lines;
  return (row) => {
    const usual = lines[row] ?? '';
    const other = [others[row], others[row + others.length - lines.length]].find(
      (candidate) =>
        candidate === usual ||
        (candidate !== undefined && readLine(candidate).template === readLine(usual).template),
    );
    return other === usual ? undefined : (other?.match(NUMBER) ?? undefined);
  };
}

function insertTags(writes: string[], tags: [number, Tag][]): string[] {
  let [start, next] = [0, 0];
  return writes.map((write) => {
    let [tagged, copied] = ['', 0];
    for (let entry; (entry = tags[next]) && entry[0] < start + write.length; next++) {
      tagged += write.slice(copied, entry[0] - start) + TAGS[entry[1]];
      copied = entry[0] - start;
    }
    start += write.length;
    return tagged + write.slice(copied);
  });
}
