/**
 * Runs the tools over Windows's paths. They know only POSIX's, so to them `C:\lab` is `/C:/lab`, and
 * `\\server\share` is `/UNC:/server/share`. Whatever names a file is converted, in and out.
 */
import { toGuestPath } from '../../../../runtime-wasm/wasi/drive-paths.js';
import { decodeUtf8 } from '../bytes.js';
import type { Tool, ToolResult } from '../host.js';
import type { LinkedFileSystem } from './open-files.js';
import { type LlvmOptions, runLlvm } from './run-llvm.js';

/** What may come before a path in one argument. */
const FLAG_BEFORE_PATH = /^(?:@|-[\w-]+=|-[IL]|-isystem|-iquote|-idirafter|-include)?/;
/** It ends at a character that Windows does not allow in a name. */
// eslint-disable-next-line no-control-regex
const PATH_IN_TEXT = /(?<=^|[\s'"(=]|\x1b\[[\d;]*m)\/(?:[a-z]|UNC):\/[^:"<>|?*\x00-\x1f]*/gim;
const QUOTED_SOURCE = /^ *\d* \| /;

interface Overlay {
  fallthrough?: boolean;
  roots: { name: string; 'external-contents': string }[];
}

/** As `runLlvm`, but `files`, the arguments and the results all have Windows's paths. */
export async function runLlvmOnWindows(
  module: WebAssembly.Module,
  files: LinkedFileSystem,
  tool: Tool,
  args: readonly string[],
  options: LlvmOptions & { cwd: string },
): Promise<ToolResult> {
  const cwd = toPosix(options.cwd);
  const words = args.map((word, at) => convertArgument(word, args[at - 1]));
  const overlayAt = args.includes('-ivfsoverlay') ? args.indexOf('-ivfsoverlay') + 2 : -1;
  const overlayFile = args[overlayAt];
  let isConfined = false;
  if (overlayFile) {
    const overlay = JSON.parse(decodeUtf8(files.read(overlayFile))) as Overlay;
    isConfined = overlay.fallthrough === false;
    files.write(`${overlayFile}.posix`, convertOverlay(overlay));
    words[overlayAt] = toPosix(`${overlayFile}.posix`);
  }
  const source: Renaming = { posix: words.at(-1) ?? '', given: args.at(-1) ?? '' };
  const isDriver = tool === 'clang' && args[0] !== '-cc1';
  const { succeeded, stdout, stderr } = await runLlvm(
    module,
    posixView(files, isConfined),
    tool,
    [...(isDriver ? prefixMaps([cwd, ...words], source) : []), ...words],
    { ...options, cwd },
  );
  const rules = args.includes('-MF') ? args[args.indexOf('-MF') + 1] : undefined;
  if (succeeded && rules) files.write(rules, restoreRoots(decodeUtf8(files.read(rules))));
  return {
    succeeded,
    stdout: args.includes('-E') ? stdout.replace(/^# \d+ ".*/gm, restoreRoots) : stdout,
    // What `-###` prints comes back as arguments.
    stderr: args.includes('-###') ? stderr : restoreMessages(stderr, source),
  };
}

interface Renaming {
  posix: string;
  given: string;
}

function toPosix(file: string): string {
  const plain = file.replaceAll('/', '\\').replace(/^\\\\\?\\(?:UNC(\\))?/, '$1$1');
  return toGuestPath(plain.replace(/^\\\\/, '\\UNC:\\')).replaceAll('\\', '/');
}

/** A name that starts anew further on comes from `#include "C:\lab\a.h"`, which clang takes as relative. */
function toWindows(file: string): string {
  return file
    .replace(/^.*\/([a-z]:)(?:[/\\]|$)/i, '$1/')
    .replace(/^\/UNC:\//, '//')
    .replaceAll('/', '\\');
}

function convertArgument(word: string, previous: string | undefined): string {
  if (/^-[DU]/.test(word) || previous === '-D') return word;
  const flag = FLAG_BEFORE_PATH.exec(word)?.[0] ?? '';
  return flag + toPosix(word.slice(flag.length));
}

function convertOverlay(overlay: Overlay): string {
  const roots = overlay.roots.map((root) => ({
    ...root,
    name: toPosix(root.name),
    'external-contents': toPosix(root['external-contents']),
  }));
  return JSON.stringify({ ...overlay, 'case-sensitive': false, roots });
}

/** For debug information and `__FILE__`. They come first, so that the caller's own maps win. */
function prefixMaps(words: string[], { posix, given }: Renaming): string[] {
  const roots = new Set(words.flatMap((word) => /\/(?:[a-z]|UNC):\//i.exec(word) ?? []));
  const maps = [...roots].map((root) => `${root}=${restoreRoots(root)}`);
  if (posix !== given && !posix.includes('=')) maps.push(`${posix}=${given}`);
  return maps.length === 0
    ? []
    : [
        '--start-no-unused-arguments',
        ...maps.map((map) => `-ffile-prefix-map=${map}`),
        '--end-no-unused-arguments',
      ];
}

/** Leaves forward slashes, which Windows accepts, and which need no escaping. */
function restoreRoots(text: string): string {
  return text.replace(/(?<=^|[\s"])\/([a-z]:|UNC:)\//gim, (_path, root: string) =>
    root === 'UNC:' ? '//' : `${root}/`,
  );
}

function restoreMessages(text: string, { posix, given }: Renaming): string {
  const restore = (line: string): string =>
    line.replaceAll(`${posix}:`, () => `${given}:`).replace(PATH_IN_TEXT, toWindows);
  return text
    .split('\n')
    .map((line) => (QUOTED_SOURCE.test(line) ? line : restore(line)))
    .join('\n');
}

/**
 * @param isConfined clang checks that a path stays in the overlay's folders, but to it `..\..` and
 *   `C:` are plain names. So no file has such a name.
 */
function posixView(files: LinkedFileSystem, isConfined: boolean): LinkedFileSystem {
  const isHidden = (file: string): boolean => isConfined && /\\|^\/[^/]*\/.*:/.test(file);
  return {
    ...files,
    read: (file) => files.read(toWindows(file)),
    write: (file, contents) => files.write(toWindows(file), contents),
    stat: (file) => (isHidden(file) ? undefined : files.stat(toWindows(file))),
    list: (folder) => files.list(toWindows(folder)),
    requireAccess: (file, access) => files.requireAccess(toWindows(file), access),
    makeFolder: (folder) => files.makeFolder(toWindows(folder)),
    rename: (from, to) => files.rename(toWindows(from), toWindows(to)),
    remove: (file) => files.remove(toWindows(file)),
    realPath: (file) => toPosix(files.realPath?.(toWindows(file)) ?? file),
  };
}
