/**
 * All that the toolchain needs from the place where it runs. Nothing else in the toolchain knows of
 * Node, so the same code can run in a browser. Files are synchronous, and tools are asynchronous.
 */

export interface Host {
  path: Paths;
  files: FileSystem;
  /** The tool must see the same files as `files`. Throws ToolchainError if it could not finish. */
  runTool(tool: Tool, args: readonly string[], options?: ToolOptions): Promise<ToolResult>;
  /** Gives undefined for the bundled compiler. Throws UsageError if the choice cannot be used. */
  findCompiler(
    choice: string | undefined,
    cwd: string,
    signal?: AbortSignal,
  ): Promise<Compiler | undefined>;
  /** Gives the path of a ready-made archive. Without it, the sysroot is built from its sources. */
  fetchLibrary?(name: string): Promise<string>;
  /** The version of the bundled compiler's headers and library sources. */
  compilerVersion(): string;
  /** The absolute path of omp-wasm's package, of those headers and sources, or of the cache. */
  folder(name: 'package' | 'compiler' | 'cache'): string;
  environmentVariable(name: string): string | undefined;
  /** How many tools are worth running at once. */
  cores(): number;
  /** Calls `work`, and may tell the engine that its code is not worth optimising soon. */
  runBriefWork<Result>(work: () => Result): Result;
  /** The SHA-256 of the parts joined, in hexadecimal. Text counts as UTF-8. */
  sha256(parts: readonly (string | Uint8Array)[]): string;
  /** Gives the function that releases the lock, or undefined if another build holds it. */
  tryLock(file: string): Promise<(() => Promise<void>) | undefined>;
  /** Called only for text that is not UTF-8. */
  loadEncodings(): Promise<Encodings>;
}

/** The functions of `node:path` with these names. */
export interface Paths {
  sep: string;
  join(...parts: string[]): string;
  resolve(...parts: string[]): string;
  relative(from: string, to: string): string;
  normalize(file: string): string;
  dirname(file: string): string;
  basename(file: string, suffix?: string): string;
  isAbsolute(file: string): boolean;
}

/** Each operation throws if it fails. `files.ts` has more, built on these. */
export interface FileSystem {
  read(file: string): Uint8Array<ArrayBuffer>;
  /** Gives fewer bytes at the end. A host whose `read` copies nothing needs none. */
  readPart?(file: string, start: number, length: number): Uint8Array;
  write(file: string, contents: string | Uint8Array): void;
  /** Another build sees the old contents or the new, never a part. */
  writeAtomically(file: string, contents: string | Uint8Array): void;
  /** Follows links. Undefined if there is no such file. */
  stat(file: string): FileStatus | undefined;
  /** The path with no link in it. A host that has no links needs none. */
  realPath?(file: string): string;
  /** A link to a folder does not count as a folder. */
  list(folder: string): { name: string; isFolder: boolean }[];
  requireAccess(file: string, access: 'read' | 'write'): void;
  /** Makes its parents too. It may exist already. */
  makeFolder(folder: string): void;
  /** Makes a folder with a new name that starts with `prefix`, and returns its path. */
  makeUniqueFolder(prefix: string): string;
  rename(from: string, to: string): void;
  /** Removes a file, or a folder with its contents, if it exists. */
  remove(file: string): void;
  /** Sets the time of modification to now. */
  touch(file: string): void;
  /** Says why one of these operations threw, as in "permission denied". */
  describeError(error: unknown): string;
}

export interface FileStatus {
  kind: 'file' | 'folder' | 'other';
  size: number;
  /** In milliseconds, as `Date.now()` counts. */
  modifiedAt: number;
  /** The last change of any kind. Unlike `modifiedAt`, no program can set it back. */
  changedAt: number;
}

/** Zig's `build-obj` is needed only to build the sysroot. */
export type Tool = 'clang' | 'wasm-ld' | 'ar' | 'build-obj';

export interface ToolOptions {
  /** Replaces the bundled clang and wasm-ld. */
  compiler?: Compiler;
  cwd?: string;
  input?: string;
  signal?: AbortSignal;
  /** Ends the tool if it takes too much memory. */
  limitsMemory?: boolean;
}

export interface ToolResult {
  succeeded: boolean;
  stdout: string;
  /** With `\n` ending each line. */
  stderr: string;
}

export type Compiler = InstalledCompiler | WasmCompiler;

/** clang, wasm-ld and ar as one WebAssembly module. */
export interface WasmCompiler {
  module: string;
  major: number;
}

/** A clang and a wasm-ld that the user installed. */
export interface InstalledCompiler {
  clang: string;
  'wasm-ld': string;
  /** The first line of `clang --version`. */
  description: string;
  major: number;
}

/** Encodings have iconv's names, such as `cp1251`, `utf-16le` and `latin1` (ISO 8859-1). */
export interface Encodings {
  exists(encoding: string): boolean;
  decode(bytes: Uint8Array, encoding: string): string;
  encode(text: string, encoding: string): Uint8Array;
}

/** These two are unset while modules load, so use them only inside functions. */
export let host: Host;
export let path: Paths;

/** Every entry point calls this once, before it uses the toolchain. */
export function installHost(implementation: Host): void {
  host = implementation;
  path = implementation.path;
}
