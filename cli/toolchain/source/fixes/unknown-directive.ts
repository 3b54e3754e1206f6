/**
 *     #pragma omp paralel for   →   (nothing)
 *
 * gcc ignores a `#pragma omp` whose first word it does not know. One that starts with a known word,
 * or with a macro, is left alone.
 */
import { remove } from '../text/edits.js';
import { type Fix, macrosOf } from './problem.js';

const FIRST_WORDS =
  `allocate assume assumes atomic barrier begin cancel cancellation critical declare
  depobj distribute end error flush for loop masked master metadirective nothing ordered parallel
  requires scan scope section sections simd single target task taskgroup taskloop taskwait taskyield
  teams threadprivate`.split(/\s+/);

export const ignoreUnknownDirective: Fix = (unit, problem) => {
  const { source, message } = problem;
  const parts = problem.directive?.parts;
  if (!message.startsWith('expected an OpenMP directive') || !source || !parts) return false;
  const first = parts[3]?.text ?? '';
  if (parts[1]?.text !== 'pragma' || FIRST_WORDS.includes(first) || macrosOf(unit).has(first))
    return false;
  const written = source.text.slice(parts[0]?.start, parts.at(-1)?.end).replace(/\s*\\\n\s*/g, ' ');
  // A character pasted from a PDF is an error of its own.
  if (parts.some(({ text }) => /\P{ASCII}/u.test(text))) return false;
  unit.warn(problem, `'${written}' is not an OpenMP directive, and is ignored`);
  return source.rewrite(`unknown directive ${parts[0]?.start ?? 0}`, { edits: parts.map(remove) });
};
