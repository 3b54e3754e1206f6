/** The teacher's provided files, as the compiler and a running program see them. */
import { isCode, languageOf } from '../../../toolchain/source/file-kinds.js';
import type { Contents } from '../../intake/file-contents.js';
import type { ProvidedFile, ProvidedFiles } from '../../spec/provided.js';
import { readStored } from '../../spec/stored.js';

export const contentsOfProvided = (files: ProvidedFile[]): Contents =>
  new Map(files.map(({ name, key }) => [name, readStored(key)]));

export const codeOf = ({ files }: ProvidedFiles): ProvidedFile[] =>
  files.filter(({ name }) => isCode(name));

/**
 * A program finds each data file under its name from the spec's folder. It may have been written to
 * run beside its sources, so it also finds the file under its name from there.
 */
export function dataFilesOf(provided: ProvidedFiles | undefined): [string, () => Buffer][] {
  const { files = [] } = provided ?? {};
  const folders = new Set([
    ...files.filter(({ name }) => languageOf(name)).map(({ name }) => name.replace(/[^/]*$/, '')),
    '',
  ]);
  return [...folders].flatMap((folder) =>
    files
      .filter(({ name }) => !isCode(name) && name.startsWith(folder))
      .map(({ name, key }): [string, () => Buffer] => [
        name.slice(folder.length),
        () => readStored(key),
      ]),
  );
}

/** The last names of the files that `parallel`, `require` and `forbid` leave out. */
export const excludedFilesOf = (provided: ProvidedFiles | undefined): Set<string> =>
  new Set(provided ? codeOf(provided).map(({ name }) => name.replace(/.*\//, '')) : []);
