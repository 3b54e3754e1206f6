/** The toolchain's files in a browser: a tree in memory, with POSIX paths and Node's error codes. */
import { basename, dirname, resolve } from 'pathe';
import { encodeUtf8 } from '../../../toolchain/host/bytes.js';
import type { FileStatus, FileSystem } from '../../../toolchain/host/host.js';

interface Entry {
  /** A file's bytes, or a folder's entries. */
  contents: Uint8Array<ArrayBuffer> | Map<string, Entry>;
  modifiedAt: number;
}

const REASONS = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'a part of its path is not a folder',
  EISDIR: 'it is a folder',
} as const;

function fail(code: keyof typeof REASONS, file: string): never {
  throw Object.assign(new Error(`${file}: ${REASONS[code]}`), { code });
}

/** Bytes are kept and handed out without copies, so nobody may change them. */
export class MemoryFiles implements FileSystem {
  private readonly root: Entry = { contents: new Map(), modifiedAt: 0 };
  private uniqueFolders = 0;

  read(file: string): Uint8Array<ArrayBuffer> {
    const { contents } = this.require(file);
    return contents instanceof Map ? fail('EISDIR', file) : contents;
  }

  write(file: string, contents: string | Uint8Array): void {
    const bytes = typeof contents === 'string' ? encodeUtf8(contents) : contents;
    this.put(file, { contents: bytes as Uint8Array<ArrayBuffer>, modifiedAt: Date.now() });
  }

  writeAtomically(file: string, contents: string | Uint8Array): void {
    this.write(file, contents);
  }

  stat(file: string): FileStatus | undefined {
    const entry = this.find(file);
    if (!entry) return undefined;
    const { contents, modifiedAt } = entry;
    const isFolder = contents instanceof Map;
    const size = isFolder ? 0 : contents.length;
    return { kind: isFolder ? 'folder' : 'file', size, modifiedAt, changedAt: modifiedAt };
  }

  list(folder: string): { name: string; isFolder: boolean }[] {
    return [...this.entriesOf(folder)].map(([name, { contents }]) => ({
      name,
      isFolder: contents instanceof Map,
    }));
  }

  requireAccess(file: string): void {
    this.require(file);
  }

  makeFolder(folder: string): void {
    if (this.find(folder)?.contents instanceof Map) return;
    if (this.find(folder)) fail('ENOTDIR', folder);
    this.makeFolder(dirname(resolve('/', folder)));
    this.put(folder, { contents: new Map(), modifiedAt: Date.now() });
  }

  makeUniqueFolder(prefix: string): string {
    const folder = `${prefix}${++this.uniqueFolders}`;
    this.makeFolder(folder);
    return folder;
  }

  rename(from: string, to: string): void {
    const entry = this.require(from);
    this.put(to, entry);
    if (resolve('/', from) !== resolve('/', to)) this.remove(from);
  }

  remove(file: string): void {
    const whole = resolve('/', file);
    if (this.find(whole)) this.entriesOf(dirname(whole)).delete(basename(whole));
  }

  touch(file: string): void {
    this.require(file).modifiedAt = Date.now();
  }

  describeError(error: unknown): string {
    const { code, message } = error as Error & { code?: keyof typeof REASONS };
    return code ? REASONS[code] : message;
  }

  private find(file: string): Entry | undefined {
    let entry: Entry | undefined = this.root;
    for (const name of resolve('/', file).split('/'))
      if (name) entry = entry?.contents instanceof Map ? entry.contents.get(name) : undefined;
    return entry;
  }

  private require(file: string): Entry {
    return this.find(file) ?? fail('ENOENT', file);
  }

  private entriesOf(folder: string): Map<string, Entry> {
    const { contents } = this.require(folder);
    return contents instanceof Map ? contents : fail('ENOTDIR', folder);
  }

  private put(file: string, entry: Entry): void {
    const whole = resolve('/', file);
    if (this.find(whole)?.contents instanceof Map) fail('EISDIR', file);
    this.entriesOf(dirname(whole)).set(basename(whole), entry);
  }
}
