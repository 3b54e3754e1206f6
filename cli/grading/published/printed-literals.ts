/** Cuts the reference's literals down to those that its output shows anyway. The others label nothing. */
import type { Baseline } from '../../analysis/compare/baseline.js';
import { NUMBER, readLines } from '../../analysis/compare/lines.js';
import { type Literals, stringFinder } from '../../analysis/compare/values/literals.js';

type Finder = ReturnType<typeof stringFinder>;

export function printedLiterals({ strings, numbers }: Literals, baselines: Baseline[]): Literals {
  const lines = baselines.flatMap(({ writes }) => readLines(writes.join('')));
  const printed = new Set(lines.flatMap((line) => line.numbers.map(({ value }) => value)));
  const isInString = stringFinder(strings);
  const pieces = new Set<string>();
  for (const text of new Set(lines.map((line) => line.text)))
    for (const span of text.matchAll(NUMBER))
      if (isInString(text, span)) pieces.add(pieceAround(text, span, isInString));
  return {
    strings: [...pieces].join('\n'),
    // Their order would be that of the source.
    numbers: [...printed].filter((value) => numbers.includes(value)),
  };
}

/** The shortest part of the line by which the number is found in a string. */
function pieceAround(text: string, span: RegExpExecArray, isInString: Finder): string {
  const [start, end] = [span.index, span.index + span[0].length];
  const isEnough = (from: number, to: number): boolean => {
    const piece = text.slice(from, to);
    const moved = Object.assign([...span], { index: start - from }) as RegExpExecArray;
    return isInString(piece, moved) && stringFinder(piece)(text, span);
  };
  for (let more = 1; more < text.length; more++) {
    if (more <= start && isEnough(start - more, end)) return text.slice(start - more, end);
    if (isEnough(start, end + more)) return text.slice(start, end + more);
  }
  return text;
}
