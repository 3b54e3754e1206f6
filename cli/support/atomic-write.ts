import fs from 'node:fs';
import { partialName } from './partial-name.js';

/** Readers see the old contents or the new, never a part, even if this process is killed. */
export function writeAtomically(file: string, contents: string | Uint8Array): void {
  const partial = partialName(file);
  try {
    fs.writeFileSync(partial, contents);
    fs.renameSync(partial, file);
  } finally {
    fs.rmSync(partial, { force: true });
  }
}
