import path from 'node:path';
import { packageRoot } from '../../../runtime-wasm/node/package-root.js';
import { digest, digestFolder } from './cache.js';
import { MPI_GUEST, RUNTIME_GUEST, SHIM_GUEST } from '../target.js';
import { zigVersion } from '../host/tools.js';

let identity: string | undefined;

/** Changes whenever our own code, our headers or the compiler do. Part of every cache key. */
export function toolchainIdentity(): string {
  return (identity ??= digest(headersIdentity(), digestFolder(path.join(packageRoot, 'dist'))));
}

export function headersIdentity(): string {
  return digest(zigVersion, ...[RUNTIME_GUEST, SHIM_GUEST, MPI_GUEST].map(digestFolder));
}
