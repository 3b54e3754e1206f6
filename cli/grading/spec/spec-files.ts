/** Finds and reads the files that a spec names, and lists them so that no submission gets one. */
import fs from 'node:fs';
import path from 'node:path';
import { describeFileError } from '../../../runtime-wasm/node/file-errors.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { formatBytes } from '../../support/quantities.js';
import type { Key, SpecDocument } from './document.js';
import { MAX_INPUT_BYTES } from './stored.js';

export class SpecFiles {
  /** Absolute. A file that is named through a link, or in another case, is here under both its paths. */
  readonly paths = new Set<string>();
  readonly folder: string;

  constructor(
    specFile: string | undefined,
    private readonly document: SpecDocument,
  ) {
    this.folder = path.resolve(specFile ?? '', '..');
    if (specFile !== undefined) this.locate(path.resolve(specFile));
  }

  locate(name: string): string {
    const file = path.resolve(this.folder, name);
    this.paths.add(file);
    if (fs.existsSync(file)) this.paths.add(fs.realpathSync.native(file));
    return file;
  }

  read(key: Key, name: string): Buffer {
    return this.open(key, name, (file) => {
      if (fs.statSync(file).size > MAX_INPUT_BYTES)
        this.refuse(key, `${name} is larger than ${formatBytes(MAX_INPUT_BYTES)}`);
      return fs.readFileSync(file);
    });
  }

  /** @throws UsageError at the key, if `use` cannot read the file or folder. */
  open<Result>(key: Key, name: string, use: (file: string) => Result): Result {
    try {
      return use(this.locate(name));
    } catch (error) {
      if (error instanceof UsageError) throw error;
      return this.refuse(key, `cannot read ${name}: ${describeFileError(error)}`);
    }
  }

  refuse(key: Key, message: string): never {
    throw new UsageError(this.document.errorAt(key, message));
  }

  warn(key: Key, message: string): void {
    this.document.warnings.push(this.document.errorAt(key, message));
  }
}
