/**
 * Compares what two runs of one program give outside its parallel regions. Within them, lines
 * and thread numbers come in any order in a correct program too.
 */
import type { Recording } from '../../harness/recording.js';

export interface ResultDifference {
  /** Such as `prints`. */
  action: string;
  usual: string;
  other: string;
  /** The same words, in another order. */
  isOnlyReordered: boolean;
}

/** Sums of floating-point numbers change a little with the order of their terms. */
const TOLERANCE = { relative: 0.01, absolute: 1e-3 };
const WORD = /0x[\da-f]+|-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[a-z\x80-\xff]+/gi;
const MAX_QUOTED = 80;

interface Word {
  text: string;
  line: string;
  /** Where it starts in its line. */
  column: number;
  action: string;
}

/** @param withOtherClock Repeats the usual run with other timings. What that changes is a time. */
export async function differenceBetween(
  usual: Recording,
  other: Recording,
  withOtherClock: () => Promise<Recording>,
): Promise<ResultDifference | undefined> {
  const [left, right] = [wordsOf(usual), wordsOf(other)];
  if (firstDifference(left, right) < 0) return undefined;
  const control = wordsOf(await withOtherClock());
  if (control.length !== left.length) return undefined;
  const withoutTimes = (words: Word[]): Word[] =>
    words.filter((_, at) => left[at]?.text === control[at]?.text);
  const [ours, theirs] = [withoutTimes(left), withoutTimes(right)];
  const at = firstDifference(ours, theirs);
  if (at < 0) return undefined;
  const sorted = (words: Word[]): Word[] =>
    words.toSorted((a, b) => Number(a.text > b.text) - Number(a.text < b.text));
  return {
    action: (ours[at] ?? theirs[at])?.action ?? '',
    usual: quote(ours[at]),
    other: quote(theirs[at]),
    isOnlyReordered: firstDifference(sorted(ours), sorted(theirs)) < 0,
  };
}

function wordsOf({ writes, files, outcome }: Recording): Word[] {
  const printed = writes.flatMap(({ text, origin }) => (origin.region === 0 ? text : []));
  const texts = [
    ['prints', printed.join('')],
    ...[...files].sort().map(([name, text]) => [`writes to ${name}`, text]),
    ['ends with', `code ${outcome.kind === 'exit' ? outcome.code : ''}`],
  ];
  return texts.flatMap(([action = '', text = '']) =>
    text.split('\n').flatMap((line) =>
      [...line.matchAll(WORD)].map(({ 0: text, index }) => ({
        text,
        line,
        column: index,
        action,
      })),
    ),
  );
}

function firstDifference(left: Word[], right: Word[]): number {
  const longer = left.length < right.length ? right : left;
  return longer.findIndex((_, at) => !isSame(left[at]?.text ?? '', right[at]?.text ?? ''));
}

function isSame(left: string, right: string): boolean {
  if (left === right || (left.startsWith('0x') && right.startsWith('0x'))) return true;
  const [a, b] = [parseFloat(left), parseFloat(right)];
  // A stream prints 1000.001 as 1000, so one fraction is enough.
  const limit = Math.max(TOLERANCE.relative * Math.abs(a), TOLERANCE.absolute);
  return /[.e]/i.test(left + right) && Math.abs(a - b) <= limit;
}

function quote(word: Word | undefined): string {
  if (!word) return 'nothing more';
  const start = Math.max(word.column - MAX_QUOTED / 2, 0);
  const bytes = Buffer.from(word.line.slice(start, start + MAX_QUOTED), 'latin1');
  return `\`${bytes.toString().trim()}\``;
}
