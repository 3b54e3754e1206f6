import { cacheFolder } from './cache/cache.js';
import type { CompilerFlags } from './flags.js';
import type { Compiler } from './host/host.js';
import type { Module } from './ir/model/module.js';
import type { ProvidedContext } from './provided/provided.js';
import type { Source } from './source/sources.js';
import type { Library } from './sysroot/library.js';
import type { Translation } from './source/translation.js';
import type { ReadingOptions, SourceTexts } from './source/text/source-texts.js';

/** Code that `diagnose` or `trace` adds to a program, to record what it does. */
export interface Instrumentation {
  /** Searched before the sysroot. */
  library?: Library;
  linkFlags: string[];
  /** `rewrite` runs the optimiser itself, so what it returns is only lightly optimised again. */
  optimises: boolean;
  /**
   * Takes the IR that clang wrote, and gives the IR to generate code from.
   * @param submitted In a build with provided sources, the names that only the student's define.
   */
  rewrite(
    module: Module,
    texts: SourceTexts,
    steps: { runPasses: (module: Module) => void; optimise: (module: Module) => Promise<Module> },
    submitted?: ReadonlySet<string>,
  ): Promise<Module>;
  /**
   * Changes the finished module.
   * @param programFunctions Those that are not the sysroot's, counted from the first that is not imported.
   */
  finish?: (module: Uint8Array, programFunctions: Set<number>) => Uint8Array;
}

/** What every step of one build shares. */
export interface CompileContext {
  cwd: string;
  flags: CompilerFlags;
  /** Undefined for the bundled compiler. */
  compiler: Compiler | undefined;
  /** For sources that are neither UTF-8 nor marked. Guessed if undefined. */
  encoding: string | undefined;
  /** Whether our optimising passes run, and LLVM gets options beyond the user's `-O` level. */
  tuning: boolean;
  /** Whether that includes unroll-and-jam. */
  jamming: boolean;
  /** OpenMP's pragmas are ignored. */
  isSequential: boolean;
  /** The program records each OpenMP directive and routine that it reaches. */
  notesConstructs: boolean;
  /** The build looks for code whose result may differ from gcc's. */
  findsKnownDifferences: boolean;
  /** The compiler may read only system headers and files under `cwd`, and nothing is cached. */
  isConfined: boolean;
  /** With it, nothing is cached. */
  instrumentation?: Instrumentation;
  /** With them too, nothing is cached. */
  editedTexts?: ReadingOptions['editedTexts'];
  /** What the front end made of each source in earlier builds of the same files. */
  translations?: Map<string, Translation>;
  provided?: ProvidedContext;
  /** A digest of all the files under `cwd`. With it, even a confined build is cached, wherever `cwd` is. */
  folderDigest?: string;
  /** The names that both the program and the library define. */
  clashingNames?: string[];
  /** Nothing else will be linked with what is compiled. */
  hasOneSource?: boolean;
  /** A folder for this build's temporary files. */
  scratch: string;
  signal?: AbortSignal;
}

/** Where compiled files of one kind go: the cache, or the scratch folder if they must not be cached. */
export function outputFolder(
  { isConfined, folderDigest, instrumentation, editedTexts, scratch }: CompileContext,
  kind: 'objects' | 'modules',
): string {
  return (isConfined && !folderDigest) || (instrumentation ?? editedTexts)
    ? scratch
    : cacheFolder(kind);
}

/** A teacher's source is compiled apart from the student's files if it can be, and so only once for a class. */
export function contextOf({ file }: Source, context: CompileContext): CompileContext {
  const { provided, flags } = context;
  if (!provided?.standalone.includes(file)) return context;
  return {
    ...context,
    cwd: provided.folder,
    folderDigest: provided.digest,
    flags: { ...provided.flags, x86: flags.x86 },
    notesConstructs: false,
    hasOneSource: false,
  };
}

export function readingOptions({
  cwd,
  flags,
  encoding,
  isConfined,
  editedTexts,
}: CompileContext): ReadingOptions {
  return { cwd, encoding, isConfined, editedTexts, includeFolders: flags.includeFolders };
}
