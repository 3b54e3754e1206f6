/**
 *     #pragma omp task firstprivate(a)   →   int (*saved)[n] = a copy of a on the heap;
 *     use(a);                                #pragma omp task firstprivate(saved)
 *                                            { int a[n] = *saved; free(saved); use(a); }
 *
 * clang gives a task no private variable-length array, whether a clause asks for it or the default
 * does. So the array is copied when the task is created, as gcc does, and the task's statement sees
 * its copy under the same name and type. The directive's other clauses still mean the original.
 * task-array-copies.ts has the code for each language.
 */
import { insertAfter, insertBefore } from '../text/edits.js';
import { hasWord, listedIn, openMpWords } from '../tokens/openmp.js';
import { itemsOf, skip, type Token } from '../tokens/token.js';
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

export const copyTaskArray: Fix = (draft, { source, directive, message, notes }) => {
  const array = notes.flatMap(
    (note) => /^'(.+)' (?:defined|declared) here$/.exec(note.message)?.[1] ?? [],
  )[0];
  const lastPart = directive?.parts?.at(-1);
  if (!TASK_ARRAY_ERROR.test(message) || !source || !directive || !lastPart || !array) return false;
  const isLoop = hasWord(directive, 'taskloop');
  const head = isLoop ? endOfLoopHeads(directive) : directive;
  if (!head || !hasWord(directive, 'task', 'taskloop')) return false;
  if (listedIn(directive, 'lastprivate', array).length > 0) return false;

  const [asPrivate] = listedIn(directive, 'private', array);
  const [listed = asPrivate] = listedIn(directive, 'firstprivate', array);
  const key = `${array}_${directive.start}`;
  const request = {
    draft,
    array,
    rank: rankIn(message),
    key,
    directive,
    head,
    keepsValues: !asPrivate,
  };
  const copy = (draft.language === 'c++' ? copyForCxx : isLoop ? copyForCLoop : copyForCTask)(
    request,
  );
  if (!copy || !draft.isFirstTry(`task array ${source.name} ${key}`)) return false;
  const edits = [
    insertBefore(
      directive,
      quietly(draft, declareAround(`__outer_${key}`, copy.outside, copy.afterwards)),
    ),
    ...(listed ? removeVariable(source, listed) : []),
    insertAfter(lastPart, ` firstprivate(${copy.passed.join(', ')})`),
    insertAfter(head, quietly(draft, declareAround(`__inner_${key}`, copy.inside))),
    ...(copy.edits ?? []),
  ];
  return source.rewrite(`task array ${key}`, { edits, isHidden: true, limit: TASK_ARRAY_LIMIT });
};

/** clang's message ends with the array's type, without typedefs. */
function rankIn(message: string): number {
  const type = /'([^']*)'\)?$/.exec(message)?.[1] ?? '';
  let rank = 0;
  for (let at = tokenise(type).find(({ text }) => text === '['); at?.text === '['; at = skip(at))
    rank++;
  return rank;
}

/** The `)` of the innermost loop that the directive divides. */
function endOfLoopHeads(directive: Token): Token | undefined {
  const collapse = openMpWords(directive).find(({ text }) => text === 'collapse')?.next;
  const depth = collapse
    ? Number(
        itemsOf(collapse)
          .flat()
          .map(({ text }) => text)
          .join(' '),
      )
    : 1;
  let end: Token | undefined = Number.isInteger(depth) ? directive : undefined;
  for (let level = 0; level < depth && end; level++) {
    let loop: Token | undefined = end.next;
    while (loop?.text === '{') loop = loop.next;
    end = loop?.text === 'for' ? loop.next?.partner : undefined;
  }
  return end;
}
