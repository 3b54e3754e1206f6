import type { InitialEntry } from '../../runtime-wasm/wasi/memory-files.js';
import { kindOf, namesIn } from '../toolchain/host/files.js';
import { host, path } from '../toolchain/host/host.js';

/**
 * Makes a host folder the initial contents of in-memory file systems. Each file is read at most
 * once.
 */
export function entriesOf(folder: string): () => [string, InitialEntry][] {
  return once(() =>
    namesIn(folder).flatMap((name): [string, InitialEntry][] => {
      const file = path.join(folder, name);
      // A broken link is skipped.
      const kind = kindOf(file);
      if (kind === 'folder') return [[name, { list: entriesOf(file) }]];
      return kind === 'file' ? [[name, { read: once(() => host.files.read(file)) }]] : [];
    }),
  );
}

function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}
