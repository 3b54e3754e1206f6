/** Writes a file that the user named, with errors in the user's terms. */
import fs from 'node:fs';
import path from 'node:path';
import { describeFileError } from '../../runtime-wasm/node/file-errors.js';
import { UsageError } from '../../runtime-wasm/usage-error.js';
import { writeAtomically } from './atomic-write.js';

/** Makes the file's folder, and fails now if the file could not be written later. */
export function prepareFile(file: string): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.accessSync(fs.existsSync(file) ? file : path.dirname(file), fs.constants.W_OK);
  } catch (error) {
    throw new UsageError(`cannot write ${file}: ${describeFileError(error)}`);
  }
  if (fs.statSync(file, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError(`cannot write ${file}: it is a folder`);
}

export function saveFile(file: string, contents: Uint8Array | string): void {
  try {
    // Renaming over something like /dev/null would replace it.
    if (fs.statSync(file, { throwIfNoEntry: false })?.isFile() === false)
      fs.writeFileSync(file, contents);
    else writeAtomically(file, contents);
  } catch (error) {
    throw new UsageError(`cannot write ${file}: ${describeFileError(error)}`);
  }
}
