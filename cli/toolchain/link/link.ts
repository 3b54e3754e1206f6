/** From object files to the finished module, through the cache. */
import { MAX_MEMORY_BYTES, NULL_GUARD_BYTES } from '../../../runtime-wasm/abi.js';
import { UnknownOpcodeError } from '../../../runtime-wasm/binary/instructions.js';
import {
  hasModuleHeader,
  openSection,
  readNames,
  readSections,
  SectionId,
} from '../../../runtime-wasm/binary/sections.js';
import { BuildError } from '../build-error.js';
import { digest, markUsed } from '../cache/cache.js';
import { type CompileContext, outputFolder } from '../context.js';
import { toolchainDigest } from '../cache/toolchain-digest.js';
import { decodeUtf8, includesText } from '../host/bytes.js';
import { exists, isFile, readText } from '../host/files.js';
import { host, path } from '../host/host.js';
import { explainLinkErrors } from './link-errors.js';
import type { CompiledSource } from '../cache/object-cache.js';
import { ToolchainError } from '../toolchain-error.js';
import { MAX_FOLDED_OFFSET } from '../wasm/address-folding.js';
import { type LinkerMap, readLinkerMap } from '../wasm/linker-map.js';
import { HELPER_FUNCTIONS, lowerModule } from '../wasm/lower-module.js';
import { findStubTargets } from '../wasm/stub-targets.js';

/** The stack that start-up uses until the main thread's stack is allocated. */
const START_UP_STACK_BYTES = 48 << 10;

/** Symbols to link from our guest code even if nothing refers to them, or a weak definition exists. */
const ALWAYS_LINKED = [
  ...Object.values(HELPER_FUNCTIONS),
  '_start',
  '__openmp_root',
  '__openmp_create_allocator',
];

/** Leaves room for alignment, the small variables and a stack. */
const MAX_STATIC_BYTES = 3.9 * 2 ** 30;

/** The stack comes first, so that nothing lies in the null guard or in the gap that address folding needs. */
const RESERVED_BYTES = NULL_GUARD_BYTES + MAX_FOLDED_OFFSET + START_UP_STACK_BYTES;

// prettier-ignore
const LINK_FLAGS = [
  '-mwasm64', '--import-memory', '--shared-memory', `--max-memory=${2 ** 32}`, '--error-limit=0',
  '--stack-first', '-z', `stack-size=${RESERVED_BYTES}`,
  ...ALWAYS_LINKED.map((name) => `--undefined=${name}`),
];

const ARCHIVE_START = '!<arch>\n';

/** Always links the code that reports an uncaught exception. */
const CXX_LINK_FLAGS = ['--undefined=__abort_message'];

export interface LinkInputs {
  compiled: CompiledSource[];
  /** The user's objects and archives. */
  linked: string[];
  /** The sysroot's archives. */
  archives: string[];
  needsCxx: boolean;
  needsStubs: boolean;
}

export async function link(
  { compiled, linked, archives, needsCxx, needsStubs }: LinkInputs,
  context: CompileContext,
): Promise<Uint8Array> {
  const { cwd, compiler, instrumentation, tuning } = context;
  requireRoomForStatics(compiled);
  const objects = compiled.map(({ object }) => object);
  const key = digest(
    toolchainDigest(),
    JSON.stringify({ compiler, tuning }),
    ...[...objects, ...archives].map((file) => path.basename(file)),
    ...linked.map((file) => readLinked(file, cwd)),
  );
  const cached = path.join(outputFolder(context, 'modules'), `${key}.wasm`);
  const known = markUsed(cached) && readIfPresent(cached);
  if (known && WebAssembly.validate(known)) return known;

  const args = [
    ...(needsCxx ? CXX_LINK_FLAGS : []),
    ...(needsStubs ? ['--undefined=__openmp_stubs'] : []),
    ...(instrumentation?.linkFlags ?? []),
    ...objects,
    ...linked.map((file) => path.resolve(cwd, file)),
    ...archives,
  ];
  const module = await linkAndLower(args, { compiled, archives }, context);
  host.files.writeAtomically(cached, module);
  return module;
}

