/**
 * For `linear(v: step)` clang multiplies the iteration number and the step in 32 bits, often unsigned,
 * although `v` has 64. A negative step then moves `v` up by about 2³².
 *
 *     %offset = zext (mul i32 %iteration, %step)    →    %offset = mul i64 (zext %iteration), (sext %step)
 *
 * Legal because the clause defines the value as the start plus the exact product. Only the offset that
 * is added to clang's own copy of the start is changed. A step is taken to be below 2³¹.
 *
 * A step that clang has lost is refused, if source/fixes/linear-step.ts could not restore it.
 */
import { localName, withoutNumber } from '../analysis/clang-names.js';
import { findUncapturedSteps } from '../analysis/uncaptured-steps.js';
import type { Instruction } from '../model/instructions.js';
import type { Module } from '../model/module.js';
import type { IrFunction } from '../model/symbols.js';
import { refuse } from './refusal.js';

const START = '.linear.start';

export function widenLinearSteps(module: Module): void {
  for (const { load } of findUncapturedSteps(module))
    refuse(
      module,
      load,
      "this form of a 'linear' step",
      'list its variable in firstprivate(…) too',
    );
  for (const owner of module.definitions.filter((each) => each.mayContain(START))) {
    const { body } = owner;
    const sums = body.instructions
      .filter((each) => each.opcode === 'load' && withoutNumber(localName(each.pointer)) === START)
      .flatMap(({ result }) => body.usesOf(result))
      .filter(({ opcode }) => opcode === 'add' || opcode === 'getelementptr');
    for (const { operands } of sums) widen(body.definitionOf(operands.at(-1)?.value), owner);
  }
}

function widen(offset: Instruction | undefined, owner: IrFunction): void {
  if (offset?.opcode !== 'zext' && offset?.opcode !== 'sext') return;
  const product = owner.body.definitionOf(offset.source.value);
  if (product?.opcode !== 'mul' || !offset.result) return;
  const [name, from, to] = [
    `%.omp_wasm.linear${offset.index}`,
    product.type.text,
    offset.type.text,
  ];
  owner.replaceInstruction(
    offset,
    `${name}.iteration = zext ${from} ${product.left.text} to ${to}`,
    `${name}.step = sext ${from} ${product.right.text} to ${to}`,
    `${offset.result.text} = mul ${to} ${name}.iteration, ${name}.step`,
  );
}
