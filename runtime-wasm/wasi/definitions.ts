/** The constants and layouts of WASI preview 1, under the specification's names. */

// prettier-ignore
const ERRNO_NAMES = [
  'SUCCESS', '2BIG', 'ACCES', 'ADDRINUSE', 'ADDRNOTAVAIL', 'AFNOSUPPORT', 'AGAIN', 'ALREADY', 'BADF',
  'BADMSG', 'BUSY', 'CANCELED', 'CHILD', 'CONNABORTED', 'CONNREFUSED', 'CONNRESET', 'DEADLK',
  'DESTADDRREQ', 'DOM', 'DQUOT', 'EXIST', 'FAULT', 'FBIG', 'HOSTUNREACH', 'IDRM', 'ILSEQ',
  'INPROGRESS', 'INTR', 'INVAL', 'IO', 'ISCONN', 'ISDIR', 'LOOP', 'MFILE', 'MLINK', 'MSGSIZE',
  'MULTIHOP', 'NAMETOOLONG', 'NETDOWN', 'NETRESET', 'NETUNREACH', 'NFILE', 'NOBUFS', 'NODEV',
  'NOENT', 'NOEXEC', 'NOLCK', 'NOLINK', 'NOMEM', 'NOMSG', 'NOPROTOOPT', 'NOSPC', 'NOSYS', 'NOTCONN',
  'NOTDIR', 'NOTEMPTY', 'NOTRECOVERABLE', 'NOTSOCK', 'NOTSUP', 'NOTTY', 'NXIO', 'OVERFLOW',
  'OWNERDEAD', 'PERM', 'PIPE', 'PROTO', 'PROTONOSUPPORT', 'PROTOTYPE', 'RANGE', 'ROFS', 'SPIPE',
  'SRCH', 'STALE', 'TIMEDOUT', 'TXTBSY', 'XDEV', 'NOTCAPABLE',
] as const;

type ErrnoName = (typeof ERRNO_NAMES)[number];

export const Errno = Object.fromEntries(ERRNO_NAMES.map((name, value) => [name, value])) as Record<
  ErrnoName,
  number
>;

/** Ends a call with an errno. It has a `code` like that of Node's own errors. */
export class WasiError extends Error {
  readonly code: string;

  constructor(name: ErrnoName) {
    super(`E${name}`);
    this.code = `E${name}`;
  }
}

/** Returns the errno for a system error. Any other error is a bug, and is rethrown. */
export function errnoOf(error: unknown): number {
  const { code, syscall } = error as { code?: unknown; syscall?: unknown };
  const index = ERRNO_NAMES.findIndex((name) => `E${name}` === code);
  if (index < 0 && !syscall) throw error;
  return index < 0 ? Errno.IO : index;
}

export const ClockId = { realtime: 0, monotonic: 1, processCpuTime: 2, threadCpuTime: 3 } as const;
export const Filetype = {
  unknown: 0,
  characterDevice: 2,
  directory: 3,
  regularFile: 4,
  symbolicLink: 7,
} as const;
export const Whence = { set: 0, current: 1, end: 2 } as const;
export const OpenFlag = { create: 1, directory: 2, exclusive: 4, truncate: 8 } as const;
export const FdFlag = { append: 1, dataSync: 2, nonblocking: 4, readSync: 8, sync: 16 } as const;
export const LookupFlag = { followSymlinks: 1 } as const;
export const TimeFlag = { accessed: 1, accessedNow: 2, modified: 4, modifiedNow: 8 } as const;
export const EventType = { clock: 0, read: 1, write: 2 } as const;
export const EVENT_HANGUP = 1;
export const SUBSCRIPTION_CLOCK_ABSTIME = 1;
export const Right = {
  read: 1n << 1n,
  seek: 1n << 2n,
  tell: 1n << 5n,
  write: 1n << 6n,
  all: (1n << 30n) - 1n,
} as const;

/** A field's offset and its width in bytes. */
export type Field = readonly [offset: number, width: 1 | 2 | 4 | 8];

export interface Struct<Name extends string> {
  size: number;
  fields: Record<Name, Field>;
}

/** Lays out fields as C does, each aligned to its own width. */
function struct<Name extends string>(widths: Record<Name, Field[1]>): Struct<Name> {
  const align = (offset: number, width: number): number => Math.ceil(offset / width) * width;
  const fields: Record<string, Field> = {};
  let size = 0;
  for (const [name, width] of Object.entries<Field[1]>(widths)) {
    fields[name] = [align(size, width), width];
    size = align(size, width) + width;
  }
  return { size: align(size, Math.max(...Object.values<number>(widths))), fields };
}

export const Iovec = struct({ buffer: 4, length: 4 });
export const Prestat = struct({ tag: 1, nameLength: 4 });
export const Fdstat = struct({ filetype: 1, flags: 2, rights: 8, inheritedRights: 8 });
export const Dirent = struct({ next: 8, inode: 8, nameLength: 4, filetype: 1 });
export const Filestat = struct({
  device: 8,
  inode: 8,
  filetype: 1,
  links: 8,
  size: 8,
  accessed: 8,
  modified: 8,
  changed: 8,
});
/** `target` is a clock or a file descriptor in its low half; the fields after it are a clock's. */
export const Subscription = struct({
  userdata: 8,
  type: 1,
  target: 8,
  timeout: 8,
  precision: 8,
  flags: 2,
});
export const Event = struct({ userdata: 8, error: 2, type: 1, bytes: 8, flags: 2 });

export type Values<Of> = Of extends Struct<infer Name> ? Record<Name, number | bigint> : never;
export type FileStatus = Values<typeof Filestat>;
