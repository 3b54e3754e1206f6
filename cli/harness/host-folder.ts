import fs from 'node:fs';
import path from 'node:path';
import type { InitialEntry } from '../../runtime-wasm/wasi/memory-files.js';

/**
 * Makes a host folder the initial contents of in-memory file systems. Each file is read at most
 * once.
 */
export function entriesOf(folder: string): () => [string, InitialEntry][] {
  return once(() =>
    fs.readdirSync(folder).flatMap((name): [string, InitialEntry][] => {
      const file = path.join(folder, name);
      const found = statusOf(file);
      if (found?.isDirectory()) return [[name, { list: entriesOf(file) }]];
      return found?.isFile() ? [[name, { read: once(() => fs.readFileSync(file)) }]] : [];
    }),
  );
}

function statusOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file);
  } catch {
    // A broken link is skipped.
    return undefined;
  }
}

function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}
