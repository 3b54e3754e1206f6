/** Makes the compressed files from which the playground's worker gets its tools. */
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { type Zippable, zipSync } from 'fflate';
import { cacheFolder, digest, markUsed } from '../../toolchain/cache/cache.js';
import { toolchainDigest } from '../../toolchain/cache/toolchain-digest.js';
import { encodeUtf8 } from '../../toolchain/host/bytes.js';
import { filesUnder } from '../../toolchain/host/files.js';
import { host, path } from '../../toolchain/host/host.js';
import { findWasmCompiler } from '../../toolchain/host/node/wasm-compiler.js';
import { withSlashes } from '../../toolchain/provided/provided.js';
import { ensureLibrary, type SysrootOptions } from '../../toolchain/sysroot/library.js';
import {
  headerFolders,
  mpiGuest,
  runtimeGuest,
  shimGuest,
  zigLibrary,
} from '../../toolchain/target.js';
import { allLibraries } from '../../grading/combined/libraries.js';
import { FOLDERS } from './folders.js';

export interface PackOptions extends SysrootOptions {
  onNotice?: (text: string) => void;
}

/** Fixed, so that the same files give the same pack, which browsers then need not fetch again. */
const ZIP_OPTIONS = { level: 0, mtime: '2000-01-01T00:00:00' } as const;

/** Gives each pack by its name. */
export async function toolPacks(options: PackOptions): Promise<Map<string, Uint8Array>> {
  const contents = new Map<string, Uint8Array>([
    ['compiler', host.files.read(await findWasmCompiler(options))],
    ...headerPacks(),
  ]);
  for (const library of allLibraries())
    contents.set(`library-${library.name}`, host.files.read(await ensureLibrary(library, options)));
  const packs = [...contents].map(async ([name, bytes]) => [name, await compress(bytes)] as const);
  return new Map(await Promise.all(packs));
}

function headerPacks(): [string, Uint8Array][] {
  const isCompilers = (folder: string): boolean => folder.startsWith(zigLibrary() + path.sep);
  const forC = headerFolders('c').filter(isCompilers);
  const forCxx = headerFolders('c++').filter(
    (folder) => isCompilers(folder) && !forC.includes(folder),
  );
  const c = {
    ...filesIn('compiler', forC),
    ...filesIn('package', [runtimeGuest(), shimGuest(), mpiGuest()]),
    // The toolchain's digest covers this folder. Nothing that a page keeps depends on more of it.
    [`${FOLDERS.package.slice(1)}/dist/bundle/digest`]: encodeUtf8(toolchainDigest()),
  };
  return [
    ['c', zipSync(c, ZIP_OPTIONS)],
    ['c++', zipSync(filesIn('compiler', forCxx), ZIP_OPTIONS)],
  ];
}

/** By their paths among the worker's files. */
function filesIn(root: 'package' | 'compiler', folders: string[]): Zippable {
  const files = folders.flatMap((folder) =>
    filesUnder(folder)
      .sort()
      .map((file) => path.join(folder, file)),
  );
  return Object.fromEntries(
    files.map((file) => [
      `${FOLDERS[root].slice(1)}/${withSlashes(path.relative(host.folder(root), file))}`,
      host.files.read(file),
    ]),
  );
}

/** The compiler takes seconds to compress, so the results are cached. */
async function compress(bytes: Uint8Array): Promise<Uint8Array> {
  const cached = path.join(cacheFolder('modules'), `${digest(bytes)}.gz`);
  if (markUsed(cached)) return host.files.read(cached);
  const compressed = await promisify(gzip)(bytes);
  host.files.writeAtomically(cached, compressed);
  return compressed;
}
