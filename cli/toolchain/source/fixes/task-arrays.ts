/**
 *     #pragma omp task firstprivate(a)   →   int *saved = a copy of a on the heap;
 *     use(a);                                #pragma omp task firstprivate(saved)
 *                                            { int a[n]; copy saved to a; free(saved); use(a); }
 *
 * clang gives a task no private variable-length array, whether a clause asks for it or the default
 * does. So the array is copied when the task is created, as gcc does, and the task's statement sees
 * its copy under the same name and type. The directive's other clauses still mean the original.
 * task-array-copies.ts has the code for each language.
 */
import { insertAfter, insertBefore, replace } from '../text/edits.js';
import { associatedLoops, hasWord, listedIn } from '../tokens/openmp.js';
import { holdsNumber, isOneOf, range, skip, type Token } from '../tokens/token.js';
import { tokenise } from '../tokens/tokenise.js';
import { removeVariable } from './clauses.js';
import { declareAround, quietly } from './new-code.js';
import type { Fix } from './problem.js';
import { copyForCLoop, copyForCTask, copyForCxx } from './task-array-copies.js';

export const TASK_ARRAY_ERROR =
  /^arguments of OpenMP clause '(first)?private' .* variably-modified type/;
export const TASK_ARRAY_LIMIT =
  'cannot give this task its own copy of a variable-length array. That is a limit of omp-wasm; give ' +
  'the array a constant length, declare it inside the task, or share it with shared()';

export const copyTaskArray: Fix = (unit, { source, directive, message, notes }) => {
  const array = notes.flatMap(
    (note) => /^'(.+)' (?:defined|declared) here$/.exec(note.message)?.[1] ?? [],
  )[0];
  const lastPart = directive?.parts?.at(-1);
  if (!TASK_ARRAY_ERROR.test(message) || !source || !directive || !lastPart || !array) return false;
  const isLoop = hasWord(directive, 'taskloop');
  const head = isLoop ? associatedLoops(directive).at(-1)?.partner : directive;
  if (!head || !hasWord(directive, 'task', 'taskloop')) return false;
  if (listedIn(directive, 'lastprivate', array).length > 0) return false;

  const [asPrivate] = listedIn(directive, 'private', array);
  const [listed = asPrivate] = listedIn(directive, 'firstprivate', array);
  const key = `${array}_${directive.start}`;
  const request = {
    unit,
    array,
    rank: rankIn(message),
    key,
    directive,
    head,
    keepsValues: !asPrivate,
  };
  const copy = (unit.language === 'c++' ? copyForCxx : isLoop ? copyForCLoop : copyForCTask)(
    request,
  );
  if (!copy || request.rank === 0 || !unit.isFirstTry(`task array ${source.name} ${key}`))
    return false;
  const edits = [
    insertBefore(
      directive,
      quietly(unit, declareAround(`__outer_${key}`, copy.outside, copy.afterwards)),
    ),
    ...(listed ? removeVariable(source, listed) : []),
    insertAfter(lastPart, ` firstprivate(${copy.passed.join(', ')})`),
    insertAfter(head, quietly(unit, declareAround(`__inner_${key}`, copy.inside))),
    ...usesInHeads(directive, head, array).map((use) =>
      replace(use, quietly(unit, copy.whole ?? array)),
    ),
    ...(copy.edits ?? []),
  ];
  return source.rewrite(`task array ${key}`, { edits, isHidden: true, limit: TASK_ARRAY_LIMIT });
};

function usesInHeads(directive: Token, head: Token, array: string): Token[] {
  return range(directive, head).filter(
    ({ text, previous }) => text === array && !isOneOf(previous, '.', '->', '::'),
  );
}

/** clang's message ends with the array's type, without typedefs. */
function rankIn(message: string): number {
  const type = /'([^']*)'\)?$/.exec(message)?.[1] ?? '';
  let [rank, depth] = [0, 1];
  for (
    let at = tokenise(type).find(({ text }) => text === '[');
    at?.text === '[';
    at = skip(at), depth++
  )
    if (!holdsNumber(at)) rank = depth;
  return rank;
}
