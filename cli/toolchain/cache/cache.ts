/** The folder in which the sysroot and compiled files are kept, under names made from content. */
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { exists } from '../host/files.js';
import { host, path } from '../host/host.js';

export const CACHE_PARTS = [
  'compiler',
  'sysroot',
  'headers',
  'objects',
  'modules',
  'results',
  'inputs',
  'scratch',
] as const;

const LOCK_RETRY_MILLISECONDS = 250;

export const cacheRoot = (): string => host.folder('cache');

/** Marks a file as just used, so that it is evicted last. Returns whether it exists. */
export function markUsed(file: string): boolean {
  try {
    host.files.touch(file);
    return true;
  } catch {
    return exists(file);
  }
}

/** Returns the named part of the cache, which it creates if need be. */
export function cacheFolder(part: (typeof CACHE_PARTS)[number]): string {
  const root = cacheRoot();
  const folder = path.resolve(root, part);
  try {
    host.files.makeFolder(folder);
    host.files.requireAccess(folder, 'write');
  } catch (error) {
    throw new UsageError(
      `cannot write to the cache folder ${root} (${(error as { code?: string }).code ?? ''}); ` +
        'set OMP_WASM_CACHE to a folder that you can write to',
    );
  }
  return folder;
}

/**
 * Gives the function that releases the lock. The lock only saves work: a file appears by an atomic
 * rename, so it is whole even if two processes make it.
 */
export async function waitForLock(file: string, onWait: () => void): Promise<() => Promise<void>> {
  for (;;) {
    const release = await host.tryLock(file);
    if (release) return release;
    onWait();
    await new Promise((resolve) => setTimeout(resolve, LOCK_RETRY_MILLISECONDS));
  }
}

export function digest(...parts: (string | Uint8Array)[]): string {
  return host.sha256(parts.flatMap((part) => [`${part.length}:`, part])).slice(0, 32);
}

const folderDigests = new Map<string, string>();

/** Hashes the names and contents of the files under a folder. A process reads each folder only once. */
export function digestFolder(folder: string): string {
  const known = folderDigests.get(folder);
  if (known) return known;
  const parts = host.files
    .list(folder)
    .sort((left, right) => (left.name < right.name ? -1 : 1))
    .flatMap((entry) => {
      const file = folder + path.sep + entry.name;
      return [entry.name, entry.isFolder ? digestFolder(file) : host.files.read(file)];
    });
  const result = digest(...parts);
  folderDigests.set(folder, result);
  return result;
}
