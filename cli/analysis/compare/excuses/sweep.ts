/**
 * A program that repeats its work for each number of threads up to the most it may have. Its
 * sequential build may have only one, and so prints fewer rows or columns. A run on one thread that
 * is told the true number gives the layout, and the sequential run still gives the results.
 */
import type { Baseline } from '../baseline.js';
import {
  byTemplate,
  type Line,
  type NumberToken,
  readLine,
  withFacts,
  withoutFacts,
} from '../lines.js';
import { isInteger } from '../numbers.js';

/**
 * Returns undefined if `told` is no sweep of `usual`.
 * @param most The largest number of threads that the program could try.
 */
export function sweepBaseline(usual: Baseline, told: Baseline, most: number): Baseline | undefined {
  const writes = withUsualResults(usual.writes, told.writes, most);
  const usualFiles = new Map(usual.files);
  const files = told.files.map(
    ([name, text]) => [name, withUsualResults([usualFiles.get(name) ?? ''], [text], most)] as const,
  );
  const isSweep =
    [writes, ...files.map(([, texts]) => texts)].some((texts) => texts?.isLonger) &&
    files.every(([, texts]) => texts);
  if (!writes || !isSweep) return undefined;
  return {
    ...usual,
    writes: writes.texts,
    origins: told.origins,
    files: files.map(([name, texts]) => [name, texts?.texts.join('') ?? '']),
  };
}

function withUsualResults(
  usualTexts: string[],
  toldTexts: string[],
  most: number,
): { texts: string[]; isLonger: boolean } | undefined {
  const [usual, told] = [usualTexts, toldTexts].map((texts) =>
    texts.join('').split('\n').map(readLine),
  ) as [Line[], Line[]];
  const [usualGroups, toldGroups] = [byTemplate(usual), byTemplate(told)];
  const isCount = (number: NumberToken): boolean =>
    isInteger(number) && number.value >= 1 && number.value <= most;
  /** A sweep along a line adds columns to it. */
  const isWidened = (short: string, long: string): boolean =>
    short.includes('\0') && long.startsWith(short.slice(0, short.lastIndexOf('\0') + 1));

  const lost = [...usualGroups.keys()].filter((template) => !toldGroups.has(template));
  if (!lost.every((short) => told.some(({ template }) => isWidened(short, template))))
    return undefined;
  const results = new Map<Line, NumberToken[]>();
  for (const [template, lines] of toldGroups) {
    const originals = usualGroups.get(template);
    if (originals) {
      for (const [line, numbers] of repeated(originals, lines, isCount)) results.set(line, numbers);
      continue;
    }
    // New words may be a message about a wrong result. A new row of the sweep has a count or a time.
    const isRow = ({ numbers }: Line): boolean =>
      numbers.some(({ tag }) => tag === 'timer') || (numbers.length > 0 && numbers.every(isCount));
    if (!lost.some((short) => isWidened(short, template)) && !lines.every(isRow)) return undefined;
  }
  const texts = withFacts(toldTexts.map(withoutFacts), (row, column) => {
    const line = told[row] as Line;
    const { text, tag, exact, noise } = (results.get(line) ?? line.numbers)[column] ?? {};
    return { text, tag, exact, noise };
  });
  return { texts, isLonger: told.length > usual.length || lost.length > 0 };
}

/** Gives each line the results of the sequential line that it repeats, and keeps its counts. */
function repeated(
  originals: Line[],
  lines: Line[],
  isCount: (number: NumberToken) => boolean,
): [Line, NumberToken[]][] {
  const at = (line: Line | undefined, column: number): NumberToken =>
    line?.numbers[column] as NumberToken;
  const counts = [...(lines[0]?.numbers.keys() ?? [])].filter(
    (column) =>
      originals.every((line) => at(line, column).value === 1) &&
      lines.every((line) => isCount(at(line, column))),
  );
  const isResult = (line: Line, column: number): boolean =>
    !counts.includes(column) && !at(line, column).tag;
  const resultsOf = (line: Line): string =>
    line.numbers.map(({ text }, column) => (isResult(line, column) ? text : '')).join();
  const byResults = new Map(originals.map((line) => [resultsOf(line), line]));
  // If the threads vary fastest, each sequential line is repeated before the next one comes.
  const isInner = counts.some((column) => lines[1] && at(lines[1], column).value !== 1);
  return lines.map((line, index) => {
    const place = isInner
      ? Math.floor((index * originals.length) / lines.length)
      : index % originals.length;
    const isRepeat = lines.length > originals.length;
    const original = (isRepeat ? byResults.get(resultsOf(line)) : undefined) ?? originals[place];
    const numbers = line.numbers.map((number, column) =>
      isResult(line, column) ? at(original, column) : number,
    );
    return [line, numbers];
  });
}
