/**
 * WASI's rules for paths, which are stricter than those that our own modules have from Linux.
 * They come on top of the host's grants, which alone keep a program in its folders.
 */
import { Errno, errnoOf, Filetype, OpenFlag } from '../wasi/definitions.js';
import { refuse } from '../wasi/descriptor.js';
import type { FileSystem, Path } from '../wasi/file-system.js';

export function withWasiPaths(system: FileSystem): FileSystem {
  function filetypeAt(path: Path): number | undefined {
    try {
      return Number(system.status(path).filetype);
    } catch (error) {
      if (errnoOf(error) === Errno.NOENT) return undefined;
      throw error;
    }
  }

  /** A name stays beneath its descriptor, and with a slash at its end it must be a folder's. */
  function checked(path: Path): Path {
    if (leavesFolder(path.name)) {
      try {
        system.status(path);
      } catch {
        // The host was asked only so that it tells the user of a folder that is not granted.
      }
      refuse('NOTCAPABLE');
    }
    if (endsInSlash(path) && (filetypeAt(path) ?? Filetype.directory) !== Filetype.directory)
      refuse('NOTDIR');
    return path;
  }

  const lookedUp = (path: Path): Path =>
    checked({ ...path, follows: path.follows || endsInSlash(path) });
  const newFile = (path: Path): Path =>
    endsInSlash(checked(path)) && filetypeAt(path) === undefined ? refuse('NOENT') : path;
  /** Refuses a last part of `.` or `..`, which the host would resolve to the folder itself. */
  const entry = (path: Path): Path =>
    /(^|\/)\.\.?\/*$/.test(checked(path).name) ? refuse('INVAL') : path;

  return {
    openWorkingFolder: () => system.openWorkingFolder(),
    open: (path, mode) =>
      system.open(mode.flags & OpenFlag.create ? newFile(path) : lookedUp(path), mode),
    status: (path) => system.status(lookedUp(path)),
    setTimes: (path, times) => system.setTimes(lookedUp(path), times),
    makeFolder: (path) => system.makeFolder(checked(path)),
    removeFolder: (path) => system.removeFolder(entry(path)),
    removeFile: (path) => system.removeFile(checked(path)),
    rename(from, to) {
      const source = filetypeAt(entry(from)) ?? refuse('NOENT');
      if (endsInSlash(entry(to)) && source !== Filetype.directory) refuse('NOTDIR');
      system.rename(from, to);
    },
    link: (from, to) => system.link(lookedUp(from), newFile(to)),
    symlink: (target, path) =>
      system.symlink(target.startsWith('/') ? refuse('NOTCAPABLE') : target, newFile(path)),
    readLink: (path) => system.readLink(lookedUp(path)),
  };
}

function endsInSlash({ name }: Path): boolean {
  return name.endsWith('/');
}

function leavesFolder(name: string): boolean {
  let depth = 0;
  for (const part of name.split('/')) {
    if (part === '..') depth--;
    else if (part !== '' && part !== '.') depth++;
    if (depth < 0) return true;
  }
  return name.startsWith('/');
}
