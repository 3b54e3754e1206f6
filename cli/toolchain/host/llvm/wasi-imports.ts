/** The part of WASI that LLVM's module imports. Unlike a program's calls, these never wait. */
import {
  Errno,
  errnoOf,
  Fdstat,
  Filestat,
  Prestat,
  Right,
} from '../../../../runtime-wasm/wasi/definitions.js';
import { refuse } from '../../../../runtime-wasm/wasi/descriptor.js';
import { storeEntries } from '../../../../runtime-wasm/wasi/descriptor-calls.js';
import type { GuestMemory } from '../../../../runtime-wasm/wasi/guest-memory.js';
import { fillRandomly } from '../../../../runtime-wasm/wasi/random.js';
import { encodeUtf8 } from '../bytes.js';
import { type OpenFiles, ROOT_DESCRIPTOR } from './open-files.js';

/** Thrown through the module's frames to end it. */
export class Exit extends Error {
  constructor(readonly status: number) {
    super(`exit ${status}`);
  }
}

/** Each gives an errno, throws one, or gives nothing for success. */
type Calls = Record<string, (...args: never[]) => unknown>;
/** A folder's descriptor, and the address and size of a name. */
type PathArgs = [fd: number, name: number, size: number];

/** @param memory Is called only once the module runs. */
export function wasiImports(
  memory: () => GuestMemory,
  open: OpenFiles,
  words: string[],
): WebAssembly.Imports {
  const calls = {
    ...processCalls(memory, words),
    ...descriptorCalls(memory, open),
    ...pathCalls(memory, open),
  };
  const withErrno =
    (call: Calls[string]) =>
    (...args: never[]): unknown => {
      try {
        return call(...args) ?? Errno.SUCCESS;
      } catch (error) {
        return errnoOf(error);
      }
    };
  const entries = Object.entries(calls).map(([name, call]) => [name, withErrno(call)] as const);
  return { wasi_snapshot_preview1: Object.fromEntries(entries) };
}

function processCalls(memory: () => GuestMemory, words: string[]): Calls {
  const encoded = words.map((word) => encodeUtf8(`${word}\0`));
  return {
    args_sizes_get(count: number, size: number) {
      memory().set32(count, encoded.length);
      memory().set32(
        size,
        encoded.reduce((total, word) => total + word.length, 0),
      );
    },
    args_get(pointers: number, buffer: number) {
      for (const [index, word] of encoded.entries()) {
        memory().set32(pointers + 4 * index, buffer);
        buffer += memory().fill(buffer, word.length, word);
      }
    },
    environ_sizes_get(count: number, size: number) {
      memory().set32(count, 0);
      memory().set32(size, 0);
    },
    environ_get: () => Errno.SUCCESS,
    clock_time_get: (_clock: number, _precision: bigint, result: number) =>
      memory().set64(result, BigInt(Date.now()) * 1_000_000n),
    random_get: (buffer: number, size: number) =>
      void fillRandomly(memory().bytes(buffer, size), undefined),
    poll_oneoff: () => Errno.NOTSUP,
    proc_exit(status: number) {
      throw new Exit(status);
    },
  };
}

function descriptorCalls(memory: () => GuestMemory, open: OpenFiles): Calls {
  function read(fd: number, parts: Uint8Array[], result: number, position?: number): void {
    let total = 0;
    for (const part of parts) {
      const from = position === undefined ? position : position + total;
      total += (open.get(fd).read?.(part, from) as number | undefined) ?? refuse('ISDIR');
    }
    memory().set32(result, total);
  }

  return {
    fd_read: (fd: number, parts: number, count: number, result: number) =>
      read(fd, memory().iovecs(parts, count), result),
    fd_pread: (fd: number, parts: number, count: number, offset: bigint, result: number) =>
      read(fd, memory().iovecs(parts, count), result, Number(offset)),
    fd_write(fd: number, parts: number, count: number, result: number) {
      const file = open.get(fd);
      if (!(file.rights & Right.write)) refuse('BADF');
      let total = 0;
      for (const part of memory().iovecs(parts, count))
        total += file.write?.(part) ?? refuse('BADF');
      memory().set32(result, total);
    },
    fd_seek: (fd: number, offset: bigint, whence: number, result: number) =>
      memory().set64(result, open.get(fd).seek?.(Number(offset), whence) ?? refuse('SPIPE')),
    fd_close: (fd: number) => open.close(fd),
    fd_fdstat_get(fd: number, result: number) {
      const { filetype, flags, rights } = open.get(fd);
      memory().setStruct(result, Fdstat, { filetype, flags, rights, inheritedRights: Right.all });
    },
    fd_filestat_get: (fd: number, result: number) =>
      memory().setStruct(result, Filestat, open.statusOf(fd)),
    fd_filestat_set_size: (fd: number, size: bigint) => open.get(fd).resize?.(Number(size)),
    fd_filestat_set_times: () => Errno.NOTSUP,
    fd_prestat_get(fd: number, result: number) {
      if (fd !== ROOT_DESCRIPTOR) refuse('BADF');
      memory().setStruct(result, Prestat, { tag: 0, nameLength: 1 });
    },
    fd_prestat_dir_name: (_fd: number, buffer: number, size: number) =>
      void memory().fill(buffer, size, encodeUtf8('/')),
    fd_readdir(fd: number, buffer: number, size: number, cookie: bigint, result: number) {
      const entries = open.get(fd).entries?.(Number(cookie)) ?? refuse('NOTDIR');
      memory().set32(result, storeEntries(memory(), entries, Number(cookie), buffer, size));
    },
  };
}

function pathCalls(memory: () => GuestMemory, open: OpenFiles): Calls {
  const { files } = open;
  const path = (...[fd, name, size]: PathArgs): string =>
    open.resolve(fd, memory().text(name, size));
  const kindOf = (file: string): string => files.stat(file)?.kind ?? refuse('NOENT');

  return {
    path_open(
      fd: number,
      _lookup: number,
      name: number,
      size: number,
      flags: number,
      rights: bigint,
      _inherited: bigint,
      _fdFlags: number,
      result: number,
    ) {
      const opened = open.open(path(fd, name, size), flags, (rights & Right.write) !== 0n);
      if (opened !== undefined) memory().set32(result, opened);
      return opened === undefined ? Errno.NOENT : Errno.SUCCESS;
    },
    path_filestat_get(fd: number, _lookup: number, name: number, size: number, result: number) {
      const status = open.statusOfPath(path(fd, name, size));
      if (status) memory().setStruct(result, Filestat, status);
      return status ? Errno.SUCCESS : Errno.NOENT;
    },
    path_create_directory(...where: PathArgs) {
      if (files.stat(path(...where))) refuse('EXIST');
      files.makeFolder(path(...where));
    },
    path_remove_directory(...where: PathArgs) {
      if (files.list(path(...where)).length > 0) refuse('NOTEMPTY');
      files.remove(path(...where));
    },
    path_unlink_file(...where: PathArgs) {
      if (kindOf(path(...where)) === 'folder') refuse('ISDIR');
      open.remove(path(...where));
    },
    path_rename: (fd: number, name: number, size: number, ...to: PathArgs) =>
      open.rename(path(fd, name, size), path(...to)),
    // The file system follows links by itself, so to the tool nothing is one.
    path_readlink: (fd: number, name: number, size: number) =>
      files.stat(path(fd, name, size)) ? Errno.INVAL : Errno.NOENT,
    path_link: () => Errno.NOTSUP,
    path_symlink: () => Errno.NOTSUP,
  };
}
