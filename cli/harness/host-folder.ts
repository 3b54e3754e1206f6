import fs from 'node:fs';
import path from 'node:path';
import type { InitialEntry } from '../../runtime-wasm/wasi/memory-files.js';

/** A folder of the user's own as the seed of private copies. Each file is read at most once. */
export function seedFrom(folder: string): () => [string, InitialEntry][] {
  return once(() =>
    fs.readdirSync(folder).flatMap((name): [string, InitialEntry][] => {
      const file = path.join(folder, name);
      const found = statusOf(file);
      if (found?.isDirectory()) return [[name, { list: seedFrom(file) }]];
      return found?.isFile() ? [[name, { read: once(() => fs.readFileSync(file)) }]] : [];
    }),
  );
}

function statusOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file);
  } catch {
    // A broken link is no file.
    return undefined;
  }
}

function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}
