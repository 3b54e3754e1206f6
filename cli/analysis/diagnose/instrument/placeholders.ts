/** What the optimiser sees in place of hooks, so that it can work around them, and on them. */
import { localName } from '../../../toolchain/ir/analysis/clang-names.js';
import { type Call, calleeName, isCall } from '../../../toolchain/ir/model/instructions.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';
import { callHook, type Hook, operandsOf, PARAMETERS } from './hooks.js';

const [MOVABLE, UNOBTRUSIVE, KEEP] = ['.movable.', '.unobtrusive.', '.keep'];

/**
 * A stand-in writes only two variables of its caller's, which nothing else can point to. Were there
 * one, LLVM would remove the call as a dead store.
 */
const SCRATCH_NAMES = ['.unrelated', '.unrelated.too'];
export const SCRATCH_VARIABLES = SCRATCH_NAMES.map((name) => `%${name} = alloca i8`);
const SCRATCH = SCRATCH_NAMES.map((name) => `ptr %${name}`);
const SCRATCH_TYPES = SCRATCH_NAMES.map(() => 'ptr nocapture');

/**
 * Such a check seems only to read the detector's state. So it is taken out of a loop that neither
 * changes the address nor synchronises. A second call keeps it alive, and holds a read's site, so
 * that reads of one address with no synchronisation between them share a check.
 */
export function movable([name, ...values]: Hook, id: number): string[] {
  const [checked, site] = [`%.checked${id}`, values.at(-1) ?? 0];
  const shared = name.startsWith('read') ? values.with(-1, 0) : values;
  return [
    `${checked} = call i32 @${MOVABLE}${name}(${operandsOf([name, ...shared]).join(', ')})`,
    `call void @${KEEP}(${SCRATCH.join(', ')}, i32 ${checked}, i32 ${site})`,
  ];
}

/** A call that stays where it is, but holds no movable check back. */
export function unobtrusive(...hook: Hook): string {
  return `call void @${UNOBTRUSIVE}${hook[0]}(${[...SCRATCH, ...operandsOf(hook)].join(', ')})`;
}

export function declareStandIns(module: Module): void {
  const declare = (head: string, parameters: string[], memory: string): void =>
    module.declare(
      `${head}(${parameters.join(', ')}) nounwind willreturn nosync nofree nomerge memory(${memory})`,
    );
  for (const [name, parameters] of Object.entries(PARAMETERS)) {
    declare(`i32 @${MOVABLE}${name}`, parameters, 'inaccessiblemem: read');
    declare(`void @${UNOBTRUSIVE}${name}`, [...SCRATCH_TYPES, ...parameters], 'argmem: readwrite');
  }
  declare(`void @${KEEP}`, [...SCRATCH_TYPES, 'i32', 'i32'], 'argmem: readwrite');
}

/** Puts the hooks themselves into an optimised function. */
export function replaceStandIns(owner: IrFunction): void {
  const sites = keptSites(owner);
  for (const instruction of owner.body.instructions) {
    const { result } = instruction;
    const callee = calleeName(instruction);
    const values = isCall(instruction) ? valuesOf(instruction) : [];
    const isScratch = instruction.opcode === 'alloca' && localName(result).startsWith('.unrelated');
    if (isScratch || callee === KEEP) {
      owner.replaceInstruction(instruction);
    } else if (callee.startsWith(UNOBTRUSIVE)) {
      const hook = callHook(callee.slice(UNOBTRUSIVE.length), ...values.slice(SCRATCH.length));
      owner.replaceInstruction(instruction, hook);
    } else if (callee.startsWith(MOVABLE) && result) {
      const site = Number(values.at(-1)) || (sites.get(result.text) ?? 0);
      const hook = callHook(callee.slice(MOVABLE.length), ...values.slice(0, -1), site);
      owner.replaceInstruction(instruction, `${result.text} = add i32 0, 0`, hook);
    }
  }
}

/** From a movable check's result to the site of the first call that keeps it. */
function keptSites({ body: { instructions } }: IrFunction): Map<string, string> {
  const sites = new Map<string, string>();
  for (const call of instructions.filter(isCall).filter((each) => calleeName(each) === KEEP)) {
    const [check = '', site = ''] = valuesOf(call).slice(SCRATCH.length);
    if (!sites.has(check)) sites.set(check, site);
  }
  // Checks on two paths may have one keeper where the paths meet.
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
