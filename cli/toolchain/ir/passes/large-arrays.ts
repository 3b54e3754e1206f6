/**
 * A wasm object file spells out every zero of a static array, so 400 MB of matrices would make an
 * object of 400 MB. A large one is instead defined in assembly as a row of tiny segments, aligned so
 * that the gaps between them are the array.
 *
 *     @a = global [N x double] zeroinitializer    →    @a = external global [N x double]
 *                                                      module asm "a: …"
 *
 * Legal because the linker keeps an object's segments in order and places nothing in the gaps, and
 * memory starts as zeros. Segments are named by a counter, so no two arrays share one.
 */
import { MAX_MEMORY_BYTES } from '../../../../runtime-wasm/abi.js';
import { TypeSizes } from '../analysis/type-sizes.js';
import type { Module } from '../model/module.js';
import type { GlobalVariable } from '../model/symbols.js';

const LARGE_BYTES = 1 << 20;
/** About this many segments make an array, so that little is lost to alignment. */
const SEGMENTS = 256;
const MAX_STEP_LOG = 24;
/** Arrays that all began on a power of two would fight for the same cache sets. */
const SKEW_BYTES = 320;
const SKEWS = 8;

/** How assembly says each linkage. */
// prettier-ignore
const BINDINGS: Partial<Record<string, string[]>> = {
  internal: [], external: ['.globl'],
  common: ['.weak'], weak: ['.weak'], weak_odr: ['.weak'], linkonce_odr: ['.weak'],
};
const HARMLESS_WORDS = new Set([...Object.keys(BINDINGS), 'hidden', 'dso_local', 'comdat']);

export function reserveLargeArrays(module: Module): void {
  const needDefinitions = namesThatNeedDefinitions(module);
  findLargeArrays(module).forEach(({ variable, size }, index) => {
    const { name, reference, header } = variable;
    const { linkage, prefix, options, type, alignment } = header;
    const isPlain = [...prefix.map((word) => word.name), ...options].every((word) =>
      HARMLESS_WORDS.has(word),
    );
    const isSpelledPlainly = !/[^\w.$\x80-\xff]/.test(name);
    if (!isPlain || !isSpelledPlainly || needDefinitions.has(name)) return;
    if (alignment > LARGE_BYTES / SEGMENTS) return;

    const symbol = `"${name}"`;
    const skew = SKEW_BYTES % alignment === 0 ? (index % SKEWS) * SKEW_BYTES : 0;
    variable.replaceWhole(
      `${reference} = external dso_local global ${type.text}, align ${alignment}`,
    );
    for (const binding of BINDINGS[linkage] ?? []) module.addAssembly(`${binding} ${symbol}`);
    for (const line of reserve(symbol, `.bss..omp_wasm.large${index}`, size, skew))
      module.addAssembly(line);
  });
}

/** The linker adds sizes in 32 bits and does not notice when they wrap, so the build adds them too. */
export function largeArrayBytes(module: Module): number {
  return findLargeArrays(module).reduce((total, { size }) => total + size, 0);
}

function findLargeArrays(module: Module): { variable: GlobalVariable; size: number }[] {
  const sizes = new TypeSizes(module);
  return module.variables
    .filter(({ header }) => header.kind === 'global')
    .filter(({ header }) => header.initialiser?.text === 'zeroinitializer')
    .map((variable) => ({ variable, size: sizes.of(variable.header.type) }))
    .filter(({ size }) => size >= LARGE_BYTES);
}

/** An alias needs a definition, and LLVM skips a constructor whose variable is only declared. */
function namesThatNeedDefinitions(module: Module): Set<string> {
  const users = module.variables.filter(
    ({ name, header }) => header.kind === 'alias' || name === 'llvm.global_ctors',
  );
  return new Set(users.flatMap(({ mentions }) => mentions.map(({ name }) => name)));
}

function reserve(symbol: string, section: string, size: number, skew: number): string[] {
  const stepLog = Math.min(Math.floor(Math.log2(size / SEGMENTS)), MAX_STEP_LOG);
  const steps = Math.ceil((skew + Math.min(size, MAX_MEMORY_BYTES)) / 2 ** stepLog);
  const segment = (index: number): string[] => [
    `.section ${section}.${index},"R",@`,
    `.p2align ${stepLog}`,
  ];
  const first = [`.skip ${skew}`, `${symbol}:`, '.skip 1', `.size ${symbol}, 1`];
  const rest = Array.from({ length: steps }, (_, index) => [...segment(index + 1), '.skip 1']);
  return [...segment(0), ...first, ...rest.flat()];
}
