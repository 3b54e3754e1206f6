/** Keeps the cache within its limit. Any of its files may go at any time but the sysroot in use. */
import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { EXPECTED, parseBytes } from '../../support/quantities.js';
import { CACHE_PARTS, cacheRoot } from './cache.js';

const DEFAULT_LIMIT = '1GB';
/** Under the default limit, looking more often would only slow builds down. */
const REST_MILLISECONDS = 10 * 60_000;
/** What running commands may need is left alone for this long. */
const DAY_MILLISECONDS = 86_400_000;
const MAY_BE_IN_USE = /^(sysroot|scratch)$|\.partial$/;

interface Entry {
  file: string;
  bytes: number;
  used: number;
  isSpared: boolean;
}

export function cacheLimit(): number {
  const given = process.env.OMP_WASM_CACHE_LIMIT || DEFAULT_LIMIT;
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

/** Removes what was used longest ago. */
export function trimCache(): void {
  const limit = cacheLimit();
  const stamp = path.join(cacheRoot(), 'trimmed');
  const last = fs.statSync(stamp, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (!process.env.OMP_WASM_CACHE_LIMIT && Date.now() - last < REST_MILLISECONDS) return;
  fs.writeFileSync(stamp, '');
  const all = entries().sort((left, right) => left.used - right.used);
  let excess = all.reduce((total, { bytes }) => total + bytes, -limit);
  for (const { file, bytes, isSpared } of all) {
    const isAbandoned = path.basename(path.dirname(file)) === 'scratch';
    if (!isSpared && (excess > 0 || isAbandoned) && remove(file)) excess -= bytes;
  }
}

/** Only our own parts go, as the folder may be one that the user keeps other things in. */
export function clearCache(): void {
  for (const part of [...CACHE_PARTS, 'trimmed'])
    fs.rmSync(path.join(cacheRoot(), part), { recursive: true, force: true, maxRetries: 3 });
}

function entries(): Entry[] {
  return CACHE_PARTS.flatMap((part) => {
    const folder = path.join(cacheRoot(), part);
    return (fs.existsSync(folder) ? fs.readdirSync(folder) : []).flatMap((name) => {
      const file = path.join(folder, name);
      const status = fs.lstatSync(file, { throwIfNoEntry: false });
      if (!status) return [];
      const isRecent = Date.now() - status.mtimeMs < DAY_MILLISECONDS;
      const isSpared = isRecent && (MAY_BE_IN_USE.test(part) || MAY_BE_IN_USE.test(name));
      return { file, bytes: status.size, used: status.mtimeMs, isSpared };
    });
  });
}

function remove(file: string): boolean {
  try {
    fs.rmSync(file, { recursive: true, force: true });
    return true;
  } catch {
    // Windows keeps a file that another process has open.
    return false;
  }
}
