/**
 * WASI's rights. A descriptor has all that suit its kind and access mode, whichever others were
 * asked for, until the program gives some up with `fd_fdstat_set_rights`.
 */
import { Filetype, Right } from '../wasi/definitions.js';
import { type Descriptor, refuse } from '../wasi/descriptor.js';

// prettier-ignore
const NAMES = [
  'fd_datasync', 'fd_read', 'fd_seek', 'fd_fdstat_set_flags', 'fd_sync', 'fd_tell', 'fd_write',
  'fd_advise', 'fd_allocate', 'path_create_directory', 'path_create_file', 'path_link_source',
  'path_link_target', 'path_open', 'fd_readdir', 'path_readlink', 'path_rename_source',
  'path_rename_target', 'path_filestat_get', 'path_filestat_set_size', 'path_filestat_set_times',
  'fd_filestat_get', 'fd_filestat_set_size', 'fd_filestat_set_times', 'path_symlink',
  'path_remove_directory', 'path_unlink_file', 'poll_fd_readwrite',
] as const;

export type RightName = (typeof NAMES)[number];

const bitsOf = (...names: RightName[]): bigint =>
  names.reduce((bits, name) => bits | (1n << BigInt(NAMES.indexOf(name))), 0n);

const OF_PATHS = bitsOf('fd_readdir', ...NAMES.filter((name) => name.startsWith('path_')));
const OF_ANY = bitsOf('fd_fdstat_set_flags', 'fd_filestat_get');
const OF_STORED = bitsOf('fd_datasync', 'fd_sync', 'fd_filestat_set_times');
const OF_ALL_KINDS = bitsOf(...NAMES);

/** The rights that a call needs, each with the place of the descriptor among its arguments. */
export const NEEDED_RIGHTS: Partial<Record<string, Partial<Record<RightName, number>>>> = {
  // Most rights have the name of their call, and concern its first argument.
  ...Object.fromEntries(NAMES.map((name) => [name, { [name]: 0 }])),
  fd_pread: { fd_read: 0, fd_seek: 0 },
  fd_pwrite: { fd_write: 0, fd_seek: 0 },
  // The right that these two need depends on their arguments, so calls.ts checks it.
  fd_seek: {},
  fd_tell: {},
  path_link: { path_link_source: 0, path_link_target: 4 },
  path_rename: { path_rename_source: 0, path_rename_target: 3 },
  path_symlink: { path_symlink: 2 },
};

interface RightSets {
  base: bigint;
  inheriting: bigint;
}

export class Rights {
  private readonly dropped = new WeakMap<Descriptor, RightSets>();

  of(file: Descriptor): RightSets {
    const { base, inheriting } = this.droppedBy(file);
    return {
      base: rightsForKind(file) & ~base,
      inheriting: file.filetype === Filetype.directory ? OF_ALL_KINDS & ~inheriting : 0n,
    };
  }

  /**
   * Fails if the program has dropped all of these rights. An operation that the kind of file lacks
   * has a different errno.
   */
  require(file: Descriptor, ...anyOf: RightName[]): void {
    if ((bitsOf(...anyOf) & ~this.droppedBy(file).base) === 0n) refuse('NOTCAPABLE');
  }

  restrict(file: Descriptor, base: bigint, inheriting: bigint): void {
    const [held, dropped] = [this.of(file), this.droppedBy(file)];
    if (base & ~held.base || inheriting & ~held.inheriting) refuse('NOTCAPABLE');
    // Threads write to the standard streams without asking the supervisor.
    if (file.stream && !(base & Right.write)) refuse('NOTSUP');
    this.dropped.set(file, {
      base: dropped.base | (held.base & ~base),
      inheriting: dropped.inheriting | (held.inheriting & ~inheriting),
    });
  }

  inherit(file: Descriptor, folder: Descriptor): void {
    const { inheriting } = this.droppedBy(folder);
    this.dropped.set(file, { base: inheriting, inheriting });
  }

  private droppedBy(file: Descriptor): RightSets {
    return this.dropped.get(file) ?? { base: 0n, inheriting: 0n };
  }
}

function rightsForKind({ filetype, rights }: Descriptor): bigint {
  if (filetype === Filetype.directory) return OF_PATHS | OF_ANY | OF_STORED;
  if (filetype === Filetype.regularFile) return rights & OF_ALL_KINDS & ~OF_PATHS;
  return rights | OF_ANY | bitsOf('poll_fd_readwrite');
}
