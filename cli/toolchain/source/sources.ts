/** From the files and folders that the user named to the sources to compile. */
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { host, path } from '../host/host.js';
import { type Provided, withSlashes } from '../provided/provided.js';
import { isHeader, type Language, languageOf } from './file-kinds.js';
import { chooseProgram, listFolder } from './folders.js';
import type { ReadingOptions } from './text/source-texts.js';

export interface Source {
  /** As the user wrote it, which is how messages name it. */
  file: string;
  language: Language;
}

export interface FoundSources {
  sources: Source[];
  /** The folders with headers in them, among and under those that the user named. */
  headerFolders: string[];
}

/**
 * Headers among the files are left out, as they are when a shell expands `*`.
 * @param main Which file's `main` to take, if a folder has several.
 */
export async function findSources(
  names: readonly string[],
  main: string | undefined,
  options: ReadingOptions,
): Promise<FoundSources> {
  const { cwd } = options;
  const folders = names.filter((name) => isFolder(name, cwd));
  const named = names.filter((name) => !folders.includes(name) && !isHeader(name));
  const unknown = named.find((file) => !languageOf(file));
  if (unknown !== undefined) throw new UsageError(`${unknown} is not a C or C++ source file`);

  const listed = folders.flatMap((folder) => listFolder(folder, cwd));
  const headerFolders = [...new Set(listed.filter(isHeader).map((file) => path.dirname(file)))];
  const distinct = new Map(
    [...named, ...listed.filter(languageOf)].map((file) => [path.resolve(cwd, file), file]),
  );
  if (distinct.size === 0)
    throw new UsageError(
      `there is no C or C++ source file in ${names.join(', ') || 'the command'}`,
    );
  const reading = { ...options, includeFolders: [...options.includeFolders, ...headerFolders] };
  const files =
    folders.length > 0 || main
      ? await chooseProgram([...distinct.values()], main, reading)
      : [...distinct.values()];
  return {
    sources: files.map((file) => ({ file, language: languageOf(file) ?? 'c' })),
    headerFolders,
  };
}

/** The teacher's sources, and then every other one under `cwd`. Which to link is decided once they are compiled. */
export function findSourcesBeside({ files, sources }: Provided, cwd: string): FoundSources {
  const others = listFolder('.', cwd)
    .map(withSlashes)
    .filter((file) => !files.includes(file));
  return {
    sources: [...sources, ...others].flatMap((file) => {
      const language = languageOf(file);
      return language ? { file, language } : [];
    }),
    headerFolders: others.filter(isHeader).map((file) => path.dirname(file)),
  };
}

function isFolder(name: string, cwd: string): boolean {
  let kind;
  try {
    host.files.requireAccess(path.resolve(cwd, name), 'read');
    kind = host.files.stat(path.resolve(cwd, name))?.kind;
  } catch (error) {
    throw new UsageError(`cannot read ${name}: ${host.files.describeError(error)}`);
  }
  if (kind === 'other') throw new UsageError(`${name} is not a file`);
  return kind === 'folder';
}
