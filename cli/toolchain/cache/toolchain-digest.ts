import { host, path } from '../host/host.js';
import { digest, digestFolder } from './cache.js';
import { mpiGuest, runtimeGuest, shimGuest } from '../target.js';

let known: string | undefined;

/** Changes whenever omp-wasm's code, its headers or the compiler do. Part of every cache key. */
export function toolchainDigest(): string {
  return (known ??= digest(
    headersDigest(),
    digestFolder(path.join(host.folder('package'), 'dist', 'bundle')),
  ));
}

export function headersDigest(): string {
  return digest(
    host.compilerVersion(),
    ...[runtimeGuest(), shimGuest(), mpiGuest()].map(digestFolder),
  );
}
