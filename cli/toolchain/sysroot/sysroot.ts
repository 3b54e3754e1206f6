/** The sysroot is the set of libraries that programs are linked with. */
import { guest, stubs } from './guest.js';
import { libc } from './libc.js';
import { libcxx } from './libcxx.js';
import { ensureLibrary, type Library, type Progress, type SysrootOptions } from './library.js';
import { mpi } from './mpi.js';

export interface SysrootParts {
  cxx: boolean;
  stubs: boolean;
  mpi?: boolean;
}

/** In the order in which they are searched. */
export function sysrootLibraries(parts: SysrootParts): Library[] {
  return [
    ...(parts.mpi ? [mpi()] : []),
    guest(),
    libc(),
    ...(parts.cxx ? [libcxx()] : []),
    ...(parts.stubs ? [stubs()] : []),
  ];
}

/** Returns the archives that a program links against. */
export async function ensureSysroot(
  parts: SysrootParts,
  options: SysrootOptions,
): Promise<string[]> {
  const libraries = sysrootLibraries(parts);
  // They are built together, so that no core is idle between two. The progress shows one at a time.
  const unfinished = new Set(libraries);
  const builds = libraries.map((library) => {
    const onProgress = (progress: Progress): void => {
      if ([...unfinished][0] === library) options.onProgress?.(progress);
    };
    return ensureLibrary(library, { ...options, onProgress }).finally(() =>
      unfinished.delete(library),
    );
  });
  // After a failure, the others must still release their locks.
  await Promise.allSettled(builds);
  return Promise.all(builds);
}
