import { host, path } from '../host/host.js';
import { digest, digestFolder } from './cache.js';
import { mpiGuest, runtimeGuest, shimGuest } from '../target.js';

let identity: string | undefined;

/** Changes whenever our own code, our headers or the compiler do. Part of every cache key. */
export function toolchainIdentity(): string {
  return (identity ??= digest(
    headersIdentity(),
    digestFolder(path.join(host.folder('package'), 'dist')),
  ));
}

export function headersIdentity(): string {
  return digest(
    host.compilerVersion(),
    ...[runtimeGuest(), shimGuest(), mpiGuest()].map(digestFolder),
  );
}
