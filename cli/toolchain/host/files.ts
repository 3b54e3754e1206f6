/** Common questions about files, answered through the host. */
import { decodeUtf8 } from './bytes.js';
import { type FileStatus, host, path } from './host.js';

export const readText = (file: string): string => decodeUtf8(host.files.read(file));

export const exists = (file: string): boolean => kindOf(file) !== undefined;
export const isFile = (file: string): boolean => kindOf(file) === 'file';

export const namesIn = (folder: string): string[] =>
  host.files.list(folder).map(({ name }) => name);

/** Gives no names if the folder cannot be read. */
export function sortedNamesIn(folder: string): string[] {
  try {
    return namesIn(folder).sort();
  } catch {
    return [];
  }
}

/** The files at any depth, relative to the folder. */
export function filesUnder(folder: string): string[] {
  return host.files
    .list(folder)
    .flatMap(({ name, isFolder }) =>
      isFolder ? filesUnder(path.join(folder, name)).map((file) => path.join(name, file)) : name,
    );
}

/** Also makes the file's folder. */
export function createFile(file: string, contents: string | Uint8Array): void {
  host.files.makeFolder(path.dirname(file));
  host.files.write(file, contents);
}

/** Undefined if it does not exist, or cannot be reached. */
export function kindOf(file: string): FileStatus['kind'] | undefined {
  try {
    return host.files.stat(file)?.kind;
  } catch {
    return undefined;
  }
}
