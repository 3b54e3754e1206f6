/**
 * Placeholder calls that replace the hooks while the optimiser runs. Their declared side effects
 * let it hoist and merge checks, which the real hooks would prevent.
 */
import { localName } from '../../../toolchain/ir/analysis/clang-names.js';
import { type Call, calleeName, isCall } from '../../../toolchain/ir/model/instructions.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';
import { callHook, type Hook, operandsOf, PARAMETERS } from './hooks.js';

const [MOVABLE, FIXED, KEEP] = ['.movable.', '.fixed.', '.keep'];

/**
 * A placeholder is declared to write only these two local variables, which nothing else can point
 * to. With only one variable, LLVM would remove the call as a dead store.
 */
const SCRATCH_NAMES = ['.unrelated', '.unrelated.too'];
export const SCRATCH_VARIABLES = SCRATCH_NAMES.map((name) => `%${name} = alloca i8`);
const SCRATCH = SCRATCH_NAMES.map((name) => `ptr %${name}`);
const SCRATCH_TYPES = SCRATCH_NAMES.map(() => 'ptr nocapture');

/**
 * Returns a check that is declared only to read the detector's state, so LLVM hoists it out of a
 * loop that neither changes the address nor synchronises. A second call uses its result, so that it
 * is not removed. For a read the site is passed to the second call, so that reads of one address
 * with no synchronisation between them can share one check.
 */
export function movableCheck([name, ...values]: Hook, id: number | string): string[] {
  const [checked, site] = [`%.checked${id}`, values.at(-1) ?? 0];
  const shared = name.startsWith('read') ? values.with(-1, 0) : values;
  return [
    `${checked} = call i32 @${MOVABLE}${name}(${operandsOf([name, ...shared]).join(', ')})`,
    `call void @${KEEP}(${SCRATCH.join(', ')}, i32 ${checked}, i32 ${site})`,
  ];
}

/**
 * Returns a call that LLVM leaves in place, but that does not stop it from moving a movable check.
 */
export function fixedCall(...hook: Hook): string {
  return `call void @${FIXED}${hook[0]}(${[...SCRATCH, ...operandsOf(hook)].join(', ')})`;
}

export function declarePlaceholders(module: Module): void {
  const declare = (head: string, parameters: string[], memory: string): void =>
    module.declare(
      `${head}(${parameters.join(', ')}) nounwind willreturn nosync nofree nomerge memory(${memory})`,
    );
  for (const [name, parameters] of Object.entries(PARAMETERS)) {
    declare(`i32 @${MOVABLE}${name}`, parameters, 'inaccessiblemem: read');
    declare(`void @${FIXED}${name}`, [...SCRATCH_TYPES, ...parameters], 'argmem: readwrite');
  }
  declare(`void @${KEEP}`, [...SCRATCH_TYPES, 'i32', 'i32'], 'argmem: readwrite');
}

/** Replaces the placeholders in an optimised function with the real hooks. */
export function replacePlaceholders(owner: IrFunction): void {
  const sites = keptSites(owner);
  for (const instruction of owner.body.instructions) {
    const { result } = instruction;
    const callee = calleeName(instruction);
    const values = isCall(instruction) ? valuesOf(instruction) : [];
    const isScratch = instruction.opcode === 'alloca' && localName(result).startsWith('.unrelated');
    if (isScratch || callee === KEEP) {
      owner.replaceInstruction(instruction);
    } else if (callee.startsWith(FIXED)) {
      const hook = callHook(callee.slice(FIXED.length), ...values.slice(SCRATCH.length));
      owner.replaceInstruction(instruction, hook);
    } else if (callee.startsWith(MOVABLE) && result) {
      const site = Number(values.at(-1)) || (sites.get(result.text) ?? 0);
      const hook = callHook(callee.slice(MOVABLE.length), ...values.slice(0, -1), site);
      owner.replaceInstruction(instruction, `${result.text} = add i32 0, 0`, hook);
    }
  }
}

/** Maps the result of each movable check to the site in the first `.keep` call that uses it. */
function keptSites({ body: { instructions } }: IrFunction): Map<string, string> {
  const sites = new Map<string, string>();
  for (const call of instructions.filter(isCall).filter((each) => calleeName(each) === KEEP)) {
    const [check = '', site = ''] = valuesOf(call).slice(SCRATCH.length);
    if (!sites.has(check)) sites.set(check, site);
  }
  // Checks on two paths may share one `.keep` call after the paths join.
  for (const merge of instructions.filter((each) => each.opcode === 'phi').reverse()) {
    const site = sites.get(merge.result?.text ?? '');
    for (const { value } of merge.incoming)
      if (site && !sites.has(value.text)) sites.set(value.text, site);
  }
  return sites;
}

function valuesOf({ args }: Call): string[] {
  return args.map(({ value }) => value.text);
}
