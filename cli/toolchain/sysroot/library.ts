/** Builds one library of the sysroot on first use, and finds it in the cache afterwards. */
import pLimit, { type LimitFunction } from 'p-limit';
import { partialName } from '../../support/partial-name.js';
import { cacheFolder, digest, markUsed, waitForLock } from '../cache/cache.js';
import { exists, namesIn } from '../host/files.js';
import { host, path, type Tool, type ToolOptions } from '../host/host.js';
import { ToolchainError } from '../toolchain-error.js';
import { batchesOf, objectOf } from './batches.js';
import type { Command, Step } from './step.js';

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

/** The libraries that were built when the package was packed, or installed from its sources. */
export const shippedSysroot = (): string => path.join(host.folder('package'), 'sysroot');

/** Libraries that are built together share the cores. */
let sharedLimit: LimitFunction | undefined;

/** Returns the path of the library's archive. */
export async function ensureLibrary(library: Library, options: SysrootOptions): Promise<string> {
  if (host.fetchLibrary) return host.fetchLibrary(library.name);
  const name = `${library.name}-${digest(host.compilerVersion(), ...library.inputs)}.a`;
  const shipped = path.join(shippedSysroot(), name);
  if (exists(shipped)) return shipped;
  const archive = path.join(cacheFolder('sysroot'), name);
  if (markUsed(archive)) return archive;

  const release = await waitForLock(archive, () => {
    options.signal?.throwIfAborted();
    options.onProgress?.({ title: library.title, done: 0, total: 0 });
  });
  try {
    if (!exists(archive)) await buildLibrary(library, archive, options);
  } finally {
    await release();
  }
  return archive;
}

async function buildLibrary(
  library: Library,
  archive: string,
  { onProgress, signal }: SysrootOptions,
): Promise<void> {
  removeAbandonedScratch(archive);
  const scratch = partialName(archive);
  host.files.makeFolder(scratch);
  const limit = (sharedLimit ??= pLimit(host.cores()));
  const steps = library.steps();
  const progress = { title: library.title, done: 0, total: steps.length };
  const failures: unknown[] = [];
  const run = ({ tool, args }: Command): Promise<string> =>
    runToolOrThrow(tool, args, { cwd: scratch, signal });
  try {
    onProgress?.({ ...progress });
    const batches = batchesOf(steps, scratch, (args) => run({ tool: 'clang', args }));
    await limit.map(batches, async (batch) => {
      if (failures.length > 0) return;
      await batch
        .prepare()
        .then(run)
        .catch((error: unknown) => failures.push(error));
      onProgress?.({ ...progress, done: (progress.done += batch.size) });
    });
    if (failures.length > 0) throw failures[0];
    const objects = steps.map((_step, index) => objectOf(index));
    await run({ tool: 'ar', args: ['rcs', '--format=gnu', 'all.a', ...objects] });
    host.files.rename(path.join(scratch, 'all.a'), archive);
  } finally {
    host.files.remove(scratch);
  }
}

/** Returns its standard error. The sysroot's sources are ours, so a failure is never the user's fault. */
export async function runToolOrThrow(
  tool: Tool,
  args: readonly string[],
  options?: ToolOptions,
): Promise<string> {
  const { succeeded, stderr } = await host.runTool(tool, args, options);
  if (!succeeded) throw new ToolchainError(`${tool} failed while building the sysroot:\n${stderr}`);
  return stderr;
}

function removeAbandonedScratch(archive: string): void {
  const [dir, base] = [path.dirname(archive), path.basename(archive)];
  for (const name of namesIn(dir)) {
    if (!name.startsWith(base) || !name.endsWith('.partial')) continue;
    host.files.remove(path.join(dir, name));
  }
}
