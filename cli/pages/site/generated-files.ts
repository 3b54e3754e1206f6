/** Writes generated files into a folder. It overwrites or removes only unchanged files that it wrote earlier. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { describeFileError } from '../../../runtime-wasm/node/file-errors.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { saveFile } from '../../support/save-file.js';

/** This file has a heading, and then a line with the digest and the name of each file. */
const RECORD = '.omp-wasm-files';
const HEADING = '# The files here that omp-wasm wrote, and may replace.';

export function writeGeneratedFiles(folder: string, files: Map<string, Uint8Array>): void {
  makeFolder(folder);
  const record = path.join(folder, RECORD);
  const [heading, ...recorded] = readExisting(record)?.toString().split(/\r?\n/) ?? [HEADING];
  if (heading !== HEADING) refuse(record);
  const wanted = [...files].map(([name, contents]) => lineFor(name, contents));
  const present = [...files.keys()].flatMap((name) => {
    const contents = readExisting(path.join(folder, name));
    if (!contents) return [];
    const line = lineFor(name, contents);
    return recorded.includes(line) || wanted.includes(line)
      ? line
      : refuse(path.join(folder, name));
  });
  const stale = [...new Set(recorded)].filter((line) => isStale(line, folder, files));
  const saveRecord = (lines: string[]): void =>
    saveFile(record, [HEADING, ...lines, ''].join('\n'));
  // While writing, both the old and the new digests are recorded, so that an interrupted build can be repeated.
  saveRecord([...present, ...wanted, ...stale]);
  for (const [name, contents] of files) saveFile(path.join(folder, name), contents);
  for (const line of stale) fs.rmSync(path.join(folder, nameIn(line)));
  saveRecord(wanted);
}

const nameIn = (line: string): string => line.slice(line.indexOf('  ') + 2);

/** Whether the line is for a file of this folder that is no longer wanted, and is still as it was written. */
function isStale(line: string, folder: string, files: Map<string, Uint8Array>): boolean {
  const name = nameIn(line);
  if (files.has(name) || !/^\w[\w.-]*$/.test(name)) return false;
  const file = path.join(folder, name);
  const isFile = fs.lstatSync(file, { throwIfNoEntry: false })?.isFile() === true;
  return isFile && lineFor(name, fs.readFileSync(file)) === line;
}

function makeFolder(folder: string): void {
  try {
    fs.mkdirSync(folder, { recursive: true });
  } catch (error) {
    const isFile = (error as NodeJS.ErrnoException).code === 'EEXIST';
    throw new UsageError(
      isFile ? `${folder} is not a folder` : `cannot make ${folder}: ${describeFileError(error)}`,
    );
  }
}

function readExisting(file: string): Buffer | undefined {
  const status = fs.lstatSync(file, { throwIfNoEntry: false });
  return status && (status.isFile() ? fs.readFileSync(file) : refuse(file));
}

function lineFor(name: string, contents: Uint8Array): string {
  return `${createHash('sha256').update(contents).digest('hex')}  ${name}`;
}

function refuse(file: string): never {
  throw new UsageError(
    `${file} was not written by omp-wasm, or has been changed, and will not be overwritten; move it, or name another folder`,
  );
}
