/** Loads a WASI preview 1 or wasi-threads command that another toolchain built. */
import { UnknownOpcodeError } from '../binary/instructions.js';
import {
  ImportKind,
  type Limits,
  LimitsFlag,
  openSection,
  readImports,
  readLimits,
  type Section,
  SectionId,
} from '../binary/sections.js';
import type { Program } from '../program.js';
import { UsageError } from '../usage-error.js';
import { foreignCalls } from './calls.js';
import { withGrowthGuards } from './growth-guards.js';
import { findLinkFault, startsThreads } from './linkage.js';
import { withSharedMemory } from './shared-memory.js';

const MAX_PAGES = 65536;
const NO_MEMORY: Limits = { flags: LimitsFlag.hasMaximum, minimum: 0, maximum: 0 };

/** @throws UsageError that names the cause, or RangeError if the bytes are damaged. */
export async function loadForeignProgram(
  sections: Section[],
  name: string,
  compile: (bytes: Uint8Array) => Promise<WebAssembly.Module>,
): Promise<Program> {
  const memories = readMemories(sections);
  const fault = findMemoryFault(memories) ?? findLinkFault(sections);
  if (fault) throw new UsageError(`${name} ${fault}`);
  const { minimum, maximum = MAX_PAGES } = memories[0] ?? NO_MEMORY;
  const pages = { initial: minimum, maximum };
  const imports = readImports(sections);
  const isGrownByThreads = minimum < maximum && startsThreads(imports);
  try {
    const guarded = isGrownByThreads ? withGrowthGuards(sections) : sections;
    const module = await compile(withSharedMemory(guarded, pages));
    return {
      module,
      sections,
      pages,
      importModules: new Set(imports.map((entry) => entry.module)),
      startsTeams: false,
      runsSerially: false,
      foreignCalls,
    };
  } catch (error) {
    if (error instanceof UnknownOpcodeError)
      throw new UsageError(`${name} is damaged, or ${error.message}`);
    if (!(error instanceof WebAssembly.CompileError)) throw error;
    // The engine's offset is into the rewritten bytes, so it would mislead.
    const reason = error.message.replace(/^WebAssembly\.\w+\(\): | @\+\d+$/g, '');
    throw new UsageError(
      `${name} is damaged, or uses a feature that this engine lacks: ${reason.replace(/\s+/g, ' ')}`,
    );
  }
}

function readMemories(sections: Section[]): Limits[] {
  const imported = readImports(sections).flatMap(({ kind, limits }) =>
    kind === ImportKind.memory && limits ? [limits] : [],
  );
  const reader = openSection(sections, SectionId.memory);
  return [...imported, ...(reader?.list(() => readLimits(reader)) ?? [])];
}

function findMemoryFault(memories: Limits[]): string | undefined {
  const flags = memories[0]?.flags ?? 0;
  if (memories.length > 1) return `has ${memories.length} memories, and only one is supported`;
  if (flags & LimitsFlag.wide) return 'has a 64-bit memory (memory64); build it for wasm32';
  if (flags & ~(LimitsFlag.hasMaximum | LimitsFlag.shared))
    return 'has a kind of memory that is not supported, such as one with its own page size';
  return undefined;
}
