/** Verdicts, messages and diffs, for the pages of `compare`, `predict` and `check`. */
import type { Difference } from '../../analysis/compare/difference.js';
import { element } from './dom.js';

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

export function verdictLabel(verdict: string): HTMLElement {
  const [symbol, tone] = SIGNS[verdict] ?? FAILED;
  const sign = element('span', { 'aria-hidden': 'true' }, `${symbol}\u00a0`);
  return element('span', { class: `verdict ${tone}` }, sign, verdict);
}

export function messageBlock(text: string): HTMLElement {
  return element('pre', { class: 'message' }, visible(text.trimEnd()));
}

/** Advice and findings write code between backticks. */
export function prose(text: string): (HTMLElement | string)[] {
  return visible(text)
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 ? element('code', {}, part) : part));
}

export function diffTable(
  { where, expected, actual }: Difference,
  headings: string[],
): HTMLElement {
  const cell = (lines: string[], other: string[], index: number): HTMLElement => {
    const line = lines[index];
    return line === undefined
      ? element('td', { class: 'faint' }, index === 0 && '(nothing)')
      : element('td', {}, markedLine(line, other[index] ?? ''));
  };
  const rows = Array.from({ length: Math.max(expected.length, actual.length) }, (_, index) =>
    element('tr', {}, cell(expected, actual, index), cell(actual, expected, index)),
  );
  return element(
    'table',
    { class: 'diff' },
    element('caption', {}, `The result differs ${visible(where)}.`),
    element('tr', {}, ...headings.map((heading) => element('th', { scope: 'col' }, heading))),
    ...rows,
  );
}

/** Highlights the words that differ: those between the two lines' common prefix and common suffix. */
function markedLine(line: string, other: string): HTMLElement {
  const wordsOf = (text: string): string[] => visible(text).match(/[\p{L}\p{N}.]+|./gsu) ?? [];
  const [words, otherWords] = [wordsOf(line), wordsOf(other)];
  const most = Math.min(words.length, otherWords.length);
  let [start, end] = [0, 0];
  while (start < most && words[start] === otherWords[start]) start++;
  while (start + end < most && words.at(-1 - end) === otherWords.at(-1 - end)) end++;
  const changed = words.slice(start, words.length - end).join('');
  return element(
    'code',
    {},
    words.slice(0, start).join(''),
    changed && element('mark', {}, changed),
    words.slice(words.length - end).join(''),
  );
}
