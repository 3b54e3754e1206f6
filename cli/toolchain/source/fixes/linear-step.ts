/**
 *     #pragma omp parallel for linear(v: step)   →   … linear(v: step) firstprivate(step)
 *
 * The clause makes clang hand the variable to the region. Legal because OpenMP forbids a step to change
 * during the loop, so a copy has its value. Only a name that the IR shows to be lost is listed, and
 * not if the directive lists it elsewhere. What remains is refused by ir/passes/linear-steps.ts.
 */
import { findUncapturedSteps, STEP } from '../../ir/analysis/uncaptured-steps.js';
import { Module } from '../../ir/model/module.js';
import { insertAfter } from '../text/edits.js';
import { hasWord, listedIn, openMpWords } from '../tokens/openmp.js';
import { findAhead, range } from '../tokens/token.js';
import type { TranslationUnit } from '../translation-unit.js';

const DATA_CLAUSES = ['shared', 'private', 'firstprivate', 'lastprivate'];

/** Returns whether the unit changed. */
export function captureLinearSteps(unit: TranslationUnit, ir: string): boolean {
  const symbols = ir.includes(STEP)
    ? findUncapturedSteps(new Module(ir)).map(({ symbol }) => symbol)
    : [];
  const isLost = (name: string): boolean =>
    symbols.some(
      (symbol) => symbol.split('.').includes(name) || symbol.includes(`E${name.length}${name}`),
    );
  let hasChanged = false;
  for (const source of symbols.length > 0 ? unit.texts.files.values() : []) {
    for (const directive of source.tokens.filter((token) => hasWord(token, 'parallel'))) {
      const names = openMpWords(directive)
        .flatMap(({ text, next }) =>
          text === 'linear' ? range(findAhead(next?.next, ':'), next?.partner) : [],
        )
        .flatMap(({ kind, text }) => (kind === 'name' && isLost(text) ? text : []))
        .filter((name) =>
          DATA_CLAUSES.every((clause) => listedIn(directive, clause, name).length === 0),
        );
      const lastPart = directive.parts?.at(-1);
      if (!lastPart || names.length === 0) continue;
      const edits = [insertAfter(lastPart, ` firstprivate(${[...new Set(names)].join(', ')})`)];
      hasChanged =
        source.rewrite(`step ${directive.start}`, { edits, isHidden: true }) || hasChanged;
    }
  }
  return hasChanged;
}
