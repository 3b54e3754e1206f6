/** Splits a run's output into what was printed outside parallel regions and inside each of them. */
import { SERIAL, type Write } from '../../harness/recording.js';

export interface Region {
  /** How many whole lines had been printed outside regions before it. */
  afterLine: number;
  writes: Write[];
}

export interface Segments {
  serial: string;
  /** Only those that printed something. */
  regions: Region[];
}

const countLines = (text: string): number => text.split('\n').length - 1;

export function segment(writes: readonly Write[]): Segments {
  const segments: Segments = { serial: '', regions: [] };
  let [afterLine, open] = [0, 0];
  for (const write of writes) {
    const { region } = write.origin;
    if (region === 0) {
      segments.serial += write.text;
      afterLine += countLines(write.text);
    } else if (region === open) {
      segments.regions.at(-1)?.writes.push(write);
    } else {
      segments.regions.push({ afterLine, writes: [write] });
    }
    open = region;
  }
  return segments;
}

/**
 * Gives each write of a sequential build the region of the guide's write at the same index. The
 * OpenMP build makes the same writes on one thread.
 */
export function labelByWrites(texts: readonly string[], guide: readonly Write[]): Write[] {
  return texts.map((text, index) => ({ text, origin: onOneThread(guide[index]?.origin) }));
}

/**
 * For another program's output: gives each line the region of the guide's line at the same index.
 */
export function labelByLines(texts: readonly string[], guide: readonly Write[]): Write[] {
  const origins = guide.flatMap(({ text, origin }) =>
    Array<Write['origin']>(countLines(text)).fill(origin),
  );
  const lines = texts.join('').split(/(?<=\n)/);
  return lines.map((text, index) => ({ text, origin: onOneThread(origins[index]) }));
}

/** Joins writes into lines, each with the origin of its end, for comparing with `labelByLines`. */
export function byWholeLines(writes: readonly Write[]): Write[] {
  const unfinished = new Map<number, string>();
  const lines = writes.flatMap(({ text, origin }) => {
    const parts = splitAfter(unfinished.get(origin.threadId), text);
    unfinished.set(origin.threadId, parts.pop() ?? '');
    return parts.map((line) => ({ text: `${line}\n`, origin }));
  });
  return [...lines, ...[...unfinished.values()].map((text) => ({ text, origin: SERIAL }))];
}

/** Splits `start + text` into lines without reading `start` again, as a line may have many writes. */
export function splitAfter(start: string | undefined, text: string): string[] {
  return text.split('\n').map((part, index) => (index === 0 ? (start ?? '') + part : part));
}

/** A baseline comes from one thread, whichever thread made the guide's write. */
function onOneThread(origin: Write['origin'] | undefined): Write['origin'] {
  return origin?.region ? { ...SERIAL, region: origin.region, teamSize: 1 } : SERIAL;
}
