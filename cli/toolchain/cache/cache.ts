/** The folder in which the sysroot and compiled files are kept, under names made from content. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import envPaths from 'env-paths';
import { UsageError } from '../../../runtime-wasm/usage-error.js';

export const CACHE_PARTS = [
  'sysroot',
  'headers',
  'objects',
  'modules',
  'results',
  'scratch',
] as const;

export function cacheRoot(): string {
  return path.resolve(process.env.OMP_WASM_CACHE || envPaths('omp-wasm', { suffix: '' }).cache);
}

/** Returns whether the file is there. What was used longest ago is the first to be trimmed. */
export function markUsed(file: string): boolean {
  try {
    fs.utimesSync(file, new Date(), new Date());
    return true;
  } catch {
    return fs.existsSync(file);
  }
}

/** Returns the named part of the cache, which it creates if need be. */
export function cacheFolder(part: (typeof CACHE_PARTS)[number]): string {
  const root = cacheRoot();
  const folder = path.resolve(root, part);
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.accessSync(folder, fs.constants.W_OK);
  } catch (error) {
    throw new UsageError(
      `cannot write to the cache folder ${root} (${(error as NodeJS.ErrnoException).code ?? ''}); ` +
        'set OMP_WASM_CACHE to a folder that you can write to',
    );
  }
  return folder;
}

export function digest(...parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex').slice(0, 32);
}

const folderDigests = new Map<string, string>();

/** Covers the names and contents of every file under one of the package's own folders. */
export function digestFolder(folder: string): string {
  const known = folderDigests.get(folder);
  if (known) return known;
  const entries = fs.readdirSync(folder, { withFileTypes: true });
  const parts = entries
    .sort((left, right) => (left.name < right.name ? -1 : 1))
    .flatMap((entry) => {
      const file = folder + path.sep + entry.name;
      return [entry.name, entry.isDirectory() ? digestFolder(file) : fs.readFileSync(file)];
    });
  const result = digest(...parts);
  folderDigests.set(folder, result);
  return result;
}
