/** clang's errors, each tied to the user's token that it points at. */
import type { CompileError, Diagnostic } from '../diagnostics.js';
import type { TranslationUnit } from '../translation-unit.js';
import type { Rewrite, SourceText } from '../text/source-text.js';
import { Macros } from '../tokens/macros.js';
import { directiveName, type Token } from '../tokens/token.js';
import { tokenise } from '../tokens/tokenise.js';

export interface Located extends Diagnostic {
  /** Undefined outside the user's files. */
  source?: SourceText;
  /** Undefined in new text. For an error inside a macro, this is the macro's name. */
  token?: Token;
  /** The directive on whose line it points. */
  directive?: Token;
  /** The rewrite whose new text it points at. */
  rewrite?: Rewrite;
}

export interface Problem extends Located {
  notes: Located[];
}

/** Returns whether it changed the unit. */
export type Fix = (unit: TranslationUnit, problem: Problem) => boolean;

/** Must run before any further rewrite, as clang's columns are those of the text that it saw. */
export function locate(unit: TranslationUnit, error: CompileError): Problem {
  return { ...locateOne(unit, error), notes: error.notes.map((note) => locateOne(unit, note)) };
}

function locateOne(unit: TranslationUnit, diagnostic: Diagnostic): Located {
  const source = unit.texts.find(diagnostic.file);
  if (!source || source.tokens.some(renumbersLines)) return diagnostic;
  const { offset, column, rewrite } = source.originOf(diagnostic.line, diagnostic.column);
  const found = source.tokens.findLast(({ start }) => start <= offset);
  const token = (found?.parts ?? [found]).find((each) => each?.start === offset);
  const directive = found?.parts && offset <= found.end ? found : undefined;
  // Code beside a directive has that line too, but its columns are not those of the tokens.
  const blamed = rewrite ?? (directive && !token ? source.rewriteAround(directive) : undefined);
  return {
    ...diagnostic,
    column,
    source,
    rewrite: blamed,
    directive,
    token: rewrite ? undefined : token,
  };
}

/** After `#line`, clang's numbers no longer say where a token is. */
function renumbersLines(token: Token): boolean {
  return directiveName(token) === 'line' || token.parts?.[1]?.kind === 'number';
}

export function tokensOf(unit: TranslationUnit): Token[] {
  return [...unit.texts.files.values()].flatMap(({ allTokens }) => allTokens);
}

const macros = new WeakMap<TranslationUnit, Macros>();

export function macrosOf(unit: TranslationUnit): Macros {
  const known =
    macros.get(unit) ??
    new Macros([
      ...unit.choices.definitions.flatMap((each) => tokenise(`#define ${each.replace('=', ' ')}`)),
      ...[...unit.texts.files.values()].flatMap(({ tokens }) => tokens),
    ]);
  macros.set(unit, known);
  return known;
}
