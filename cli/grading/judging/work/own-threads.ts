/** Whether a student's own code did anything with threads, where the teacher's starts some too. */
import { reachedConstructs } from '../../spec/constructs.js';

/** A sequential program may well use these. */
const NEEDS_NO_THREADS = /^(simd|declare|omp_(?!get_thread_num|(set|test)_(nest_)?lock))/;

/** @param excluded The last names of the teacher's files. */
export function usesThreads(notes: Iterable<string>, excluded: ReadonlySet<string>): boolean {
  return reachedConstructs('', notes, excluded).some(({ text }) => !NEEDS_NO_THREADS.test(text));
}
