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

/** Returns the first place where one directive or call has all that the requirement names. */
export function placeReached(requirement: string, notes: Iterable<string>): string | undefined {
  const wanted = partsOf(requirement);
  for (const note of notes) {
    const [, text, place] = note.startsWith(CONSTRUCT_NOTE)
      ? (/^(.*?) at ([^]*:\d+)$/.exec(note.slice(CONSTRUCT_NOTE.length)) ?? [])
      : [];
    const found = partsOf(text ?? '');
    if (wanted.every((part) => found.some((other) => satisfies(other, part)))) return place;
  }
  return undefined;
}

function satisfies(found: Part, wanted: Part): boolean {
  if (wanted.word === 'lock') return LOCK_ROUTINE.test(found.word);
  if (SCHEDULE_KINDS.test(wanted.word))
    return found.word === 'schedule' && found.inner.includes(wanted.word);
  return found.word === wanted.word && wanted.inner.every((item) => found.inner.includes(item));
}
