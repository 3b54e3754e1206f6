/** One source on its way through the front end: its texts and flags, with the fixes made so far. */
import type { Language } from './file-kinds.js';
import type { Diagnostic } from './diagnostics.js';
import type { SourceTexts } from './text/source-texts.js';

export interface UserChoices {
  /** The user chose a standard. */
  hasStandard: boolean;
  /** The program has no other source. */
  isAlone: boolean;
  /** The teacher's files, if this source is one of them. */
  provided?: readonly string[];
  /** What follows each `-D`. */
  definitions: string[];
}

export class TranslationUnit {
  flags = new Set<string>();
  /** Included ahead of the source. */
  headers = new Set<string>();
  declarations = new Set<string>();
  /** The key says what a warning is about, so that undoing a fix can remove its warning. */
  readonly warnings = new Map<string, string>();
  /** Fixes that are made at most once. */
  readonly tried = new Set<string>();
  /** Flags that were added on a guess, and the errors that they were meant to fix. */
  guess?: { flags: string[]; errors: string[] };
  mayPrecompile = true;

  constructor(
    readonly texts: SourceTexts,
    public language: Language,
    readonly choices: UserChoices,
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
  copy(texts = this.texts): TranslationUnit {
    const copy = new TranslationUnit(texts, this.language, this.choices);
    copy.flags = new Set(this.flags);
    copy.headers = this.headers;
    copy.declarations = this.declarations;
    return copy;
  }
}
