/**
 * Checks for a read of a `private` variable that its thread has not set. Each copy gets a flag, which a
 * store to any part of it raises, and so does any use of its address.
 * The optimiser removes nearly all of the flags.
 */
import { localName } from '../../../toolchain/ir/analysis/clang-names.js';
import type { Locations } from '../../../toolchain/ir/analysis/locations.js';
import type { Sites } from '../../../toolchain/ir/analysis/sites.js';
import type { Body } from '../../../toolchain/ir/model/body.js';
import {
  type Instruction,
  type InstructionOf,
  isLifetimeMarker,
} from '../../../toolchain/ir/model/instructions.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';
import type { Value } from '../../../toolchain/ir/model/values.js';
import { expressionAt } from '../expressions.js';
import { defineCheck } from './arithmetic.js';

const IN_CLAUSE = /(?<!\w)(last)?private\s*\([^)]*$/;

export const UNSET_CHECK = defineCheck(
  'void @.diagnose.unset(i1 %isSet, i32 %site, i32 %clause)',
  ['%fails = xor i1 %isSet, true'],
  ['unset', '%site', '%clause'],
  'void',
);

/** A thread's or a task's copy of a variable. */
interface Copy {
  /** The instruction after which it exists. */
  made: Instruction;
  uses: readonly Instruction[];
}

export function checkUnsetCopies(owner: IrFunction, locations: Locations, sites: Sites): void {
  const { body } = owner;
  const isInClause = (instruction: Instruction): boolean =>
    IN_CLAUSE.test(expressionAt(sites.at(locations.siteOf(instruction))).lead);
  const copies = body.outsideHandlers.flatMap((instruction) => {
    const copy = variableMadeBy(instruction, body);
    return (copy && isInClause(copy.made) ? copy : taskCopyMadeBy(instruction, body)) ?? [];
  });
  for (const { made, uses } of copies) {
    const [flag, clause] = [`%.is.set${made.index}`, locations.siteOf(made)];
    owner.insertAtEntry(`${flag} = alloca i1`);
    owner.insertAfter(made, `store i1 false, ptr ${flag}`);
    for (const use of uses) {
      if (use === made || isLifetimeMarker(use) || use.opcode === 'phi') continue;
      const site = locations.siteOf(use);
      if (use.opcode !== 'load') owner.insertBefore(use, `store i1 true, ptr ${flag}`);
      else if (site !== clause && usesValue(use, body) && !body.padOf(use.block))
        owner.insertBefore(
          use,
          `${flag}.${use.index} = load i1, ptr ${flag}`,
          `call void @.diagnose.unset(i1 ${flag}.${use.index}, i32 ${site}, i32 ${clause})`,
        );
    }
  }
}

/**
 * clang zeroes a new variable, and places that where the clause names it. Of an array of variable
 * length only the computing of its size is left there.
 */
function variableMadeBy(instruction: Instruction, body: Body): Copy | undefined {
  if (instruction.opcode === 'alloca' && instruction.count) {
    const size = body
      .usesOf(instruction.count.value)
      .find(({ opcode, index }) => opcode === 'mul' && index > instruction.index);
    const isOwn = size?.block === instruction.block;
    return isOwn ? { made: size, uses: usesOfParts(instruction.result, body) } : undefined;
  }
  if (!instruction.metadata.annotation) return undefined;
  const pointer = instruction.operands.findLast(({ value }) => body.isLocal(value))?.value;
  return pointer && !localName(pointer).startsWith('.')
    ? { made: instruction, uses: usesOfParts(pointer, body) }
    : undefined;
}

/** An object's constructor ran when the task was made, so the use of a part counts as setting it. */
function taskCopyMadeBy(made: Instruction, body: Body): Copy | undefined {
  const isCopy = made.opcode === 'load' && localName(made.pointer).startsWith('.priv.ptr.addr');
  // An untied task's function is entered again after each wait.
  if (!isCopy || body.blocks.some(({ name }) => name.startsWith('.untied'))) return undefined;
  return { made, uses: body.usesOf(made.result) };
}

function usesOfParts(pointer: Value | undefined, body: Body): Instruction[] {
  return body.usesOf(pointer).flatMap((use) => {
    if (use.opcode !== 'getelementptr') return use;
    // A loop that clang writes, to construct or copy items, reaches them through a `phi`.
    const isWalked = body.usesOf(use.result).some(({ opcode }) => opcode === 'phi');
    return isWalked ? use : usesOfParts(use.result, body);
  });
}

/** Setting a bit field or an item of a vector also begins with a load. */
function usesValue(load: InstructionOf<'load'>, body: Body): boolean {
  const isPartial = load.type.kind === 'vector' || localName(load.result).startsWith('bf.load');
  return !isPartial && !isCapture(load, body);
}

/** A task or an inner region copies the variable even if it only means to set its own. */
function isCapture({ result }: Instruction, body: Body): boolean {
  return body.usesOf(result).some((use) => {
    if (use.opcode !== 'store') return false;
    const field = body.definitionOf(use.pointer);
    const isTasks = field?.opcode === 'getelementptr' && field.type.text.includes('kmp_privates');
    return isTasks || localName(use.pointer).includes('.casted');
  });
}
