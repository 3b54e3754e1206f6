/** One source on its way through the front end: its texts and flags, with the fixes made so far. */
import type { Language } from './file-kinds.js';
import type { Diagnostic } from './diagnostics.js';
import type { SourceTexts } from './text/source-texts.js';

export interface Choices {
  /** The user chose a standard. */
  hasStandard: boolean;
  /** The program has no other source. */
  isAlone: boolean;
  /** What follows each `-D`. */
  definitions: string[];
}

export class Draft {
  flags = new Set<string>();
  /** Included ahead of the source. */
  headers = new Set<string>();
  declarations = new Set<string>();
  /** Each by what it is about, so that withdrawing a fix can withdraw its warning. */
  readonly warnings = new Map<string, string>();
  /** Fixes that are made at most once. */
  readonly tried = new Set<string>();
  /** Flags that were added on a guess, and the errors that they were meant to cure. */
  guess?: { flags: string[]; errors: string[] };
  mayPrecompile = true;

  constructor(
    readonly texts: SourceTexts,
    public language: Language,
    readonly choices: Choices,
  ) {}

  /** Returns whether the flags are new. */
  addFlags(...flags: string[]): boolean {
    const size = this.flags.size;
    for (const flag of flags) this.flags.add(flag);
    return this.flags.size > size;
  }

  /** True the first time only. */
  isFirstTry(fix: string): boolean {
    return !this.tried.has(fix) && Boolean(this.tried.add(fix));
  }

  warn(
    { file, line, column }: Diagnostic,
    message: string,
    about = `${file}:${line}:${message}`,
  ): void {
    this.warnings.set(about, `${file}:${line}:${column}: warning: ${message}\n`);
  }

  /** A copy to preprocess, whose flags can change apart from this one's. */
  copy(texts = this.texts): Draft {
    const copy = new Draft(texts, this.language, this.choices);
    copy.flags = new Set(this.flags);
    copy.headers = this.headers;
    copy.declarations = this.declarations;
    return copy;
  }
}
