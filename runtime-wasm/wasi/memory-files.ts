/** Files and folders that live in memory, under one quota. */
import { FdFlag, type FileStatus, Filetype, Right } from './definitions.js';
import { Descriptor, type FolderEntry, refuse, seekTarget } from './descriptor.js';
import { type OpenMode, rightsFor } from './file-system.js';

/** A tree to start from. Each part is read when it is first needed, and is never changed. */
export type InitialEntry =
  { read: () => Uint8Array } | { list: () => [name: string, entry: InitialEntry][] };

/** An entry counts for this much, so that empty files cannot be made without end. */
export const ENTRY_BYTES = 1024;

export class Quota {
  wasExceeded = false;

  constructor(private left: number) {}

  /** Nothing is given back, since a removed file may still be open. */
  take(bytes: number): void {
    this.wasExceeded ||= bytes > this.left;
    if (bytes > this.left) refuse('NOSPC');
    this.left -= bytes;
  }
}

let lastInode = 0;

export class MemoryFile {
  readonly inode = ++lastInode;
  isChanged: boolean;
  private data: Uint8Array | undefined;
  private size = 0;
  /** The largest size that has been counted against the quota. */
  private charged = 0;

  constructor(
    private readonly quota: Quota,
    private readonly readInitial?: () => Uint8Array,
  ) {
    this.isChanged = !readInitial;
  }

  contents(): Uint8Array {
    if (!this.data) {
      this.data = new Uint8Array(this.readInitial?.() ?? []);
      this.size = this.charged = this.data.length;
    }
    return this.data.subarray(0, this.size);
  }

  resize(size: number): void {
    const old = this.contents();
    this.quota.take(Math.max(size - this.charged, 0));
    this.charged = Math.max(size, this.charged);
    if (size > (this.data?.length ?? 0))
      (this.data = new Uint8Array(Math.max(size, 2 * old.length))).set(old);
    this.data?.fill(0, old.length, size);
    this.size = size;
    this.isChanged = true;
  }
}

export class MemoryFolder {
  readonly inode = ++lastInode;
  private known: Map<string, MemoryNode> | undefined;

  constructor(
    private readonly quota: Quota,
    private readonly listInitial: () => [string, InitialEntry][] = () => [],
  ) {}

  get entries(): Map<string, MemoryNode> {
    const load = (entry: InitialEntry): MemoryNode =>
      'read' in entry
        ? new MemoryFile(this.quota, entry.read)
        : new MemoryFolder(this.quota, entry.list);
    return (this.known ??= new Map(this.listInitial().map(([name, entry]) => [name, load(entry)])));
  }

  /** By relative path. A folder that was never opened has none. */
  changedFiles(): [string, Uint8Array][] {
    return [...(this.known ?? [])].flatMap(([name, node]): [string, Uint8Array][] => {
      if (node instanceof MemoryFile) return node.isChanged ? [[name, node.contents()]] : [];
      return node.changedFiles().map(([inner, contents]) => [`${name}/${inner}`, contents]);
    });
  }
}

export type MemoryNode = MemoryFile | MemoryFolder;

export function statusOf(node: MemoryNode): FileStatus {
  const size = node instanceof MemoryFile ? node.contents().length : 0;
  return {
    device: 1,
    inode: node.inode,
    filetype: filetypeOf(node),
    links: 1,
    size,
    accessed: 0,
    modified: 0,
    changed: 0,
  };
}

function filetypeOf(node: MemoryNode): number {
  return node instanceof MemoryFile ? Filetype.regularFile : Filetype.directory;
}

export class OpenMemoryFile extends Descriptor {
  private position = 0;

  constructor(
    private readonly file: MemoryFile,
    mode: OpenMode,
  ) {
    super(Filetype.regularFile, rightsFor(mode));
  }

  override read(into: Uint8Array, position?: number): number {
    const part = this.file
      .contents()
      .subarray(position ?? this.position)
      .subarray(0, into.length);
    into.set(part);
    if (position === undefined) this.position += part.length;
    return part.length;
  }

  override write(from: Uint8Array, position?: number): number {
    const size = this.file.contents().length;
    const start = position ?? (this.flags & FdFlag.append ? size : this.position);
    this.file.resize(Math.max(size, start + from.length));
    this.file.contents().set(from, start);
    if (position === undefined) this.position = start + from.length;
    return from.length;
  }

  override seek(offset: number, whence: number): number {
    return (this.position = seekTarget(
      offset,
      whence,
      this.position,
      () => this.file.contents().length,
    ));
  }

  override resize(size: number): void {
    this.file.resize(size);
  }

  override status(): FileStatus {
    return statusOf(this.file);
  }
}

export class OpenMemoryFolder extends Descriptor {
  private position = 0;
  private listed: FolderEntry[] = [];

  constructor(
    private readonly folder: MemoryFolder,
    private readonly path: string,
  ) {
    super(Filetype.directory, Right.all & ~Right.write);
  }

  override folderPath(): string {
    return this.path;
  }

  override seek(offset: number, whence: number): number {
    return (this.position = seekTarget(offset, whence, this.position, () => this.listed.length));
  }

  override entries(cookie: number): FolderEntry[] {
    if (cookie === 0) {
      const all: [string, MemoryNode][] = [
        ['.', this.folder],
        ['..', this.folder],
        ...this.folder.entries,
      ];
      this.listed = all.map(([name, node]) => ({
        name,
        filetype: filetypeOf(node),
        inode: BigInt(node.inode),
      }));
    }
    return this.listed.slice(cookie);
  }

  override status(): FileStatus {
    return statusOf(this.folder);
  }
}
