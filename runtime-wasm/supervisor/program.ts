/** Checks that some bytes are a module which this runtime can run, and compiles them. */
import {
  ABI_VERSION,
  type ModuleStamp,
  OFFSETS_SECTION,
  STAMP_SECTION,
  WARM_UP_OFFSETS_SECTION,
} from '../abi.js';
import { Reader } from '../binary/reader.js';
import {
  hasComponentHeader,
  hasModuleHeader,
  ImportKind,
  openSection,
  readImports,
  readSections,
  type Section,
  SectionId,
} from '../binary/sections.js';
import type { Program } from '../program.js';
import { UsageError } from '../usage-error.js';

/** @param name What messages call the module. */
export async function loadProgram(
  bytes: Uint8Array,
  name: string,
  compile: (bytes: Uint8Array) => Promise<WebAssembly.Module>,
): Promise<Program> {
  if (hasComponentHeader(bytes)) {
    throw new UsageError(
      `${name} is a component, as for WASI 0.2 and later; build it as a module for wasm32-wasip1`,
    );
  }
  if (!hasModuleHeader(bytes)) {
    throw new UsageError(`${name} is ${bytes.length === 0 ? 'empty' : 'not a WebAssembly module'}`);
  }
  try {
    const sections = readSections(bytes);
    if (isForeign(sections)) {
      const { loadForeignProgram } = await import('../foreign/load.js');
      return await loadForeignProgram(sections, name, compile);
    }
    requireStamp(sections, name);
    const imports = readImports(sections);
    const limits = imports.find(({ kind }) => kind === ImportKind.memory)?.limits;
    // The last section is a custom one, so without this a file cut between sections would pass.
    if (limits?.maximum === undefined || !openSection(sections, OFFSETS_SECTION))
      throw new RangeError();
    const module = await compile(bytes);
    const exported = new Set(WebAssembly.Module.exports(module).map((entry) => entry.name));
    return {
      module,
      sections: [...sections, ...addedSections(module)],
      pages: { initial: limits.minimum, maximum: limits.maximum },
      runsSerially: exported.has('omp_wasm_end_turn'),
      switchesThreads: exported.has('omp_wasm_switch_thread'),
      importModules: new Set(imports.map((entry) => entry.module)),
      startsTeams: imports.some((entry) => entry.name.startsWith('GOMP_parallel')),
    };
  } catch (error) {
    const isDamage = [RangeError, SyntaxError, WebAssembly.CompileError].some(
      (kind) => error instanceof kind,
    );
    throw isDamage ? new UsageError(`${name} is truncated or damaged; build it again`) : error;
  }
}

/** An engine that compiled a changed copy of the bytes says where the code has moved. */
function addedSections(module: WebAssembly.Module): Section[] {
  return WebAssembly.Module.customSections(module, WARM_UP_OFFSETS_SECTION).map((contents) => ({
    id: SectionId.custom,
    name: WARM_UP_OFFSETS_SECTION,
    open: () => new Reader(new Uint8Array(contents)),
  }));
}

/** One of our modules whose stamp was stripped still has other sections with that prefix. */
function isForeign(sections: Section[]): boolean {
  return !sections.some(({ name }) => name.startsWith(STAMP_SECTION));
}

function requireStamp(sections: Section[], name: string): void {
  const stamp = openSection(sections, STAMP_SECTION);
  if (!stamp)
    throw new UsageError(
      `${name} was not built by omp-wasm; build it from its sources with omp-wasm build`,
    );
  const { abi } = JSON.parse(new TextDecoder().decode(stamp.rest())) as ModuleStamp;
  if (abi > ABI_VERSION) {
    throw new UsageError(
      `${name} was built by a newer omp-wasm (ABI ${abi}); upgrade, or build it again`,
    );
  }
}
