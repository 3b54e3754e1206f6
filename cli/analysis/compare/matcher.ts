/** Compares lines and numbers by the rules of one comparison, and records which differences it allowed. */
import { NULL_GUARD_BYTES } from '../../../runtime-wasm/abi.js';
import type { BaselineSource } from './baseline.js';
import { type Difference, shorten } from './difference.js';
import { doubtAbout, nearMiss } from './doubts.js';
import type { Sources } from './evidence/sources.js';
import type { Line, NumberToken, Tag } from './lines.js';
import { agreementOf, isInteger, mayBeRounding, type Precision } from './numbers.js';
import { type LeftOut, type Reason, REASONS } from './reasons.js';
import type { ValueRules } from './values/labels.js';

export interface Rules {
  tolerance: number;
  ignore: readonly RegExp[];
  /** Byte for byte. */
  exact: boolean;
  /** What the judged run was told of the number of cores; by default the machine's. */
  cores?: number;
  isAboutBuild?: (line: string) => boolean;
  /** If set, only the result values of standard output are compared. */
  values?: ValueRules;
  /** If set, a number that misses narrowly is accepted with a doubt. That is never for a verdict. */
  nearMisses?: { sumsFloats: boolean };
}

/** The run that is judged. */
export interface RunFacts {
  source: BaselineSource;
  /** Every number of threads that it could have printed. */
  teamSizes: ReadonlySet<number>;
  /** How many ranks ran for each one of the baseline's. */
  ranks: number;
  /** The address after its global variables. */
  staticEnd: number;
}

export interface Excuse {
  reason: Reason;
  doubt?: string;
  /** More runs may prove it or rule it out. */
  isGuess?: boolean;
}

const MAX_LEFT_OUT = 30;
/** See `Precision`. Where wording is free, so is the format, and fewer digits are taken as rounded. */
const ROUNDED_FROM_DIGITS = { text: 6, values: 4 };

export class Matcher {
  readonly largestTeam: number;
  /** What probes of the judged program showed about the text that is being compared. */
  sources: Sources | undefined;
  isGuessed = false;
  /** Two numbers differed by little enough that rounding errors may be the cause. */
  mayBeRounding = false;
  private readonly leftOutByKind = new Map<string, LeftOut>();
  private readonly doubtsByKind = new Map<string, string>();
  private readonly kindsByTemplate = new Map<string, number>();
  private readonly kindsByLine = new WeakMap<Line, number>();
  private readonly precision: Precision;

  constructor(
    readonly rules: Rules,
    readonly run: RunFacts,
  ) {
    this.largestTeam = Math.max(...run.teamSizes);
    const roundedFromDigits = ROUNDED_FROM_DIGITS[rules.values ? 'values' : 'text'];
    this.precision = { tolerance: rules.tolerance, roundedFromDigits };
  }

  /** Whether thread numbers and counts may differ. They may not if the spec states the output. */
  get allowsThreadDifferences(): boolean {
    return this.run.source !== 'stated';
  }

  /** Only then may the judged program's own probes excuse an expected number. */
  get isSameProgram(): boolean {
    return this.run.source === 'sequential';
  }

  get leftOut(): LeftOut[] {
    return [...this.leftOutByKind.values()];
  }

  get doubts(): string[] {
    return [...this.doubtsByKind.values()];
  }

  excuse({ reason, doubt, isGuess = false }: Excuse, line: Line, column?: number): void {
    this.isGuessed ||= isGuess;
    if (doubt) this.doubt(doubt, line, column);
    const key = ['order', 'ignored', 'rounding'].includes(reason)
      ? reason
      : `${reason} ${column ?? ''} ${this.kindOf(line)}`;
    if (this.leftOutByKind.has(key) || this.leftOutByKind.size === MAX_LEFT_OUT) return;
    const number = column === undefined ? undefined : line.numbers[column]?.text;
    const why = REASONS[reason];
    this.leftOutByKind.set(key, { reason, why, line: shorten(line.text), number, column });
  }

  /** Only the first doubt about each kind of line is kept. */
  doubt(doubt: string, line: Line, column?: number): void {
    const key = `${column ?? ''} ${this.kindOf(line)}`;
    if (this.doubtsByKind.has(key) || this.doubtsByKind.size === MAX_LEFT_OUT) return;
    this.doubtsByKind.set(key, `In "${shorten(line.text.trim())}", ${doubt}`);
  }

  /** A short key for a line's template, which may be as long as the whole output. */
  private kindOf(line: Line): number {
    const { kindsByLine, kindsByTemplate } = this;
    let kind = kindsByLine.get(line);
    if (kind === undefined) {
      kind = kindsByTemplate.get(line.template) ?? kindsByTemplate.size;
      kindsByTemplate.set(line.template, kind);
      kindsByLine.set(line, kind);
    }
    return kind;
  }

