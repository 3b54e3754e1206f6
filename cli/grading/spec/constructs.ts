/** The OpenMP constructs that `require` and `forbid` may name, and whether a program executed them. */
import { entryPoints } from '../../../libomp-shim/entry-points.js';
import { CONSTRUCT_NOTE } from '../../toolchain/ir/construct-notes.js';

const WORDS = new Set(
  `parallel for sections section single master masked critical barrier atomic flush ordered task
  taskwait taskyield taskgroup taskloop simd loop scan scope cancel cancellation point teams
  distribute target data depobj if num_threads default shared private firstprivate lastprivate
  linear copyin copyprivate reduction task_reduction in_reduction schedule collapse nowait proc_bind
  read write update capture compare seq_cst depend untied final mergeable priority detach grainsize
  num_tasks nogroup filter hint allocate map static dynamic guided runtime auto lock`.split(/\s+/),
);
const LOCK_ROUTINE = /^omp_(set|test)_(nest_)?lock$/;
const SCHEDULE_KINDS = /^(static|dynamic|guided|runtime|auto)$/;

interface Part {
  word: string;
  /** The words and operators in its brackets. */
  inner: string[];
}

function partsOf(text: string): Part[] {
  const bare = text.replace(/^\s*(#\s*pragma\s+)?omp\s+/, '');
  return [...bare.matchAll(/(\w+)\s*(\((?:[^()]|\([^()]*\))*\))?/g)].map(
    ([, word = '', brackets = '']) => ({
      word,
      inner: brackets.match(/\w+|&&|\|\||[-+*&|^]/g) ?? [],
    }),
  );
}

export function unknownWordIn(requirement: string): string | undefined {
  const words = partsOf(requirement).map(({ word }) => word);
  return words.length === 0
    ? requirement
    : words.find((word) => !WORDS.has(word) && !(word.startsWith('omp_') && word in entryPoints));
}

/** A directive or a call that was executed. */
export interface Reached {
  text: string;
  /** The last name of its file, and its line. */
  place: string;
}

/**
 * Returns each directive or call that has all that the requirement names.
 * @param excluded The last names of the files whose constructs don't count.
 */
export function reachedConstructs(
  requirement: string,
  notes: Iterable<string>,
  excluded: ReadonlySet<string>,
): Reached[] {
  const wanted = partsOf(requirement);
  return [...notes].flatMap((note) => {
    const [, text = '', file = '', line = ''] = note.startsWith(CONSTRUCT_NOTE)
      ? (/^(.*?) at ([^]*):(\d+)$/.exec(note.slice(CONSTRUCT_NOTE.length)) ?? [])
      : [];
    const found = partsOf(text);
    const isMet = wanted.every((part) => found.some((other) => satisfies(other, part)));
    return isMet && !excluded.has(file) ? { text, place: `${file}:${line}` } : [];
  });
}

function satisfies(found: Part, wanted: Part): boolean {
  if (wanted.word === 'lock') return LOCK_ROUTINE.test(found.word);
  if (SCHEDULE_KINDS.test(wanted.word))
    return found.word === 'schedule' && found.inner.includes(wanted.word);
  return found.word === wanted.word && wanted.inner.every((item) => found.inner.includes(item));
}
