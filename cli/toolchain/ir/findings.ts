/** What later steps want to know of a source, read from its IR before any pass. */
import { isOutlinedRegion } from './analysis/clang-names.js';
import type { Instruction } from './model/instructions.js';
import type { Module } from './model/module.js';
import { largeArrayBytes } from './passes/large-arrays.js';

export interface IrFindings {
  /** The size of its large static arrays. */
  staticBytes: number;
  /** The C globals that a file defines without a value, and that another file may define too. */
  tentativeGlobals: string[];
  /** The names that a source defines for other files, apart from those reserved for the compiler. */
  exportedNames: string[];
  /** The variadic functions that it defines for other files. */
  variadicFunctions: string[];
  /** The functions that it uses with no more than `int f();` to go by. */
  unprototypedFunctions: string[];
  /** Whether a parallel region adds up `float`s, whose sum depends much on their order. */
  sumsFloats: boolean;
}

const STRONG_LINKAGES = new Set(['external', 'common', 'weak']);
const HARMLESS_ASSEMBLY = new Set(['', 'nop']);

export function readFindings(module: Module): IrFindings {
  return {
    staticBytes: largeArrayBytes(module),
    tentativeGlobals: tentativeGlobals(module),
    exportedNames: exportedNames(module),
    variadicFunctions: variadicFunctions(module),
    unprototypedFunctions: unprototypedFunctions(module),
    sumsFloats: sumsFloatsInRegions(module),
  };
}

export function hasAssembly({ assembly, definitions }: Module): boolean {
  const runsAssembly = ({ operands }: Instruction): boolean =>
    operands.some(({ value }) => value.kind === 'asm' && !HARMLESS_ASSEMBLY.has(value.code));
  return (
    assembly.length > 0 ||
    definitions.some((each) => each.mayContain('asm ') && each.body.instructions.some(runsAssembly))
  );
}

function tentativeGlobals({ variables }: Module): string[] {
  return variables
    .filter(({ name, header }) => header.linkage === 'common' && !name.includes('.'))
    .map(({ name }) => name);
}

function exportedNames({ definitions, variables }: Module): string[] {
  return [...definitions, ...variables.filter(({ header }) => header.initialiser)]
    .filter(({ name, header }) => STRONG_LINKAGES.has(header.linkage) && /^[a-z]\w*$/i.test(name))
    .map(({ name }) => name);
}

function variadicFunctions({ definitions }: Module): string[] {
  return definitions
    .filter(({ header }) => header.isVariadic && STRONG_LINKAGES.has(header.linkage))
    .map(({ name }) => name);
}

function unprototypedFunctions(module: Module): string[] {
  return module.functions
    .filter(
      ({ header }) => header.isVariadic && module.attributesOf(header).includes('no-prototype'),
    )
    .map(({ name }) => name);
}

function sumsFloatsInRegions({ definitions }: Module): boolean {
  return definitions
    .filter(({ name }) => isOutlinedRegion(name) || name.includes('.omp.reduction'))
    .some((region) => region.mayContain('float') && region.body.instructions.some(sumsFloats));
}

function sumsFloats(instruction: Instruction): boolean {
  const operation = instruction.opcode === 'atomicrmw' ? instruction.flags : [instruction.opcode];
  return (
    operation.some((word) => ['fadd', 'fsub', 'fmul'].includes(word)) &&
    'type' in instruction &&
    instruction.type.text === 'float'
  );
}
