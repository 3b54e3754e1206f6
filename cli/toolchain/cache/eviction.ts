/** Keeps the cache within its limit. Any file may be evicted at any time, except a compiler, a sysroot or a test's input in use. */
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { EXPECTED, parseBytes } from '../../support/quantities.js';
import { exists, namesIn } from '../host/files.js';
import { host, path } from '../host/host.js';
import { CACHE_PARTS, cacheRoot } from './cache.js';

const DEFAULT_LIMIT = '1GB';
/** With the default limit, trimming more often would only slow builds down. */
const TRIM_INTERVAL_MILLISECONDS = 10 * 60_000;
/** Files that a running command may still need are kept for this long. */
const DAY_MILLISECONDS = 86_400_000;
const MAY_BE_IN_USE = /^(compiler|sysroot|inputs|scratch)$|\.partial$/;
/**
 * A large class fills the cache with modules, and must still find its small results when it resumes.
 * The WebAssembly compiler alone cannot be made again without a network.
 */
const EVICTED_LAST = ['results', 'compiler'];

interface Entry {
  file: string;
  bytes: number;
  used: number;
  isProtected: boolean;
  rank: number;
}

const givenLimit = (): string | undefined => host.environmentVariable('OMP_WASM_CACHE_LIMIT');

export function cacheLimit(): number {
  const given = givenLimit() || DEFAULT_LIMIT;
  const bytes = parseBytes(given.trim());
  if (bytes === undefined)
    throw new UsageError(
      `OMP_WASM_CACHE_LIMIT needs ${EXPECTED.bytes}, not ${JSON.stringify(given)}`,
    );
  return bytes;
}

export function cacheBytes(): number {
  return entries().reduce((total, { bytes }) => total + bytes, 0);
}

/** Removes the least recently used files, and the scratch folders that killed builds left. */
export function trimCache(): void {
  const limit = cacheLimit();
  const stamp = path.join(cacheRoot(), 'trimmed');
  const last = host.files.stat(stamp)?.modifiedAt ?? 0;
  if (!givenLimit() && Date.now() - last < TRIM_INTERVAL_MILLISECONDS) return;
  host.files.write(stamp, '');
  const all = entries().sort((left, right) => left.rank - right.rank || left.used - right.used);
  let excess = all.reduce((total, { bytes }) => total + bytes, -limit);
  for (const { file, bytes, isProtected } of all) {
    const isAbandoned = path.basename(path.dirname(file)) === 'scratch';
    if (!isProtected && (excess > 0 || isAbandoned) && remove(file)) excess -= bytes;
  }
}

/** Removes only what omp-wasm made, because the user may keep other files in the same folder. */
export function clearCache(): void {
  for (const part of [...CACHE_PARTS, 'trimmed']) host.files.remove(path.join(cacheRoot(), part));
}

function entries(): Entry[] {
  return CACHE_PARTS.flatMap((part) => {
    const folder = path.join(cacheRoot(), part);
    return (exists(folder) ? namesIn(folder) : []).flatMap((name) => {
      const file = path.join(folder, name);
      const status = host.files.stat(file);
      if (!status) return [];
      const isRecent = Date.now() - status.modifiedAt < DAY_MILLISECONDS;
      const isProtected = isRecent && (MAY_BE_IN_USE.test(part) || MAY_BE_IN_USE.test(name));
      return {
        file,
        bytes: status.size,
        used: status.modifiedAt,
        isProtected,
        rank: EVICTED_LAST.indexOf(part),
      };
    });
  });
}

function remove(file: string): boolean {
  try {
    host.files.remove(file);
    return true;
  } catch {
    // Windows keeps a file that another process has open.
    return false;
  }
}
