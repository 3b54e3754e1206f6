/** What later steps want to know of a source, read from its IR before any pass. */
import { isOutlinedRegion } from './analysis/clang-names.js';
import type { Instruction } from './model/instructions.js';
import type { Module } from './model/module.js';

const STRONG_LINKAGES = new Set(['external', 'common', 'weak']);
const HARMLESS_ASSEMBLY = new Set(['', 'nop']);

/** The C globals that a file defines without a value, and that another file may define too. */
export function tentativeGlobals({ variables }: Module): string[] {
  return variables
    .filter(({ name, header }) => header.linkage === 'common' && !name.includes('.'))
    .map(({ name }) => name);
}

/** The names that a source defines for other files, apart from those reserved for the compiler. */
export function exportedNames({ definitions, variables }: Module): string[] {
  return [...definitions, ...variables.filter(({ header }) => header.initialiser)]
    .filter(({ name, header }) => STRONG_LINKAGES.has(header.linkage) && /^[a-z]\w*$/i.test(name))
    .map(({ name }) => name);
}

export function sumsFloatsInRegions({ definitions }: Module): boolean {
  return definitions
    .filter(({ name }) => isOutlinedRegion(name) || name.includes('.omp.reduction'))
    .some((region) => region.mayContain('float') && region.body.instructions.some(sumsFloats));
}

export function hasAssembly({ assembly, definitions }: Module): boolean {
  const runsAssembly = ({ operands }: Instruction): boolean =>
    operands.some(({ value }) => value.kind === 'asm' && !HARMLESS_ASSEMBLY.has(value.code));
  return (
    assembly.length > 0 ||
    definitions.some((each) => each.mayContain('asm ') && each.body.instructions.some(runsAssembly))
  );
}

function sumsFloats(instruction: Instruction): boolean {
  const operation = instruction.opcode === 'atomicrmw' ? instruction.flags : [instruction.opcode];
  return (
    operation.some((word) => ['fadd', 'fsub', 'fmul'].includes(word)) &&
    'type' in instruction &&
    instruction.type.text === 'float'
  );
}
