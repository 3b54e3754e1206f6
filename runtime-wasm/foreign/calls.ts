/**
 * All of WASI preview 1, for a module from another toolchain: the calls that our modules use, plus
 * the calls and checks that they never need.
 */
import { FdFlag, Fdstat, Filetype, OpenFlag, Right, Whence } from '../wasi/definitions.js';
import { type Descriptor, refuse } from '../wasi/descriptor.js';
import { type Calls, chooseTimes, descriptorCalls, fileOffset } from '../wasi/descriptor-calls.js';
import type { FileSystem } from '../wasi/file-system.js';
import type { FileTable } from '../wasi/file-table.js';
import type { GuestMemory } from '../wasi/guest-memory.js';
import { pathCalls } from '../wasi/path-calls.js';
import { withWasiPaths } from './paths.js';
import { pollingCalls, settlesWithin } from './polling.js';
import { preopenFolders } from './preopens.js';
import { NEEDED_RIGHTS, type RightName, Rights } from './rights.js';

type Argument = number | bigint;

const SYNC_FLAGS = FdFlag.dataSync | FdFlag.sync;
const ALL_FLAGS = FdFlag.append | FdFlag.nonblocking | FdFlag.readSync | SYNC_FLAGS;
const LAST_ADVICE = 5;

/** Call once the standard files are open. It opens the granted folders after them. */
export function foreignCalls(memory: GuestMemory, files: FileTable, system: FileSystem): Calls {
  const rights = new Rights();
  const common = {
    ...descriptorCalls(memory, files),
    ...pathCalls(memory, files, withWasiPaths(system), undefined),
  };
  const pass = (name: string, ...args: Argument[]): void | Promise<void> =>
    common[name]?.(...(args as never[]));
  const notFolder = (fd: number): Descriptor =>
    files.get(fd).filetype === Filetype.directory ? refuse('BADF') : files.get(fd);
  const validFlags = (flags: number): number => (flags & ~ALL_FLAGS ? refuse('INVAL') : flags);
  const notSocket = (fd: number): never => {
    files.get(fd);
    return refuse('NOTSOCK');
  };
  const syncing =
    (name: string) =>
    async (fd: number, ...rest: Argument[]): Promise<void> => {
      const file = files.get(fd);
      await pass(name, fd, ...rest);
      if (file.flags & SYNC_FLAGS) file.sync?.();
    };

  function seek(fd: number, offset: bigint, whence: number, result: number): void {
    const isTell = offset === 0n && whence === Whence.current;
    rights.require(notFolder(fd), 'fd_seek', isTell ? 'fd_tell' : 'fd_seek');
    void pass('fd_seek', fd, offset, whence, result);
  }

  const calls: Calls = {
    ...common,
    ...preopenFolders(memory, files, system),
    ...pollingCalls(memory, files, rights),
    async fd_read(fd: number, ...rest: Argument[]) {
      const file = files.get(fd);
      const input = file.flags & FdFlag.nonblocking ? file.awaitInput?.() : undefined;
      if (input && !(await settlesWithin(input, 0))) refuse('AGAIN');
      await pass('fd_read', fd, ...rest);
    },
    fd_write: syncing('fd_write'),
    fd_pwrite: syncing('fd_pwrite'),
    fd_seek: seek,
    fd_tell: (fd: number, result: number) => seek(fd, 0n, Whence.current, result),
    fd_advise(fd: number, _offset: bigint, _size: bigint, advice: number) {
      if (!notFolder(fd).seek) refuse('SPIPE');
      if (advice >>> 0 > LAST_ADVICE) refuse('INVAL');
    },
    /** No host offers to reserve space, so the file only grows. */
    fd_allocate(fd: number, offset: bigint, size: bigint) {
      const file = files.get(fd);
      if (!(file.rights & Right.write)) refuse('BADF');
      if (!file.resize) refuse('SPIPE');
      if (size <= 0n || offset < 0n) refuse('INVAL');
      if (offset + size > file.status().size) file.resize(fileOffset(offset + size));
    },
    fd_filestat_set_times(fd: number, ...times: Parameters<typeof chooseTimes>) {
      const folder = files.get(fd).folderPath?.();
      if (folder === undefined) void pass('fd_filestat_set_times', fd, ...times);
      else system.setTimes({ folder, name: '.', follows: false }, chooseTimes(...times));
    },
    fd_fdstat_get(fd: number, result: number) {
      const { filetype, flags } = files.get(fd);
      const { base, inheriting: inheritedRights } = rights.of(files.get(fd));
      memory.setStruct(result, Fdstat, { filetype, flags, rights: base, inheritedRights });
    },
    fd_fdstat_set_flags(fd: number, flags: number) {
      files.get(fd).flags = validFlags(flags);
    },
    fd_fdstat_set_rights: (fd: number, base: bigint, inheriting: bigint) =>
      rights.restrict(files.get(fd), base, inheriting),
    path_open(
      fd: number,
      lookup: number,
      name: number,
      size: number,
      flags: number,
      wanted: bigint,
      inherited: bigint,
      fdFlags: number,
      result: number,
    ) {
      const folder = files.get(fd);
      // Refuse absolute paths here, or `pathCalls` would open /dev/null and the like, which WASI
      // lacks.
      if (memory.text(name, size).startsWith('/')) refuse('NOTCAPABLE');
      if (flags & OpenFlag.create) rights.require(folder, 'path_create_file');
      if (flags & OpenFlag.truncate) rights.require(folder, 'path_filestat_set_size');
      validFlags(fdFlags);
      void pass('path_open', fd, lookup, name, size, flags, wanted, inherited, fdFlags, result);
      const file = files.get(memory.get32(result));
      file.flags = fdFlags;
      rights.inherit(file, folder);
    },
    proc_raise: () => refuse('NOTSUP'),
    sock_accept: notSocket,
    sock_recv: notSocket,
    sock_send: notSocket,
    sock_shutdown: notSocket,
  };

  const guarded = Object.entries(calls).map(([name, call]): [string, Calls[string]] => {
    const needs = Object.entries(NEEDED_RIGHTS[name] ?? {}) as [RightName, number][];
    return [
      name,
      (...args) => {
        for (const [right, place] of needs) rights.require(files.get(Number(args[place])), right);
        return call(...args);
      },
    ];
  });
  return Object.fromEntries(guarded);
}
