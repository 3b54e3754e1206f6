/** The calls on open files. The supervisor runs them, straight on the guest's memory. */
import {
  Dirent,
  FdFlag,
  Fdstat,
  Filestat,
  Prestat,
  Right,
  TimeFlag,
  Whence,
} from './definitions.js';
import { type Descriptor, type FileTimes, type FolderEntry, refuse } from './descriptor.js';
import { type FileTable, WORKING_FOLDER } from './file-table.js';
import { encodeStruct, type GuestMemory } from './guest-memory.js';

export type Calls = Record<string, (...args: never[]) => void | Promise<void>>;

const PREOPEN_NAME = new TextEncoder().encode('.');

export function descriptorCalls(memory: GuestMemory, files: FileTable): Calls {
  const needing = (fd: number, right: bigint): Descriptor =>
    files.get(fd).rights & right ? files.get(fd) : refuse('BADF');
  const seek = (fd: number, offset: bigint, whence: number, result: number): void =>
    memory.set64(result, files.get(fd).seek?.(Number(offset), whence) ?? refuse('SPIPE'));
  const sync = (fd: number): void => files.get(fd).sync?.();
  const requirePreopen = (fd: number): void => {
    if (fd !== WORKING_FOLDER) refuse('BADF');
  };

  async function read(
    fd: number,
    parts: Uint8Array[],
    result: number,
    position?: number,
  ): Promise<void> {
    const file = needing(fd, Right.read);
    let total = 0;
    for (const part of parts) {
      const size = await (file.read?.(part, position === undefined ? position : position + total) ??
        refuse('ISDIR'));
      total += size;
      // A second read from a stream could wait for input that the program does not need yet.
      if (size < part.length || !file.seek) break;
    }
    memory.set32(result, total);
  }

  function write(fd: number, parts: Uint8Array[], result: number, position?: number): void {
    const file = needing(fd, Right.write);
    let total = 0;
    for (const part of parts) {
      const size =
        file.write?.(part, position === undefined ? position : position + total) ?? refuse('SPIPE');
      total += size;
      if (size < part.length) break;
    }
    memory.set32(result, total);
  }

  return {
    fd_read: (fd: number, parts: number, count: number, result: number) =>
      read(fd, memory.iovecs(parts, count), result),
    fd_write: (fd: number, parts: number, count: number, result: number) =>
      write(fd, memory.iovecs(parts, count), result),
    fd_pread: (fd: number, parts: number, count: number, offset: bigint, result: number) =>
      read(fd, memory.iovecs(parts, count), result, fileOffset(offset)),
    fd_pwrite: (fd: number, parts: number, count: number, offset: bigint, result: number) =>
      write(fd, memory.iovecs(parts, count), result, fileOffset(offset)),
    fd_seek: seek,
    fd_tell: (fd: number, result: number) => seek(fd, 0n, Whence.current, result),
    fd_close: (fd: number) => files.close(fd),
    fd_sync: sync,
    fd_datasync: sync,
    fd_advise: (fd: number) => void files.get(fd),

    fd_renumber(fd: number, target: number) {
      files.get(target);
      files.put(target, files.get(fd));
      if (fd !== target) files.close(fd);
    },
    dup(fd: number, target: number, isExact: number, result: number) {
      memory.set32(
        result,
        isExact ? files.put(target, files.get(fd)) : files.add(files.get(fd), target),
      );
    },

    fd_fdstat_get(fd: number, result: number) {
      const { filetype, flags, rights } = files.get(fd);
      memory.setStruct(result, Fdstat, { filetype, flags, rights, inheritedRights: Right.all });
    },
    fd_fdstat_set_flags(fd: number, flags: number) {
      files.get(fd).flags = flags & FdFlag.append;
    },
    fd_filestat_get: (fd: number, result: number) =>
      memory.setStruct(result, Filestat, files.get(fd).status()),
    fd_filestat_set_size(fd: number, size: bigint) {
      const file = needing(fd, Right.write);
      if (!file.resize) refuse('INVAL');
      file.resize(fileOffset(size));
    },
    fd_filestat_set_times: (fd: number, accessed: bigint, modified: bigint, which: number) =>
      files.get(fd).setTimes?.(chooseTimes(accessed, modified, which)),

    fd_prestat_get(fd: number, result: number) {
      requirePreopen(fd);
      memory.setStruct(result, Prestat, { tag: 0, nameLength: PREOPEN_NAME.length });
    },
    fd_prestat_dir_name(fd: number, buffer: number, size: number) {
      requirePreopen(fd);
      memory.fill(buffer, size, PREOPEN_NAME);
    },

    fd_readdir(fd: number, buffer: number, size: number, cookie: bigint, result: number) {
      const first = fileOffset(cookie);
      const entries = files.get(fd).entries?.(first) ?? refuse('NOTDIR');
      memory.set32(result, storeEntries(memory, entries, first, buffer, size));
    },
  };
}

/**
 * Returns the bytes used. The last entry is cut short if need be; a full buffer tells the guest that
 * there is more.
 */
export function storeEntries(
  memory: GuestMemory,
  entries: Iterable<FolderEntry>,
  cookie: number,
  buffer: number,
  size: number,
): number {
  let used = 0;
  for (const { name, filetype, inode } of entries) {
    const bytes = new TextEncoder().encode(name);
    const header = encodeStruct(Dirent, {
      next: ++cookie,
      inode,
      nameLength: bytes.length,
      filetype,
    });
    for (const part of [header, bytes]) used += memory.fill(buffer + used, size - used, part);
    if (used === size) break;
  }
  return used;
}

export function chooseTimes(accessed: bigint, modified: bigint, which: number): FileTimes {
  const choose = (time: bigint, given: number, now: number): bigint | undefined => {
    if (which & given) return which & now ? refuse('INVAL') : time;
    return which & now ? BigInt(Date.now()) * 1_000_000n : undefined;
  };
  return {
    accessed: choose(accessed, TimeFlag.accessed, TimeFlag.accessedNow),
    modified: choose(modified, TimeFlag.modified, TimeFlag.modifiedNow),
  };
}

export function fileOffset(value: bigint): number {
  return value >= 0n && value <= Number.MAX_SAFE_INTEGER ? Number(value) : refuse('INVAL');
}
