/** The sysroot is the set of libraries that programs are linked with. */
import { guest, stubs } from './guest.js';
import { libc } from './libc.js';
import { libcxx } from './libcxx.js';
import { ensureLibrary, type SysrootOptions } from './library.js';
import { mpi } from './mpi.js';

export interface SysrootParts {
  cxx: boolean;
  stubs: boolean;
  mpi?: boolean;
}

/** Returns the archives that a program links against, in the order in which they are searched. */
export async function ensureSysroot(
  parts: SysrootParts,
  options: SysrootOptions,
): Promise<string[]> {
  const archives: string[] = [];
  for (const library of [
    ...(parts.mpi ? [mpi()] : []),
    guest(),
    libc(),
    ...(parts.cxx ? [libcxx()] : []),
    ...(parts.stubs ? [stubs()] : []),
  ]) {
    archives.push(await ensureLibrary(library, options));
  }
  return archives;
}