async function linkAndLower(
  args: string[],
  inputs: Pick<LinkInputs, 'compiled' | 'archives'>,
  context: CompileContext,
): Promise<Uint8Array> {
  const { cwd, scratch, signal, compiler, tuning } = context;
  const [output, mapFile] = [path.join(scratch, 'program.wasm'), path.join(scratch, 'program.map')];
  const { succeeded, stderr } = await host.runTool(
    'wasm-ld',
    [...LINK_FLAGS, ...args, `--Map=${mapFile}`, '-o', output],
    { compiler, signal },
  );
  if (!succeeded) throw new BuildError(explainLinkErrors(stderr, inputs.compiled, cwd));
  const sections = readSections(host.files.read(output));
  const map = readLinkerMap(readText(mapFile));
  if (map.functions.length !== openSection(sections, SectionId.function)?.unsigned())
    throw new ToolchainError("omp-wasm cannot read the linker's map of the program");
  requireSeparateStatics(map);

  const names = readNames(sections);
  const { targets, linkFlags } = findStubTargets(sections, names.functions, map.functions);
  const lacking = new Set(linkFlags.filter((flag) => !args.includes(flag)));
  if (lacking.size > 0) return linkAndLower([...lacking, ...args], inputs, context);
  const programFunctions = findProgramFunctions(map, inputs.archives);
  try {
    return host.runBriefWork(() => {
      const module = lowerModule(sections, {
        names,
        programFunctions,
        stubTargets: targets,
        tuning,
        isCounted: context.instrumentation?.finish !== undefined,
      });
      return context.instrumentation?.finish?.(module, programFunctions) ?? module;
    });
  } catch (error) {
    if (!(error instanceof UnknownOpcodeError)) throw error;
    throw new ToolchainError(`the compiled program ${error.message}`);
  }
}

/** Another build may be trimming the cache. */
function readIfPresent(file: string): Uint8Array<ArrayBuffer> | undefined {
  try {
    return host.files.read(file);
  } catch {
    return undefined;
  }
}

function readLinked(file: string, cwd: string): Uint8Array {
  const place = path.resolve(cwd, file);
  const bytes = exists(place) && !isFile(place) ? new Uint8Array() : host.files.read(place);
  const isArchive = decodeUtf8(bytes.subarray(0, ARCHIVE_START.length)) === ARCHIVE_START;
  // The linker skips a native object in an archive, and would only report undefined symbols.
  const isNative = isArchive && includesText(bytes, '`\n\x7fELF');
  if (hasModuleHeader(bytes) || (isArchive && !isNative)) return bytes;
  throw new BuildError(
    `${file}: error: this was not made by omp-wasm; delete it (make clean), and build it again\n`,
  );
}

function findProgramFunctions({ functions }: LinkerMap, archives: string[]): Set<number> {
  const members = archives.map((archive) => `${path.basename(archive)}(`);
  const found = new Set<number>();
  functions.forEach(({ file }, index) => {
    if (!members.some((member) => file.includes(member))) found.add(index);
  });
  return found;
}

/**
 * The linker adds sizes in 32 bits, and when they wrap it lays variables over one another. Objects
 * that were compiled earlier come with no total, so only the map shows that.
 */
function requireSeparateStatics({ data }: LinkerMap): void {
  let highest = 0;
  for (const { address, size } of data) {
    if (address < highest || address + size > MAX_MEMORY_BYTES) {
      throw new BuildError(
        'error: global and static variables take too much memory; a program has 4 GiB in all\n',
      );
    }
    highest = address;
  }
}

function requireRoomForStatics(compiled: CompiledSource[]): void {
  const bytes = compiled.reduce((total, { staticBytes }) => total + staticBytes, 0);
  if (bytes <= MAX_STATIC_BYTES) return;
  throw new BuildError(
    `error: global and static variables take ${(bytes / 2 ** 30).toFixed(1)} GiB, and a program has 4 GiB in all\n`,
  );
}
