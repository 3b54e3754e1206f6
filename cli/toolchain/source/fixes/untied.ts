/**
 *     #pragma omp task untied   →   #pragma omp task
 *
 * clang cuts an untied task into parts, and gets that wrong around a taskgroup. OpenMP lets an untied
 * task be run as a tied one, which is also what gcc does.
 *
 * A clause that comes from a macro has no token to remove. Then `untied` is defined away, and the
 * preprocessed texts with and without that definition must differ in nothing but such clauses.
 */
import { BuildError } from '../../build-error.js';
import type { TranslationUnit } from '../translation-unit.js';
import { hasWord, openMpWords } from '../tokens/openmp.js';
import { isOneOf, type Token } from '../tokens/token.js';
import { tokenise } from '../tokens/tokenise.js';
import { removeClause } from './clauses.js';

export function removeUntiedClauses(unit: TranslationUnit): void {
  for (const source of unit.texts.files.values())
    for (const clause of source.tokens.flatMap(untiedClauses))
      source.rewrite(`untied ${clause.start}`, {
        edits: removeClause(source, clause),
        isHidden: true,
      });
}

/** Returns whether the unit changed. */
export async function defineUntiedAway(
  unit: TranslationUnit,
  preprocess: (unit: TranslationUnit) => Promise<string>,
): Promise<boolean> {
  const isLeft = [...unit.texts.files.values()].some((source) =>
    source.allTokens.some((token) => token.text.includes('untied') && !source.isReplaced(token)),
  );
  if (!isLeft && !unit.choices.definitions.some((each) => each.includes('untied'))) return false;
  const before = codeLines(await preprocess(unit));
  const clauses = before
    .filter((line) => line.includes('untied'))
    .flatMap((line) => tokenise(line))
    .flatMap(untiedClauses);
  if (clauses.length === 0) return false;

  // Between commas a clause cannot vanish, so it becomes one that asks nothing.
  const needsClause = clauses.some(
    ({ previous, next }) => isOneOf(previous, ',') || isOneOf(next, ','),
  );
  const flag = needsClause ? '-Duntied=mergeable' : '-Duntied=';
  const trial = unit.copy();
  trial.addFlags(flag);
  const after = codeLines(await preprocess(trial));
  const isSame = (line: string, at: number): boolean =>
    line === after[at] || withoutHints(line) === withoutHints(after[at] ?? '');
  if (before.length === after.length && before.every(isSame)) return unit.addFlags(flag);
  const [source] = unit.texts.files.values();
  throw new BuildError(
    `${source?.name ?? ''}: error: omp-wasm cannot take the clause 'untied' from a macro while the ` +
      'word has another use too. That is a limit of omp-wasm; remove the clause, which gcc ignores\n',
  );
}

function untiedClauses(directive: Token): Token[] {
  if (!hasWord(directive, 'task', 'taskloop')) return [];
  return openMpWords(directive).filter(({ text }) => text === 'untied');
}

/** `__TIME__` may differ between two runs. */
function codeLines(preprocessed: string): string[] {
  return preprocessed
    .replace(/"\d\d:\d\d:\d\d"/g, '""')
    .split(/\r?\n/)
    .filter((line) => !/^(# \d|\s*$)/.test(line));
}

function withoutHints(line: string): string {
  return tokenise(line)
    .flatMap((token) => {
      const hints = openMpWords(token).filter((word) => isOneOf(word, 'untied', 'mergeable'));
      return token.parts?.filter((part) => !hints.includes(part)) ?? token;
    })
    .map(({ text }) => text)
    .join(' ');
}
