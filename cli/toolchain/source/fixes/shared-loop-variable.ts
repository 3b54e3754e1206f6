/**
 *     #pragma omp parallel for shared(i, a)   →   #pragma omp parallel for shared(a)
 *     for (i = 0; …)                              for (i = 0; …)
 *
 * gcc gives the clause to the region, and the loop still has its own `i`. The region holds nothing
 * but the loop, so nothing uses the shared one. `simd` and `loop` write the last value back to it,
 * and are left alone.
 */
import { hasWord, listedIn } from '../tokens/openmp.js';
import { removeVariable } from './clauses.js';
import type { Fix } from './problem.js';

export const dropSharedLoopVariable: Fix = (unit, { message, notes }) => {
  const note = notes.find((each) => each.message === 'defined as shared');
  const { source, token, directive } = note ?? {};
  if (!message.startsWith('loop iteration variable') || !note || !source || !token || !directive)
    return false;
  if (!hasWord(directive, 'for') || hasWord(directive, 'simd')) return false;
  if (!listedIn(directive, 'shared', token.text).includes(token)) return false;
  unit.warn(note, `'${token.text}' is the loop's variable, so it is private and not shared`);
  const edits = removeVariable(source, token);
  return edits.length > 0 && source.rewrite(`shared ${token.start}`, { edits });
};
