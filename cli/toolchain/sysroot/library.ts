/** Builds one library of the sysroot on first use, and finds it in the cache afterwards. */
import fs from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { packageRoot } from '../../../runtime-wasm/node/package-root.js';
import { partialName } from '../../support/atomic-write.js';
import { limitJobs } from '../../support/concurrency.js';
import { cacheFolder, digest, markUsed } from '../cache/cache.js';
import { runToolOrThrow, type Tool, zigVersion } from '../host/tools.js';

/** One command that writes one object, given the scratch folder and the object's path. */
export type Step = (scratch: string, object: string) => { tool: Tool; args: string[] };

export interface Library {
  name: string;
  /** What the progress display calls it. */
  title: string;
  /** Everything, apart from the compiler's version, that decides the library's contents. */
  inputs: string[];
  steps(): Step[];
}

export interface Progress {
  title: string;
  done: number;
  /** Zero while another process is building the library. */
  total: number;
}

export interface SysrootOptions {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}

/** Exists only in a packed package. */
export const SHIPPED_SYSROOT = path.join(packageRoot, 'sysroot');

const STALE_LOCK_MILLISECONDS = 5000;

export function compileStep(source: string, flags: string[]): Step {
  return (_scratch, object) => ({ tool: 'clang', args: [...flags, '-c', source, '-o', object] });
}

/** Returns the path of the library's archive. */
export async function ensureLibrary(library: Library, options: SysrootOptions): Promise<string> {
  const name = `${library.name}-${digest(zigVersion, ...library.inputs)}.a`;
  const shipped = path.join(SHIPPED_SYSROOT, name);
  if (fs.existsSync(shipped)) return shipped;
  const archive = path.join(cacheFolder('sysroot'), name);
  if (markUsed(archive)) return archive;

  const release = await lock(archive, () => {
    options.signal?.throwIfAborted();
    options.onProgress?.({ title: library.title, done: 0, total: 0 });
  });
  try {
    if (!fs.existsSync(archive)) await buildLibrary(library, archive, options);
  } finally {
    await release();
  }
  return archive;
}

/**
 * The lock only saves work: the archive appears by an atomic rename, so it is whole even if two
 * processes build it. The lock of a killed process goes stale, and is taken over.
 */
async function lock(archive: string, onWait: () => void): Promise<() => Promise<void>> {
  const { default: lockfile } = await import('proper-lockfile');
  const settings = { realpath: false, stale: STALE_LOCK_MILLISECONDS, onCompromised: () => {} };
  for (;;) {
    try {
      const release = await lockfile.lock(archive, settings);
      return () => release().catch(() => {});
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ELOCKED') throw error;
    }
    onWait();
    await new Promise((resolve) => setTimeout(resolve, 250));
  }
}

async function buildLibrary(
  library: Library,
  archive: string,
  { onProgress, signal }: SysrootOptions,
): Promise<void> {
  removeAbandonedScratch(archive);
  const scratch = partialName(archive);
  fs.mkdirSync(scratch);
  const limit = limitJobs(availableParallelism(), signal);
  const steps = library.steps();
  const progress = { title: library.title, done: 0, total: steps.length };
  const failures: unknown[] = [];
  try {
    onProgress?.({ ...progress });
    const objects = await limit.map(steps, async (step, index) => {
      const object = `${index}.o`;
      if (failures.length > 0) return object;
      const { tool, args } = step(scratch, object);
      await runToolOrThrow(tool, args, { cwd: scratch, signal }).catch((error: unknown) => {
        failures.push(error);
      });
      onProgress?.({ ...progress, done: ++progress.done });
      return object;
    });
    if (failures.length > 0) throw failures[0];
    await runToolOrThrow('ar', ['rcs', '--format=gnu', 'all.a', ...objects], {
      cwd: scratch,
      signal,
    });
    fs.renameSync(path.join(scratch, 'all.a'), archive);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

function removeAbandonedScratch(archive: string): void {
  const { dir, base } = path.parse(archive);
  for (const name of fs.readdirSync(dir)) {
    if (!name.startsWith(base) || !name.endsWith('.partial')) continue;
    fs.rmSync(path.join(dir, name), { recursive: true, force: true, maxRetries: 3 });
  }
}
