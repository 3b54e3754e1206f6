/** clang's errors, each tied to the user's token that it points at. */
import type { CompileError, Diagnostic } from '../diagnostics.js';
import type { Draft } from '../draft.js';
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

/** Returns whether it changed the draft. */
export type Fix = (draft: Draft, problem: Problem) => boolean;

/** Must run before any further rewrite, as clang's columns are those of the text that it saw. */
export function locate(draft: Draft, error: CompileError): Problem {
  return { ...locateOne(draft, error), notes: error.notes.map((note) => locateOne(draft, note)) };
}

function locateOne(draft: Draft, diagnostic: Diagnostic): Located {
  const source = draft.texts.find(diagnostic.file);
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

export function tokensOf(draft: Draft): Token[] {
  return [...draft.texts.files.values()].flatMap(({ allTokens }) => allTokens);
}

const macros = new WeakMap<Draft, Macros>();

export function macrosOf(draft: Draft): Macros {
  const known =
    macros.get(draft) ??
    new Macros([
      ...draft.choices.definitions.flatMap((each) => tokenise(`#define ${each.replace('=', ' ')}`)),
      ...[...draft.texts.files.values()].flatMap(({ tokens }) => tokens),
    ]);
  macros.set(draft, known);
  return known;
}
