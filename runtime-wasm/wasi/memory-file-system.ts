/** A private copy of a folder. It has no links, and no path leads out of it. */
import { type FileStatus, OpenFlag } from './definitions.js';
import { type Descriptor, refuse } from './descriptor.js';
import type { FileSystem, OpenMode, Path } from './file-system.js';
import {
  ENTRY_BYTES,
  MemoryFile,
  MemoryFolder,
  type MemoryNode,
  OpenMemoryFile,
  OpenMemoryFolder,
  Quota,
  type InitialEntry,
  statusOf,
} from './memory-files.js';

/** The name of the program's working folder. */
const HOME = 'lab';
const MAX_PATH_LENGTH = 1024;

interface Place {
  parent: MemoryFolder;
  name: string;
  node: MemoryNode | undefined;
  path: string;
}

export class MemoryFileSystem implements FileSystem {
  readonly quota: Quota;
  private readonly home: MemoryFolder;
  private readonly root: MemoryFolder;

  /** @param quotaBytes For all that the program writes. */
  constructor(files: () => [string, InitialEntry][], quotaBytes: number) {
    this.quota = new Quota(quotaBytes);
    this.home = new MemoryFolder(this.quota, files);
    this.root = new MemoryFolder(this.quota);
    this.root.entries.set(HOME, this.home);
  }

  writtenFiles(): Map<string, Uint8Array> {
    return new Map(this.home.changedFiles());
  }

  openWorkingFolder(): Descriptor {
    return new OpenMemoryFolder(this.home, `/${HOME}`);
  }

  open(path: Path, mode: OpenMode): Descriptor {
    const has = (flag: number): boolean => (mode.flags & flag) !== 0;
    const place = this.locate(path);
    if (place.node && has(OpenFlag.create) && has(OpenFlag.exclusive)) refuse('EXIST');
    const node =
      place.node ??
      (has(OpenFlag.create) ? this.add(place, new MemoryFile(this.quota)) : refuse('NOENT'));
    if (node instanceof MemoryFolder)
      return mode.writes ? refuse('ISDIR') : new OpenMemoryFolder(node, place.path);
    if (has(OpenFlag.directory)) refuse('NOTDIR');
    if (has(OpenFlag.truncate)) node.resize(0);
    return new OpenMemoryFile(node, mode);
  }

  status(path: Path): FileStatus {
    return statusOf(this.locate(path).node ?? refuse('NOENT'));
  }

  setTimes(path: Path): void {
    this.status(path);
  }

  makeFolder(path: Path): void {
    const place = this.locate(path);
    if (place.node) refuse('EXIST');
    this.add(place, new MemoryFolder(this.quota));
  }

  removeFolder(path: Path): void {
    const { parent, name, node = refuse('NOENT') } = this.locate(path);
    if (!(node instanceof MemoryFolder)) refuse('NOTDIR');
    if (node.entries.size > 0 || parent === this.root) refuse('NOTEMPTY');
    parent.entries.delete(name);
  }

  removeFile(path: Path): void {
    const { parent, name, node = refuse('NOENT') } = this.locate(path);
    if (node instanceof MemoryFolder) refuse('ISDIR');
    parent.entries.delete(name);
  }

  /** Folders cannot be renamed, so the tree can neither form a loop nor exceed the longest path. */
  rename(from: Path, to: Path): void {
    const [source, target] = [this.locate(from), this.locate(to)];
    const node = source.node ?? refuse('NOENT');
    if (node instanceof MemoryFolder) refuse('NOTSUP');
    if (target.node instanceof MemoryFolder) refuse('ISDIR');
    if (target.node === node) return;
    this.add(target, node).isChanged = true;
    source.parent.entries.delete(source.name);
  }

  link(): never {
    return refuse('PERM');
  }

  symlink(): never {
    return refuse('PERM');
  }

  readLink(path: Path): never {
    this.status(path);
    return refuse('INVAL');
  }

  private add<Node extends MemoryNode>({ parent, name }: Place, node: Node): Node {
    if (parent === this.root) refuse('ACCES');
    this.quota.take(ENTRY_BYTES);
    parent.entries.set(name, node);
    return node;
  }

  private locate({ folder, name }: Path): Place {
    const whole = name.startsWith('/') ? name : `${folder}/${name}`;
    if (whole.length > MAX_PATH_LENGTH) refuse('NAMETOOLONG');
    const parts: string[] = [];
    for (const part of whole.split('/')) {
      if (part === '..') parts.pop();
      else if (part !== '' && part !== '.') parts.push(part);
    }
    const place: Place = {
      parent: this.root,
      name: '',
      node: this.root,
      path: `/${parts.join('/')}`,
    };
    for (const part of parts) {
      place.parent =
        place.node instanceof MemoryFolder ? place.node : refuse(place.node ? 'NOTDIR' : 'NOENT');
      place.name = part;
      place.node = place.parent.entries.get(part);
    }
    return place;
  }
}
