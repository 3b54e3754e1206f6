/** The file descriptors of one run of a tool, over a file system that reads and writes whole files. */
import {
  type FileStatus,
  Filetype,
  OpenFlag,
  Right,
} from '../../../../runtime-wasm/wasi/definitions.js';
import { Descriptor, type FolderEntry, refuse } from '../../../../runtime-wasm/wasi/descriptor.js';
import type { FileSystem } from '../host.js';
import { BufferedFile } from './buffered-file.js';

/** A file system that has symbolic links also says where a path leads. */
export type LinkedFileSystem = FileSystem & { realPath?(file: string): string };

/** The one folder that is open at the start. libc gives every path relative to it. */
export const ROOT_DESCRIPTOR = 3;

const FILETYPES = {
  file: Filetype.regularFile,
  folder: Filetype.directory,
  other: Filetype.unknown,
};

/** Not a character device: LLVM would ask whether it is a terminal, and take the "no" for an error. */
const nullDevice = (): Descriptor => new BufferedFile(Filetype.unknown, Right.all);

export class OpenFiles {
  readonly stdout = new BufferedFile(Filetype.unknown, Right.write);
  readonly stderr = new BufferedFile(Filetype.unknown, Right.write);
  private readonly table: (Descriptor | undefined)[];
  /** The paths of the open files, which a rename changes. */
  private readonly paths = new Map<Descriptor, string>();
  /** clang takes two paths with one inode for one file, as `#pragma once` needs. */
  private readonly inodes = new Map<string, number>();

  constructor(
    readonly files: LinkedFileSystem,
    input: Uint8Array,
  ) {
    const stdin = new BufferedFile(Filetype.unknown, Right.read, () => input);
    this.table = [stdin, this.stdout, this.stderr, new Folder('/', files)];
  }

  get(fd: number): Descriptor {
    return this.table[fd] ?? refuse('BADF');
  }

  /** Gives the absolute path, without `.` or `..`. */
  resolve(fd: number, name: string): string {
    let file = this.get(fd).folderPath?.() ?? refuse('NOTDIR');
    for (const part of name.split('/')) {
      if (part === '..') file = this.realPath(file).replace(/\/[^/]*$/, '') || '/';
      else if (part !== '' && part !== '.') file += file === '/' ? part : `/${part}`;
    }
    return file;
  }

  /** Undefined if there is no such file. Most of clang's lookups end so, and throwing is slow. */
  open(file: string, flags: number, writes: boolean): number | undefined {
    const descriptor = file === '/dev/null' ? nullDevice() : this.find(file, flags, writes);
    if (!descriptor) return undefined;
    const free = this.table.indexOf(undefined, ROOT_DESCRIPTOR);
    const fd = free < 0 ? this.table.length : free;
    this.table[fd] = descriptor;
    if (file !== '/dev/null') this.paths.set(descriptor, file);
    return fd;
  }

  close(fd: number): void {
    const descriptor = this.get(fd);
    this.table[fd] = undefined;
    this.save(descriptor);
    this.paths.delete(descriptor);
  }

  /** wasm-ld exits without closing its files. */
  closeAll(): void {
    for (const descriptor of this.paths.keys()) this.save(descriptor);
  }

  /** LLVM renames or removes a temporary file before it closes it. */
  rename(from: string, to: string): void {
    this.files.rename(from, to);
    for (const [descriptor, file] of this.paths) if (file === from) this.paths.set(descriptor, to);
  }

  remove(removed: string): void {
    this.files.remove(removed);
    for (const [descriptor, file] of this.paths)
      if (file === removed) this.paths.delete(descriptor);
  }

  statusOfPath(file: string): FileStatus | undefined {
    if (file === '/dev/null') return nullDevice().status();
    const status = this.files.stat(file);
    if (!status) return undefined;
    const real = this.realPath(file);
    if (!this.inodes.has(real)) this.inodes.set(real, this.inodes.size + 1);
    const modified = BigInt(Math.max(Math.floor(status.modifiedAt), 0)) * 1_000_000n;
    return {
      device: 1,
      inode: this.inodes.get(real) ?? 0,
      filetype: FILETYPES[status.kind],
      links: 1,
      size: status.size,
      accessed: modified,
      modified,
      changed: modified,
    };
  }

  statusOf(fd: number): FileStatus {
    const descriptor = this.get(fd);
    const file = this.paths.get(descriptor);
    const status = (file && this.statusOfPath(file)) || descriptor.status();
    const isChanged = descriptor instanceof BufferedFile && descriptor.isChanged;
    return isChanged ? { ...status, size: descriptor.contents().length } : status;
  }

  private find(file: string, flags: number, writes: boolean): Descriptor | undefined {
    const { files } = this;
    const kind = files.stat(file)?.kind;
    if (!kind && !(flags & OpenFlag.create)) return undefined;
    if (kind && flags & OpenFlag.exclusive) refuse('EXIST');
    if (kind === 'folder') return writes ? refuse('ISDIR') : new Folder(file, files);
    if (flags & OpenFlag.directory) refuse('NOTDIR');
    const isEmpty = !kind || (flags & OpenFlag.truncate) !== 0;
    if (isEmpty) files.write(file, '');
    else files.requireAccess(file, writes ? 'write' : 'read');
    return new BufferedFile(
      FILETYPES[kind ?? 'file'],
      writes ? Right.all : Right.all & ~Right.write,
      isEmpty ? undefined : () => files.read(file),
    );
  }

  private save(descriptor: Descriptor): void {
    const file = this.paths.get(descriptor);
    if (file && descriptor instanceof BufferedFile && descriptor.isChanged)
      this.files.write(file, descriptor.contents());
  }

  private realPath(file: string): string {
    return this.files.realPath?.(file) ?? file;
  }
}

class Folder extends Descriptor {
  private listing: FolderEntry[] | undefined;

  constructor(
    private readonly folder: string,
    private readonly files: FileSystem,
  ) {
    super(Filetype.directory, Right.all);
  }

  override folderPath(): string {
    return this.folder;
  }

  override entries(cookie: number): FolderEntry[] {
    this.listing ??= this.files.list(this.folder).map(({ name, isFolder }) => ({
      name,
      filetype: isFolder ? Filetype.directory : Filetype.unknown,
      // libc would look up a zero.
      inode: 1n,
    }));
    return this.listing.slice(cookie);
  }
}
