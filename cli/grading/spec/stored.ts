/**
 * Large input, generated input and the checker are files in the cache, and a spec has only their keys.
 * So they are hashed once, and are not sent to each process that judges a submission.
 */
import { cacheFolder, digest, markUsed } from '../../toolchain/cache/cache.js';
import { toolchainDigest } from '../../toolchain/cache/toolchain-digest.js';
import { host, path } from '../../toolchain/host/host.js';

export interface StoredInput {
  /** A digest of its contents, or of the program and the arguments that make it. */
  key: string;
  /** Its name in the program's folder. Undefined for standard input. */
  name?: string;
}

export const MAX_INPUT_BYTES = 256 << 20;

export function storedPath(key: string): string {
  return path.join(cacheFolder('inputs'), digest(toolchainDigest(), key));
}

/** If so, the cache keeps it for at least a day from now. */
export const isStored = (key: string): boolean => markUsed(storedPath(key));

/** Returns the key. */
export function store(bytes: Uint8Array, key = digest(bytes)): string {
  if (!isStored(key)) host.files.writeAtomically(storedPath(key), bytes);
  return key;
}

export const storedSize = (key: string): number => host.files.stat(storedPath(key))?.size ?? 0;

/** Returns fewer bytes at the end. */
export function readStored(key: string, start = 0, length = Infinity): Buffer {
  const [{ files }, file] = [host, storedPath(key)];
  return asBuffer(
    files.readPart?.(file, start, length) ?? files.read(file).slice(start, start + length),
  );
}

export const asBuffer = ({ buffer, byteOffset, length }: Uint8Array): Buffer =>
  Buffer.from(buffer, byteOffset, length);
