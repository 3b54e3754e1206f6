/**
 * Compares lines and numbers by the rules of one comparison, and records which differences it
 * ignored.
 */
import type { Line, NumberToken, Tag } from './lines.js';
import { isSameNumber } from './numbers.js';

export type Reason =
  | Tag
  | 'order'
  | 'greeting'
  | 'parts'
  | 'sweep'
  | 'rounding'
  | 'rand'
  | 'build'
  | 'ranks'
  | 'ignored';

export const REASONS: Record<Reason, string> = {
  timer: 'a number that changes with the rate of the clock',
  'thread number': "a thread's number",
  'team size': 'a number of threads or ranks',
  order: 'the order of what is printed inside a parallel region',
  greeting: 'a line that threads print once each',
  parts: "the threads' partial results, which together give the sequential value",
  sweep: 'a line that is repeated for each number of threads',
  rounding: 'a difference in the last digits, within the tolerance',
  rand: 'which thread draws which number from rand(); it matches on one thread, and with rand() held constant',
  build: 'a line about OpenMP itself, which only one of the builds has',
  ranks: 'what the ranks other than 0 print',
  ignored: 'a line that matches a pattern to ignore',
};

export interface LeftOut {
  reason: Reason;
  why: string;
  /** The first line to which it applied. `number` is set if it applied to a number in that line. */
  line: string;
  number?: string;
  /** Which of the line's numbers that is, from 0. */
  column?: number;
}

export interface Difference {
  where: string;
  /** A few lines of each, from the first that differs. */
  expected: string[];
  actual: string[];
}

export interface Rules {
  tolerance: number;
  ignore: readonly RegExp[];
  /** Byte for byte. */
  exact: boolean;
  isAboutBuild?: (line: string) => boolean;
}

/**
 * Where the expected results come from: the same program's sequential build, a reference solution,
 * or the text of a spec.
 */
export type BaselineSource = 'sequential' | 'reference' | 'stated';

const MAX_LEFT_OUT = 30;
const SHOWN = { lines: 4, characters: 200 };

export class Matcher {
  private readonly leftOutByKind = new Map<string, LeftOut>();
  readonly largestTeam: number;

  /** @param teamSizes Every number of threads that the run could have printed. */
  constructor(
    readonly rules: Rules,
    readonly teamSizes: ReadonlySet<number>,
    private readonly source: BaselineSource,
    /** How many ranks ran for each one of the baseline's. */
    private readonly ranks = 1,
  ) {
    this.largestTeam = Math.max(...teamSizes);
  }

  /** Whether thread numbers and counts may differ. They may not if the spec states the output. */
  get allowsThreadDifferences(): boolean {
    return this.source !== 'stated';
  }

  get leftOut(): LeftOut[] {
    return [...this.leftOutByKind.values()];
  }

  leaveOut(reason: Reason, line: Line, column?: number): void {
    const key = ['order', 'ignored', 'rounding'].includes(reason)
      ? reason
      : `${reason} ${column ?? ''} ${line.template}`;
    if (this.leftOutByKind.has(key) || this.leftOutByKind.size === MAX_LEFT_OUT) return;
    const number = column === undefined ? undefined : line.numbers[column]?.text;
    this.leftOutByKind.set(key, {
      reason,
      why: REASONS[reason],
      line: shorten(line.text),
      number,
      column,
    });
  }

  withoutIgnored<Item extends Line>(lines: Item[]): Item[] {
    return lines.filter((line) => {
      const isIgnored = this.rules.ignore.some((pattern) => pattern.test(line.text));
      const reason = isIgnored
        ? 'ignored'
        : this.rules.isAboutBuild?.(line.text)
          ? 'build'
          : undefined;
      if (reason) this.leaveOut(reason, line);
      return !reason;
    });
  }

  /** @param free Columns that are not compared. */
  isSameLine(
    expected: Line | undefined,
    actual: Line | undefined,
    free?: ReadonlySet<number>,
  ): boolean {
    if (!expected || expected.template !== actual?.template) return false;
    const results = expected.numbers.map((number, column) =>
      free?.has(column) ? 'same' : this.compareNumbers(number, actual.numbers[column]),
    );
    if (results.includes(undefined)) return false;
    results.forEach((result, column) => {
      if (result && result !== 'same') this.leaveOut(result, actual, column);
    });
    return true;
  }

  /** Returns 'same', or the reason why the difference is allowed, or undefined if it is not. */
  compareNumbers(
    expected: NumberToken,
    actual: NumberToken | undefined,
  ): Reason | 'same' | undefined {
    if (!actual) return undefined;
    const { tag, value } = expected;
    if (tag === 'timer') return tag;
    if (expected.text === actual.text) return 'same';
    if (isSameNumber(expected, actual, this.rules.tolerance))
      return value === actual.value ? 'same' : 'rounding';
    const step = actual.value - value;
    if (tag === 'thread number' && Number.isInteger(step) && step > 0 && step < this.largestTeam)
      return tag;
    if (tag === 'team size' && value === 0 && step === 1) return tag;
    if (this.allowsThreadDifferences && expected.text === '1' && actual.value === this.ranks)
      return 'team size';
    const mayBeTeamSize =
      tag === 'team size' || (this.source === 'sequential' && expected.text === '1');
    return mayBeTeamSize && this.teamSizes.has(step + 1) ? 'team size' : undefined;
  }
}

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

function shorten(text: string): string {
  return text.length > SHOWN.characters ? `${text.slice(0, SHOWN.characters)}…` : text;
}
