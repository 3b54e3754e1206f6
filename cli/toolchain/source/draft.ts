/** One source on its way through the front end: its texts and flags, with the mends made so far. */
import type { Language } from '../file-kinds.js';
import type { SourceTexts } from './text/source-texts.js';
import type { Diagnostic } from './diagnostics.js';

export class Draft {
  readonly flags = new Set<string>();
  /** Included ahead of the source. */
  readonly headers = new Set<string>();
  readonly declarations = new Set<string>();
  /** Each by what it is about, so that withdrawing a mend can withdraw its warning. */
  readonly warnings = new Map<string, string>();
  /** Mends that are made at most once. */
  readonly tried = new Set<string>();
  mayPrecompile = true;

  constructor(
    readonly texts: SourceTexts,
    public language: Language,
    /** The user chose a standard. */
    readonly choices: { hasStandard: boolean },
  ) {}

  /** Returns whether the flags are new. */
  addFlags(...flags: string[]): boolean {
    const size = this.flags.size;
    for (const flag of flags) this.flags.add(flag);
    return this.flags.size > size;
  }

  /** True the first time only. */
  isFirstTry(mend: string): boolean {
    return !this.tried.has(mend) && Boolean(this.tried.add(mend));
  }

  warn(
    { file, line, column }: Diagnostic,
    message: string,
    about = `${file}:${line}:${message}`,
  ): void {
    this.warnings.set(about, `${file}:${line}:${column}: warning: ${message}\n`);
  }

  /** The user's text from that place on. */
  textFrom(place: Diagnostic): string {
    const text = this.texts.find(place.file)?.text ?? '';
    return text.slice(offsetOf(text, place));
  }

  /** Replaces the first match from that place on, and returns whether there was one. Keeps lines. */
  edit(
    place: Diagnostic,
    pattern: RegExp,
    replace: (found: string, ...groups: string[]) => string,
  ): boolean {
    const source = this.texts.find(place.file);
    if (!source) return false;
    const before = source.text;
    const offset = offsetOf(before, place);
    source.text = before.slice(0, offset) + before.slice(offset).replace(pattern, replace);
    return source.text !== before;
  }

  mentions(pattern: RegExp): boolean {
    return [...this.texts.files.values()].some(({ text }) => pattern.test(text));
  }
}

function offsetOf(text: string, { line, column }: Diagnostic): number {
  const lines = text.split('\n', line);
  const start = Buffer.from(lines.pop() ?? '')
    .subarray(0, column - 1)
    .toString();
  return lines.reduce((total, { length }) => total + length + 1, start.length);
}
