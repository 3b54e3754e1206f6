import { cacheFolder } from './cache/cache.js';
import type { CompilerFlags } from './flags.js';
import type { Compiler } from './host/host.js';
import type { Module } from './ir/model/module.js';
import type { Library } from './sysroot/library.js';
import type { ReadingOptions, SourceTexts } from './source/text/source-texts.js';

/** Makes a program report on itself. */
export interface Instrumentation {
  /** Searched before the sysroot. */
  library?: Library;
  linkFlags: string[];
  /** `rewrite` runs the optimiser itself, and what it returns is only tidied. */
  optimises: boolean;
  /** From clang's own IR to that from which the code is made. */
  rewrite(
    module: Module,
    texts: SourceTexts,
    steps: { runPasses: (module: Module) => void; optimise: (module: Module) => Promise<Module> },
  ): Promise<Module>;
}

/** What every step of one build shares. */
export interface CompileContext {
  cwd: string;
  flags: CompilerFlags;
  /** Undefined for the one from npm. */
  compiler: Compiler | undefined;
  /** For sources that are neither UTF-8 nor marked. Guessed if undefined. */
  encoding: string | undefined;
  /** Whether our optimising passes run, and LLVM gets options beyond the user's `-O` level. */
  tuning: boolean;
  /** With pragmas ignored. */
  isSequential: boolean;
  /** The program notes each OpenMP directive and routine that it reaches. */
  notesConstructs: boolean;
  /** The build looks for code whose result may differ from gcc's. */
  findsKnownDifferences: boolean;
  /** The compiler may read no file of the host's but those under `cwd`, and nothing is cached. */
  isConfined: boolean;
  /** With it, nothing is cached. */
  instrumentation?: Instrumentation;
  /** The program's own names that the library has too. */
  ownNames?: string[];
  /** Nothing else will be linked with what is compiled. */
  hasOneSource?: boolean;
  /** A folder for this build's passing files. */
  scratch: string;
  signal?: AbortSignal;
}

/** Where compiled files of one kind are kept. */
export function storeFor(
  { isConfined, instrumentation, scratch }: CompileContext,
  kind: 'objects' | 'modules',
): string {
  return isConfined || instrumentation ? scratch : cacheFolder(kind);
}

export function readingOptions({
  cwd,
  flags,
  encoding,
  isConfined,
}: CompileContext): ReadingOptions {
  return { cwd, encoding, isConfined, includeFolders: flags.includeFolders };
}
