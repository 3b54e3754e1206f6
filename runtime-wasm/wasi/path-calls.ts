/** The calls on names in the file system. The supervisor runs them. */
import type { PinnedEnvironment } from '../common/pinning.js';
import { FdFlag, Filestat, LookupFlag, OpenFlag, Right } from './definitions.js';
import { type Descriptor, Device, refuse } from './descriptor.js';
import { type Calls, chooseTimes } from './descriptor-calls.js';
import { toGuestPath } from './drive-paths.js';
import type { FileSystem, Path } from './file-system.js';
import { type FileTable, WORKING_FOLDER } from './file-table.js';
import type { GuestMemory } from './guest-memory.js';
import { fillRandomly } from './random.js';

/** A folder's descriptor, and the address and size of a name. */
type PathArgs = [fd: number, name: number, size: number];

export function pathCalls(
  memory: GuestMemory,
  files: FileTable,
  system: FileSystem,
  pinned: PinnedEnvironment | undefined,
): Calls {
  const devices = new Map<string, () => Descriptor>([
    ['/dev/null', () => new Device(() => 0)],
    ['/dev/zero', () => new Device((into) => into.fill(0).length)],
    ['/dev/random', () => new Device((into) => fillRandomly(into, pinned))],
    ['/dev/urandom', () => new Device((into) => fillRandomly(into, pinned))],
    ['/dev/stdin', () => files.get(0)],
    ['/dev/stdout', () => files.get(1)],
    ['/dev/stderr', () => files.get(2)],
  ]);
  const folderOf = (fd: number): string => files.get(fd).folderPath?.() ?? refuse('NOTDIR');

  function text(address: number, size: number): string {
    const name = memory.text(address, size);
    return name === '' ? refuse('NOENT') : name.includes('\0') ? refuse('INVAL') : name;
  }

  function path(fd: number, name: number, size: number, lookup = 0): Path {
    return {
      folder: folderOf(fd),
      name: text(name, size),
      follows: (lookup & LookupFlag.followSymlinks) !== 0,
    };
  }

  return {
    path_open(
      fd: number,
      lookup: number,
      name: number,
      size: number,
      flags: number,
      rights: bigint,
      _inherited: bigint,
      fdFlags: number,
      result: number,
    ) {
      const where = path(fd, name, size, lookup);
      const mode = {
        flags,
        reads: (rights & Right.read) !== 0n,
        writes: (rights & Right.write) !== 0n,
      };
      const file = devices.get(where.name)?.() ?? system.open(where, mode);
      file.flags = fdFlags & FdFlag.append;
      memory.set32(result, files.add(file));
    },
    path_filestat_get(fd: number, lookup: number, name: number, size: number, result: number) {
      const where = path(fd, name, size, lookup);
      memory.setStruct(
        result,
        Filestat,
        devices.get(where.name)?.().status() ?? system.status(where),
      );
    },
    path_filestat_set_times: (
      fd: number,
      lookup: number,
      name: number,
      size: number,
      ...times: Parameters<typeof chooseTimes>
    ) => system.setTimes(path(fd, name, size, lookup), chooseTimes(...times)),
    path_create_directory: (...where: PathArgs) => system.makeFolder(path(...where)),
    path_remove_directory: (...where: PathArgs) => system.removeFolder(path(...where)),
    path_unlink_file: (...where: PathArgs) => system.removeFile(path(...where)),
    path_rename: (fd: number, name: number, size: number, ...to: PathArgs) =>
      system.rename(path(fd, name, size), path(...to)),
    path_link: (fd: number, lookup: number, name: number, size: number, ...to: PathArgs) =>
      system.link(path(fd, name, size, lookup), path(...to)),
    path_symlink: (target: number, size: number, ...where: PathArgs) =>
      system.symlink(text(target, size), path(...where)),
    path_readlink(
      fd: number,
      name: number,
      size: number,
      buffer: number,
      capacity: number,
      result: number,
    ) {
      const target = new TextEncoder().encode(system.readLink(path(fd, name, size)));
      memory.set32(result, memory.fill(buffer, capacity, target));
    },

    getcwd(buffer: number, capacity: number) {
      const name = new TextEncoder().encode(`${toGuestPath(folderOf(WORKING_FOLDER))}\0`);
      if (memory.fill(buffer, capacity, name) < name.length) refuse('RANGE');
    },
    chdir(name: number, size: number) {
      const where = path(WORKING_FOLDER, name, size, LookupFlag.followSymlinks);
      files.put(
        WORKING_FOLDER,
        system.open(where, { flags: OpenFlag.directory, reads: true, writes: false }),
      );
    },
  };
}
