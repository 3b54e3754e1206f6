/** Reads the values of options. Each reader takes the option's name, for its message. */
import { MAX_THREADS } from '../../../libomp-shim/settings/settings.js';
import { MAX_RANKS } from '../../../mpi/layout.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { EXPECTED, parseBytes, parsePattern, parseSeconds } from '../../support/quantities.js';

type Reader<Value> = (given: string | string[]) => Value;

/** When an option is repeated, the last one counts. */
function reader<Value>(
  name: string,
  expected: string,
  parse: (text: string) => Value | undefined,
): Reader<Value> {
  return (given) => {
    const text = [given].flat().at(-1) ?? '';
    const value = parse(text.trim());
    if (value === undefined)
      throw new UsageError(`${name} needs ${expected}, not ${JSON.stringify(text)}`);
    return value;
  };
}

export const nonEmptyText = (name: string): Reader<string> =>
  reader(name, 'a name', (text) => text || undefined);

export const threadCount = (name: string): Reader<number> =>
  reader(name, `a whole number from 1 to ${MAX_THREADS}`, parseThreads);

export const rankCount = (name: string): Reader<number> =>
  reader(name, `a whole number from 1 to ${MAX_RANKS}`, (text) =>
    /^[1-9]\d*$/.test(text) && +text <= MAX_RANKS ? +text : undefined,
  );

export const threadCounts = (name: string): Reader<number[]> =>
  reader(name, `whole numbers from 1 to ${MAX_THREADS}, as in 1,2,4`, (text) => {
    const counts = text.split(',').map((part) => parseThreads(part.trim()));
    return counts.includes(undefined) ? undefined : [...new Set(counts as number[])];
  });

export const count = (name: string): Reader<number> =>
  reader(name, 'a whole number above zero', (text) =>
    /^[1-9]\d*$/.test(text) ? Number(text) : undefined,
  );

export const fraction = (name: string): Reader<number> =>
  reader(name, 'a number from 0 up, such as 1e-6', (text) =>
    text && Number(text) >= 0 ? Number(text) : undefined,
  );

export const seconds = (name: string): Reader<number> =>
  reader(name, EXPECTED.seconds, parseSeconds);

export const byteSize = (name: string): Reader<number> => reader(name, EXPECTED.bytes, parseBytes);

/** Every one of these counts. */
export const patterns =
  (name: string): Reader<RegExp[]> =>
  (given) =>
    [given].flat().map((text) => {
      const pattern = parsePattern(text);
      if (!pattern)
        throw new UsageError(`${name} needs ${EXPECTED.pattern}, not ${JSON.stringify(text)}`);
      return pattern;
    });

function parseThreads(text: string): number | undefined {
  return /^\d+$/.test(text) && +text >= 1 && +text <= MAX_THREADS ? +text : undefined;
}
