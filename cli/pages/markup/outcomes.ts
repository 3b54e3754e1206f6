/** Verdicts, messages and diffs, for the pages of `compare`, `predict` and `check`. */
import type { Difference } from '../../analysis/compare/difference.js';
import { type Markup, markup } from './markup.js';

type Sign = [symbol: string, tone: string];

const FAILED: Sign = ['✗', 'bad'];
const SIGNS: Record<string, Sign> = {
  pass: ['✓', 'good'],
  match: ['✓', 'good'],
  skipped: ['–', 'faint'],
  'internal-error': ['!', 'warn'],
  review: ['⚑', 'warn'],
};

/** Control characters would be invisible, or would reorder the text around them. */
export function visible(text: string): string {
  return text.replace(
    /(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function verdictLabel(verdict: string): Markup {
  const [symbol, tone] = SIGNS[verdict] ?? FAILED;
  const sign = markup('span', { 'aria-hidden': 'true' }, `${symbol}\u00a0`);
  return markup('span', { class: `verdict ${tone}` }, sign, verdict);
}

export function messageBlock(text: string): Markup {
  return markup('pre', { class: 'message' }, visible(text.trimEnd()));
}

/** Advice and findings write code between backticks. */
export function prose(text: string): (Markup | string)[] {
  return visible(text)
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 ? markup('code', {}, part) : part));
}

export function diffTable({ where, expected, actual }: Difference, headings: string[]): Markup {
  const cell = (lines: string[], other: string[], index: number): Markup => {
    const line = lines[index];
    return line === undefined
      ? markup('td', { class: 'faint' }, index === 0 && '(nothing)')
      : markup('td', {}, markedLine(line, other[index] ?? ''));
  };
  const rows = Array.from({ length: Math.max(expected.length, actual.length) }, (_, index) =>
    markup('tr', {}, cell(expected, actual, index), cell(actual, expected, index)),
  );
  return markup(
    'table',
    { class: 'diff' },
    markup('caption', {}, `The result differs ${visible(where)}.`),
    markup('tr', {}, ...headings.map((heading) => markup('th', { scope: 'col' }, heading))),
    ...rows,
  );
}

/** Highlights the words that differ: those between the two lines' common prefix and common suffix. */
function markedLine(line: string, other: string): Markup {
  const wordsOf = (text: string): string[] => visible(text).match(/[\p{L}\p{N}.]+|./gsu) ?? [];
  const [words, otherWords] = [wordsOf(line), wordsOf(other)];
  const most = Math.min(words.length, otherWords.length);
  let [start, end] = [0, 0];
  while (start < most && words[start] === otherWords[start]) start++;
  while (start + end < most && words.at(-1 - end) === otherWords.at(-1 - end)) end++;
  const changed = words.slice(start, words.length - end).join('');
  return markup(
    'code',
    {},
    words.slice(0, start).join(''),
    changed && markup('mark', {}, changed),
    words.slice(words.length - end).join(''),
  );
}
