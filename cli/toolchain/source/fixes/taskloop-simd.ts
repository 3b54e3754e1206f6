/**
 *     #pragma omp taskloop simd safelen(4)   →   #pragma omp taskloop lastprivate(i)
 *     for (i = 0; …)                             for (i = 0; …)
 *
 * After a `simd` loop its variable has the last value, and on a taskloop clang forgets to write it
 * back. `simd` and its clauses only permit vectors, so the loop means the same without them. A loop
 * that declares its variable is left alone, as is a `linear` clause of any other variable. What
 * cannot be rewritten, because a macro hides it, is refused.
 */
import { BuildError } from '../../build-error.js';
import type { TranslationUnit } from '../translation-unit.js';
import { insertAfter } from '../text/edits.js';
import { associatedLoops, hasWord, listedIn, openMpWords } from '../tokens/openmp.js';
import { isOneOf, type Token } from '../tokens/token.js';
import { tokenise } from '../tokens/tokenise.js';
import { removeClause } from './clauses.js';

const SIMD_WORDS = ['simd', 'safelen', 'simdlen', 'aligned', 'nontemporal', 'order', 'linear'];

export function dropSimdFromTaskloops(unit: TranslationUnit): void {
  for (const source of unit.texts.files.values()) {
    for (const directive of source.tokens) {
      const lastPart = directive.parts?.at(-1);
      if (!lastPart) continue;
      const variables = outerVariables(directive);
      const words = openMpWords(directive).filter((word) => isOneOf(word, ...SIMD_WORDS));
      const hasOtherLinear = words.some(({ text, next }) => {
        const first = next?.next;
        return (
          text === 'linear' && !(isOneOf(first, ...variables) && isOneOf(first?.next, ':', ')'))
        );
      });
      if (variables.length === 0 || hasOtherLinear) continue;
      const unlisted = variables.filter((name) =>
        ['private', 'lastprivate'].every(
          (clause) => listedIn(directive, clause, name).length === 0,
        ),
      );
      for (const word of words)
        source.rewrite(`simd ${word.start}`, { edits: removeClause(source, word), isHidden: true });
      const edits = unlisted.map((name) => insertAfter(lastPart, ` lastprivate(${name})`));
      source.rewrite(`last value ${directive.start}`, { edits, isHidden: true });
    }
  }
}

/** Runs after compiling, and never changes the unit. */
export async function refuseRemainingTaskloopSimd(
  unit: TranslationUnit,
  preprocess: (unit: TranslationUnit) => Promise<string>,
): Promise<void> {
  const sources = [...unit.texts.files.values()];
  const isLeft = (word: string): boolean =>
    sources.some((source) =>
      source.allTokens.some((token) => token.text.includes(word) && !source.isReplaced(token)),
    );
  if (!isLeft('taskloop') || !isLeft('simd')) return;
  const withoutLineMarkers = (await preprocess(unit)).replace(/^# \d.*/gm, '');
  const [variable] = tokenise(withoutLineMarkers).flatMap(outerVariables);
  if (variable === undefined) return;
  throw new BuildError(
    `${sources[0]?.name ?? ''}: error: omp-wasm cannot give '${variable}' its last value after this ` +
      "form of 'taskloop simd'. That is a limit of omp-wasm; declare the variable in the loop, or leave out 'simd'\n",
  );
}

/** The loop variables of a `taskloop simd` that are declared outside it. */
function outerVariables(directive: Token): string[] {
  if (!hasWord(directive, 'taskloop') || !hasWord(directive, 'simd')) return [];
  return associatedLoops(directive).flatMap(({ next }) =>
    next?.kind === 'name' && next.next?.text === '=' ? next.text : [],
  );
}
