/** Builds a program's sources into one WebAssembly module. */
import pLimit from 'p-limit';
import { BuildError } from './build-error.js';
import { cacheFolder } from './cache/cache.js';
import { trimCache } from './cache/eviction.js';
import { compile } from './compile.js';
import type { CompileContext, Instrumentation } from './context.js';
import { includesText } from './host/bytes.js';
import { isFile } from './host/files.js';
import { host, path } from './host/host.js';
import { explainPastedCharacters } from './source/explain-pasted.js';
import { parseCompilerFlags } from './flags.js';
import type { KnownDifference } from './ir/known-differences.js';
import { link } from './link/link.js';
import { warnOfSharedGlobals } from './link/link-errors.js';
import { explainMissingMpi } from './link/missing-mpi.js';
import type { CompiledSource } from './cache/object-cache.js';
import { findNameClashes } from './link/name-clashes.js';
import { linkProvided } from './provided/link-provided.js';
import { type Choices, foldersAround, type Provided } from './provided/provided.js';
import { findSources, findSourcesBeside, type Source } from './source/sources.js';
import { ensureLibrary, type SysrootOptions } from './sysroot/library.js';
import { ensureSysroot } from './sysroot/sysroot.js';
import { requireKnownEncoding } from './source/text/decode.js';
import { compileForX86 } from './source/x86/limits.js';
import { requireVariadicPrototypes } from './link/variadic-prototypes.js';

export interface BuildOptions extends SysrootOptions {
  /** Files, and folders to search for them. */
  sources: readonly string[];
  /** As they would be given to gcc. */
  flags?: readonly string[];
  /** Which file's `main` to take, if a folder has several. */
  main?: string;
  /** For sources that are neither UTF-8 nor marked. By default it is guessed. */
  encoding?: string;
  /** Ignores the pragmas, and links the standard's stub routines. */
  sequential?: boolean;
  /** False is the same as the flag `--no-tuning`: it switches off the optimisations that omp-wasm adds. */
  tuning?: boolean;
  /**
   * Whether nested sums may be jammed; by default they are, unless the build is instrumented. It depends
   * on a loop's schedule, so builds whose times or counts are divided by one another go without it.
   */
  jamming?: boolean;
  /** Makes the program record each OpenMP directive and routine that it reaches. */
  noteConstructs?: boolean;
  /** Fills in the result's `knownDifferences`. */
  findKnownDifferences?: boolean;
  instrumentation?: Instrumentation;
  /** Texts to compile in place of those files', by their names from `cwd`. */
  editedTexts?: CompileContext['editedTexts'];
  /** For builds that share it, clang's front end runs only once. Their files must not change meanwhile. */
  translations?: CompileContext['translations'];
  /** For untrusted sources in a folder without links: nothing outside `cwd` can be read. */
  confined?: boolean;
  /** A teacher's files in `cwd`. Of the other sources there, those that they need are linked. */
  provided?: Provided;
  /** For a confined build: a digest of the files in `cwd` and of `provided`. With it, the build is cached. */
  folderDigest?: string;
  /** `bundled`, `wasi-sdk`, `emscripten`, `system`, or the path of a clang or its folder. */
  toolchain?: string;
  /** Where relative paths start. */
  cwd?: string;
}

export interface BuildResult {
  module: Uint8Array;
  /** The compiler's warnings, with terminal colours. */
  diagnostics: string;
  /** Whether a parallel region adds up `float`s. */
  sumsFloats: boolean;
  /** Where the program's output may differ from gcc's, if that was asked for. */
  knownDifferences: KnownDifference[];
  sources: { file: string; wasCached: boolean }[];
  /** Only if there are provided sources. */
  choices?: Choices;
}

type ContextOptions = Omit<BuildOptions, 'sources' | 'main' | 'provided'>;

/** For `omp-wasm-cc`. Its objects may use OpenMP, so they are never linked with the sequential stubs. */
interface LinkOptions extends SysrootOptions {
  /** Objects and archives that were compiled earlier. */
  linked?: string[];
  needsCxx?: boolean;
}

/** @throws BuildError if the program is at fault, and UsageError if the options are. */
export async function build(options: BuildOptions): Promise<BuildResult> {
  const { encoding, confined: isConfined = false } = options;
  const { includeFolders } = parseCompilerFlags(options.flags ?? []);
  if (encoding !== undefined) await requireKnownEncoding(encoding);
  const reading = { cwd: path.resolve(options.cwd ?? '.'), encoding, isConfined, includeFolders };
  const { sources, headerFolders } = options.provided?.sources.length
    ? findSourcesBeside(options.provided, reading.cwd)
    : await findSources(options.sources, options.main, reading);
  const searching = (folders: string[]): string[] => [
    ...(options.flags ?? []),
    ...[...new Set(folders)].flatMap((folder) => ['-idirafter', folder]),
  ];
  const providedFolders = foldersAround(options.provided?.files ?? []);
  const provided = options.provided?.sources.length
    ? { ...options.provided, flags: parseCompilerFlags(searching(providedFolders)) }
    : undefined;
  const flags = searching([...providedFolders, ...headerFolders]);
  return withContext({ ...options, flags }, (context) =>
    linkProgram(sources, { ...context, provided }, { onProgress: options.onProgress }).catch(
      async (error: unknown) => {
        if (!(error instanceof BuildError)) throw error;
        throw new BuildError(await explainPastedCharacters(error.diagnostics, sources, context));
      },
    ),
  );
}

