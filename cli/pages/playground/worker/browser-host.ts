/** The toolchain's host in a browser: files in memory, and LLVM as WebAssembly on this thread. */
import { sha256 } from '@noble/hashes/sha2.js';
import * as path from 'pathe';
import { encodeUtf8, toHex } from '../../../toolchain/host/bytes.js';
import type { Host } from '../../../toolchain/host/host.js';
import { runLlvm } from '../../../toolchain/host/llvm/run-llvm.js';
import { FOLDERS } from '../folders.js';
import { MemoryFiles } from './memory-files.js';
import type { Parts } from './parts.js';

const ENVIRONMENT: Partial<Record<string, string>> = { OMP_WASM_CACHE_LIMIT: '192MB' };

/** @param version Tells one site's headers and libraries from another's. */
export function browserHost(parts: Parts, version: string): Host {
  const files = new MemoryFiles();
  return {
    path,
    files,
    async runTool(tool, args, { cwd, input, signal } = {}) {
      // A C file may be compiled as C++, so the names of the files do not tell.
      if (args.some((arg) => /^c\+\+(-header)?$/.test(arg))) await parts.headers('c++');
      const compiler = await parts.compiler();
      signal?.throwIfAborted();
      return runLlvm(compiler, files, tool, args, { cwd, input });
    },
    fetchLibrary: (name) => parts.library(name),
    findCompiler: () => Promise.resolve(undefined),
    compilerVersion: () => version,
    folder: (name) => FOLDERS[name],
    environmentVariable: (name) => ENVIRONMENT[name],
    cores: () => 1,
    runBriefWork: (work) => work(),
    sha256(pieces) {
      const hash = sha256.create();
      for (const piece of pieces)
        hash.update(typeof piece === 'string' ? encodeUtf8(piece) : piece);
      return toHex(hash.digest());
    },
    // Nothing else shares these files.
    tryLock: () => Promise.resolve(() => Promise.resolve()),
    loadEncodings: () => Promise.reject(new Error('a source file is not text')),
  };
}
