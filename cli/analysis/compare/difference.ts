/** The first place where two outputs differ, as it is shown. */
import type { Line } from './lines.js';

export interface Difference {
  where: string;
  /** A few lines of each, from the first that differs. */
  expected: string[];
  actual: string[];
}

const SHOWN = { lines: 4, characters: 200 };

export function differenceOf(
  where: string,
  expected: readonly Pick<Line, 'text'>[],
  actual: readonly Pick<Line, 'text'>[],
): Difference {
  const [left = '', right = ''] = [expected[0]?.text, actual[0]?.text];
  let same = 0;
  while (same < left.length && left[same] === right[same]) same++;
  // On a long line, the view starts shortly before the difference.
  const start = same > SHOWN.characters / 4 ? same - 20 : 0;
  const show = (lines: typeof expected): string[] =>
    lines
      .slice(0, SHOWN.lines)
      .map(({ text }, index) => shorten(index === 0 && start > 0 ? `…${text.slice(start)}` : text));
  return { where, expected: show(expected), actual: show(actual) };
}

export function shorten(text: string): string {
  return text.length > SHOWN.characters ? `${text.slice(0, SHOWN.characters)}…` : text;
}