/** Runs `work` with a scratch folder, and afterwards removes the folder and trims the cache. */
export async function withContext<Result>(
  options: ContextOptions,
  work: (context: CompileContext) => Promise<Result>,
): Promise<Result> {
  const { encoding, signal, instrumentation } = options;
  signal?.throwIfAborted();
  const cwd = path.resolve(options.cwd ?? '.');
  const flags = parseCompilerFlags(options.flags ?? []);
  const compiler = await host.findCompiler(options.toolchain, cwd, signal);
  const scratch = host.files.makeUniqueFolder(path.join(cacheFolder('scratch'), 'build-'));
  try {
    return await work({
      cwd,
      flags,
      compiler,
      encoding,
      scratch,
      signal,
      instrumentation,
      editedTexts: options.editedTexts,
      translations: options.translations,
      folderDigest: options.folderDigest,
      tuning: flags.tuning && options.tuning !== false,
      jamming: options.jamming ?? !instrumentation,
      isConfined: options.confined ?? false,
      isSequential: options.sequential ?? false,
      notesConstructs: options.noteConstructs ?? false,
      findsKnownDifferences: options.findKnownDifferences ?? false,
    });
  } finally {
    host.files.remove(scratch);
    trimCache();
  }
}

/** Compiles the sources and links them. It starts again if their names clash with the library's. */
export async function linkProgram(
  sources: Source[],
  context: CompileContext,
  options: LinkOptions,
): Promise<BuildResult> {
  const { provided } = context;
  if (provided && !provided.names)
    return linkProvided(sources, context, provided, (...chosen) => linkProgram(...chosen, options));
  const hasOneSource = sources.length === 1 && !options.linked?.length;
  const compiled = await compileAll(sources, { ...context, hasOneSource });
  requireVariadicPrototypes(compiled);
  const diagnostics = [
    ...context.flags.warnings.map((warning) => `omp-wasm: warning: ${warning}\n`),
    // A student can do nothing about a warning in the teacher's code.
    ...compiled.map((each) =>
      provided?.standalone.includes(each.source.file) ? '' : each.diagnostics,
    ),
    ...warnOfSharedGlobals(compiled),
  ].join('');
  const languages = new Set(compiled.map(({ language }) => language));
  const { linked = [] } = options;
  const needsCxx = languages.has('c++') || options.needsCxx === true;
  const needsStubs = context.isSequential && options.linked === undefined;
  const needsMpi = [...compiled.map(({ object }) => object), ...linked].some((file) =>
    mentionsMpi(path.resolve(context.cwd, file)),
  );
  const progress = { onProgress: options.onProgress, signal: context.signal };
  const archives = await ensureSysroot(
    { cxx: needsCxx, stubs: needsStubs, mpi: needsMpi },
    progress,
  );
  if (context.instrumentation?.library)
    archives.unshift(await ensureLibrary(context.instrumentation.library, progress));
  const clashingNames = findNameClashes(
    compiled.flatMap(({ exportedNames }) => exportedNames),
    archives,
  );
  if (clashingNames.length > 0 && !context.clashingNames && linked.length === 0)
    return linkProgram(sources, { ...context, clashingNames }, options);
  try {
    const module = await link({ compiled, linked, archives, needsCxx, needsStubs }, context);
    return {
      module,
      diagnostics,
      sumsFloats: compiled.some(({ sumsFloats }) => sumsFloats),
      knownDifferences: compiled.flatMap(({ knownDifferences }) => knownDifferences),
      sources: compiled.map(({ source, wasCached }) => ({ file: source.file, wasCached })),
    };
  } catch (error) {
    if (!(error instanceof BuildError)) throw error;
    const failure = new BuildError(diagnostics + error.diagnostics);
    if (languages.size < 2) throw failure;
    // g++ compiles C files as C++, so such a program may lack its `extern "C"`.
    const asCxx = sources.map((source): Source => ({ ...source, language: 'c++' }));
    const warnings = [
      ...context.flags.warnings,
      'the C files are compiled as C++, since they do not link as C',
    ];
    const again = {
      ...context,
      flags: { ...context.flags, warnings },
      provided: provided && { ...provided, names: undefined },
    };
    return linkProgram(asCxx, again, options).catch((second: unknown) => {
      throw second instanceof BuildError ? failure : second;
    });
  }
}

/** An object file holds the names of the symbols that it needs as plain text. */
function mentionsMpi(file: string): boolean {
  return isFile(file) && includesText(host.files.read(file), 'MPI_');
}

export function compileAll(sources: Source[], context: CompileContext): Promise<CompiledSource[]> {
  return compileForX86(context, (chosen) => compileEach(sources, chosen));
}

/** Every file is tried, so that one run shows all the errors. */
async function compileEach(sources: Source[], context: CompileContext): Promise<CompiledSource[]> {
  const limit = pLimit(host.cores());
  const outcomes = await Promise.allSettled(
    sources.map((source) => limit(compile, source, context)),
  );
  const results = outcomes.map((outcome) => {
    if (outcome.status === 'fulfilled') return outcome.value;
    if (outcome.reason instanceof BuildError) return outcome.reason;
    throw outcome.reason;
  });
  const compiled = results.filter(
    (result): result is CompiledSource => !(result instanceof BuildError),
  );
  if (compiled.length === results.length) return compiled;
  throw new BuildError(explainMissingMpi(results.map(({ diagnostics }) => diagnostics).join('')));
}