  /** If the comparison finds a difference, what it allowed on the way is forgotten. */
  attempt<Result extends Difference | boolean | undefined>(compare: () => Result): Result {
    const maps = [this.leftOutByKind, this.doubtsByKind];
    const sizes = maps.map(({ size }) => size);
    const difference = compare();
    if (difference)
      for (const [index, map] of maps.entries())
        for (const key of [...map.keys()].slice(sizes[index])) map.delete(key);
    return difference;
  }

  withoutIgnored<Item extends Line>(lines: Item[]): Item[] {
    return lines.filter((line) => {
      const reason = this.reasonToIgnore(line);
      if (reason) this.excuse({ reason }, line);
      return !reason;
    });
  }

  private reasonToIgnore(line: Line): Reason | undefined {
    if (this.rules.ignore.some((pattern) => pattern.test(line.text))) return 'ignored';
    if (this.rules.isAboutBuild?.(line.text)) return 'build';
    return this.isSameProgram && this.sources?.isAboutSettings(line) ? 'setting' : undefined;
  }

  /** @param free Columns that are not compared. */
  isSameLine(
    expected: Line | undefined,
    actual: Line | undefined,
    free?: ReadonlySet<number>,
  ): boolean {
    if (!expected || expected.template !== actual?.template) return false;
    const results = expected.numbers.map((number, column) => {
      const other = actual.numbers[column] as NumberToken;
      if (free?.has(column)) return 'same';
      return (
        this.bySource(number, other) ??
        this.byValue(number, other) ??
        this.byGuess(number, other, actual)
      );
    });
    if (results.includes(undefined)) return false;
    results.forEach((result, column) => {
      if (result && result !== 'same') this.excuse(result, actual, column);
    });
    return true;
  }

  /** Returns 'same', or why two results may differ as they do, or undefined if they may not. */
  byValue(expected: NumberToken, actual: NumberToken): Excuse | 'same' | undefined {
    const { tolerance, nearMisses } = this.rules;
    const agreement = agreementOf(expected, actual, this.precision);
    if (agreement === 'same') return agreement;
    const isGuess = agreement === 'last digit' && this.run.source !== 'stated';
    if (tolerance > 0 && (isGuess || (!agreement && mayBeRounding(expected, actual))))
      this.mayBeRounding = true;
    if (agreement) {
      const doubt = doubtAbout(agreement, expected, actual, tolerance);
      return { reason: 'rounding', doubt, isGuess };
    }
    const doubt = nearMisses && nearMiss(expected, actual, { tolerance, ...nearMisses });
    return doubt ? { reason: 'rounding', doubt } : undefined;
  }

  private bySource(expected: NumberToken, actual: NumberToken): Excuse | undefined {
    const reason = expected.tag ?? (this.isSameProgram ? actual.tag : undefined);
    if (reason === 'timer') return { reason };
    if (!reason || expected.text === actual.text || !isInteger(actual)) return undefined;
    const step = actual.value - expected.value;
    const isPossible =
      reason === 'thread number'
        ? actual.value >= 0 && Math.abs(step) < this.largestTeam
        : reason !== 'team size' || actual.tag === reason || this.run.teamSizes.has(step + 1);
    return isPossible ? this.byTag(reason, expected, actual) : undefined;
  }

  /**
   * A program that sets its number of threads prints the same in both builds. So a number above 1
   * that still grows with the team may be a result to which the team's size was added.
   */
  byTag(reason: Tag, expected: NumberToken, actual: NumberToken): Excuse {
    if (reason !== 'team size' || !this.isSameProgram || expected.value <= 1) return { reason };
    const doubt = `${actual.text} grows with the number of threads, but is not that number. If it is a result, it should be ${expected.text}.`;
    return { reason, doubt, isGuess: true };
  }

  private byGuess(expected: NumberToken, actual: NumberToken, line: Line): Excuse | undefined {
    const { ranks, teamSizes } = this.run;
    const guess = (reason: Reason, what: string, isGuess: boolean): Excuse => ({
      reason,
      doubt: `${actual.text} was taken for ${what}. If it is a result, it should be ${expected.text}.`,
      isGuess,
    });
    if (!this.allowsThreadDifferences) return undefined;
    if (expected.text === '1' && actual.value === ranks)
      return guess('team size', 'the number of ranks, only because it is equal to that', false);
    if (!this.isSameProgram) return undefined;
    const isUntested = !this.sources?.isTested(line, 'team size');
    if (expected.text === '1' && teamSizes.has(actual.value) && isUntested)
      return guess('team size', 'a number of threads, only because it is equal to one', true);
    return this.mayBeGlobal(expected) && this.mayBeGlobal(actual)
      ? guess('address', 'the address of a global variable', true)
      : undefined;
  }

  /** No probe moves the address of a global variable that a stream prints. */
  mayBeGlobal({ text, value }: NumberToken): boolean {
    return text.startsWith('0x') && value >= NULL_GUARD_BYTES && value < this.run.staticEnd;
  }
}
