/** Readers for the values of options. A bad value is a UsageError that names the option. */
import { MAX_THREADS } from '../../../libomp-shim/settings/settings.js';
import { MAX_RANKS } from '../../../mpi/layout.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { wordsOf } from '../../support/command-words.js';
import { EXPECTED, parseBytes, parsePattern, parseSeconds } from '../../support/quantities.js';
import type { Option, Reader } from '../command.js';

const MAX_PORT = 65535;

/** The value of an option, from what was given at each use of it. Both parsers end here. */
export function readOption(name: string, option: Option, given: unknown[]): unknown {
  return 'read' in option ? option.read(given.map(String), `--${name}`) : given.at(-1);
}

function refuse(flag: string, expected: string, text: string): never {
  throw new UsageError(`${flag} needs ${expected}, not ${JSON.stringify(text)}`);
}

/** When an option is repeated, the last value counts. */
function lastValue<Value>(
  expected: string,
  parse: (text: string) => Value | undefined,
): Reader<Value> {
  return (given, flag) => {
    const text = given.at(-1) ?? '';
    return parse(text.trim()) ?? refuse(flag, expected, text);
  };
}

export const nonEmptyText = lastValue('a name', (text) => text || undefined);

export const threadCount = lastValue(`a whole number from 1 to ${MAX_THREADS}`, parseThreads);

export const rankCount = lastValue(`a whole number from 1 to ${MAX_RANKS}`, (text) =>
  /^[1-9]\d*$/.test(text) && +text <= MAX_RANKS ? +text : undefined,
);

export const threadCounts = lastValue(
  `whole numbers from 1 to ${MAX_THREADS}, as in 1,2,4`,
  (text) => {
    // PowerShell passes 1,2,4 as "1 2 4".
    const counts = text.split(/\s*,\s*|\s+/).map(parseThreads);
    return counts.includes(undefined) ? undefined : [...new Set(counts as number[])];
  },
);

export const count = lastValue('a whole number above zero', (text) =>
  /^[1-9]\d*$/.test(text) ? Number(text) : undefined,
);

export const fraction = lastValue('a number from 0 up, such as 1e-6', (text) =>
  text && Number(text) >= 0 ? Number(text) : undefined,
);

export const positiveNumber = lastValue('a number above zero, such as 10 or 7.5', (text) =>
  /^\d+([.,]\d{1,2})?$/.test(text) ? Number(text.replace(',', '.')) || undefined : undefined,
);

export const portNumber = lastValue(`a whole number from 0 to ${MAX_PORT}`, (text) =>
  /^\d+$/.test(text) && Number(text) <= MAX_PORT ? Number(text) : undefined,
);

export const seconds = lastValue(EXPECTED.seconds, parseSeconds);

export const byteSize = lastValue(EXPECTED.bytes, parseBytes);

/** For an option that may be repeated, with every value kept. */
export const allTexts: Reader<string[]> = (given) => given;

export const allWords: Reader<string[]> = (given, flag) =>
  given.flatMap((text) => wordsOf(text, flag));

export const allPatterns: Reader<RegExp[]> = (given, flag) =>
  given.map((text) => parsePattern(text) ?? refuse(flag, EXPECTED.pattern, text));

function parseThreads(text: string): number | undefined {
  return /^\d+$/.test(text) && +text >= 1 && +text <= MAX_THREADS ? +text : undefined;
}
