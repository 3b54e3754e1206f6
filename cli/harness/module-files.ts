/** Names, finds and reads the files of built modules. */
import fs from 'node:fs';
import path from 'node:path';
import { STAMP_SECTION } from '../../runtime-wasm/abi.js';
import { hasComponentHeader, hasModuleHeader } from '../../runtime-wasm/binary/sections.js';
import { describeFileError } from '../../runtime-wasm/node/file-errors.js';
import { UsageError } from '../../runtime-wasm/usage-error.js';
import { isCode, isHeader, languageOf } from '../toolchain/source/file-kinds.js';

/** omp-wasm's stamp is a module's first section, so the section's name is within this many bytes. */
const STAMPED_START_BYTES = 32;

/** A module is named after its first source file or folder. */
export function moduleNameFor(names: string[]): string {
  const { base, name } = path.parse(path.resolve(names.find((each) => !isHeader(each)) ?? ''));
  return `${languageOf(base) ? name : base}.wasm`;
}

export function isModuleFile(file: string): boolean {
  if (/\.wasm$/i.test(file)) return true;
  const start = startOf(file);
  return hasModuleHeader(start) || hasComponentHeader(start);
}

export function readModule(file: string): Uint8Array {
  try {
    if (fs.statSync(file).isFile()) return fs.readFileSync(file);
  } catch (error) {
    throw new UsageError(`cannot read ${file}: ${describeFileError(error)}`);
  }
  throw new UsageError(`${file} is not a file`);
}

/** The most recent module in the folder, among those that omp-wasm built. */
export function newestModule(folder: string): string {
  const [newest] = fs
    .readdirSync(folder)
    .map((name) => path.join(folder, name))
    .filter((file) => /\.wasm$/i.test(file) && startOf(file).includes(STAMP_SECTION))
    .sort((left, right) => fs.statSync(right).mtimeMs - fs.statSync(left).mtimeMs);
  if (newest) return newest;
  throw new UsageError(
    'there is no built program in this folder; name a source file or a module, as in: omp-wasm run hello.c',
  );
}

export function checkOutputName(file: string): void {
  if (isCode(file)) {
    throw new UsageError(`${file} is the name of a source file, and will not be overwritten`);
  }
}

/** The first bytes of a file, or none if it is not a readable file. */
function startOf(file: string): Buffer {
  const start = Buffer.alloc(STAMPED_START_BYTES);
  try {
    if (!fs.statSync(file).isFile()) return start.subarray(0, 0);
    const fd = fs.openSync(file, 'r');
    const size = fs.readSync(fd, start);
    fs.closeSync(fd);
    return start.subarray(0, size);
  } catch {
    return start.subarray(0, 0);
  }
}
