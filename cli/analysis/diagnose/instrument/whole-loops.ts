/**
 * Checks the accesses of an innermost loop before it, a range for each, and then runs a copy of the
 * loop that lacks those checks:
 *
 *     for (i = 0; i < n; i++) {           if (no index wraps or overflows &&
 *       read(&b[i]); write(&a[i]);   →        the ranges b[0…n) and a[0…n) have nothing to report)
 *       a[i] = b[i];                        for (i = 0; i < n; i++) a[i] = b[i];
 *     }                                   else the loop as it was
 *
 * Why no finding changes:
 * - The loop has one exit, a known count, and no call that could synchronise, free memory or leave it.
 *   So it makes all these accesses, with one clock. One under a condition keeps its own check.
 * - The check of a range reports nothing. At a possible race or fault the original loop runs.
 * - An index or a sum that changes by a fixed step is within its limits if its two ends are.
 *
 * guest/checks/loops.c says when the iterations of a worksharing loop can be checked together.
 */
import type { Block, Instruction } from '../../../toolchain/ir/model/instructions.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';
import type { Value } from '../../../toolchain/ir/model/values.js';
import { HOOK_PREFIX } from './hooks.js';
import { isVeryLarge } from './large-functions.js';
import { findSimpleLoops, type SimpleLoop } from './loops/counted-loops.js';
import { LOOP_DECLARATION, type Plan, planLoop } from './loops/plan.js';
import { endsOf, Progressions } from './loops/progressions.js';

export function checkWholeLoops(module: Module): void {
  for (const owner of module.usersOf((name) => name.startsWith(HOOK_PREFIX))) {
    if (owner.mayContain(' phi ') && !isVeryLarge(owner)) new LoopCopier(owner).run();
  }
  module.declare(LOOP_DECLARATION);
}

function prefixOf({ header }: SimpleLoop): string {
  return `%.whole.loop${header.instructions[0]?.index ?? 0}`;
}

class LoopCopier {
  /** The loops that get a copy, by each of their blocks. */
  private readonly chosen = new Map<Block, SimpleLoop>();

  constructor(private readonly owner: IrFunction) {}

  run(): void {
    // A plan names values of other loops, which depends on whether they are copied. So it is made twice.
    const loops = findSimpleLoops(this.owner.body).filter((loop) => this.plan(loop));
    for (const loop of loops) for (const block of loop.blocks) this.chosen.set(block, loop);
    for (const loop of loops) {
      const plan = this.plan(loop);
      if (plan) this.copy(loop, plan);
    }
  }

  private plan(loop: SimpleLoop): Plan | undefined {
    const { body } = this.owner;
    const nameOf = (value: Value): string => this.nameIn(loop, value);
    const attempt = (trustsVariables: boolean): Plan | undefined =>
      planLoop(loop, body, new Progressions(loop, body, prefixOf(loop), nameOf, trustsVariables));
    return attempt(true) ?? attempt(false);
  }

  /** How a loop's copy refers to a value or a block. What another loop computes comes from its end. */
  private nameIn(loop: SimpleLoop, value: Value): string {
    const definition = this.owner.body.definitionOf(value);
    const home = definition && this.chosen.get(definition.block);
    if (home) return `${prefixOf(home)}.${home === loop ? 'copy' : 'result'}${definition.index}`;
    const block = [...loop.blocks].find(
      ({ name }) => value.kind === 'local' && name === value.name,
    );
    return block ? this.labelIn(loop, block) : value.text;
  }

  private labelIn(loop: SimpleLoop, { instructions }: Block): string {
    return `${prefixOf(loop)}.block${instructions[0]?.index ?? 0}`;
  }

  private copy(loop: SimpleLoop, plan: Plan): void {
    const { owner } = this;
    const { before, header, latch, after } = loop;
    const prefix = prefixOf(loop);
    const label = (name: string): string => `${prefix.slice(1)}.${name}:`;
    const otherwise = `label ${prefix}.checked`;
    const lines = [
      label('start'),
      ...plan.setup,
      `br i1 ${plan.isWithinLimits}, label ${prefix}.ranges, ${otherwise}`,
      label('ranges'),
      ...plan.checks.slice(0, -1),
      `${prefix}.answer = ${plan.checks.at(-1) ?? ''}`,
      `${prefix}.passed = icmp ne i32 ${prefix}.answer, 0`,
      `br i1 ${prefix}.passed, label ${this.labelIn(loop, header)}, ${otherwise}`,
      label('checked'),
      `br label ${owner.labelOf(header)}`,
      ...loop.instructions.flatMap((instruction) => this.copyOf(instruction, loop, plan)),
      label('end'),
      ...this.mergeResults(loop),
      // Where one loop leads straight into another, that one's start comes between them.
      `br label ${this.entryOf(after)}`,
    ];
    owner.insertAt(latch.instructions.at(-1)?.end ?? 0, ['', ...lines].join('\n  '));
    if (!this.chosen.has(before))
      this.redirect(before.instructions.slice(-1), header, `${prefix}.start`);
    this.redirect(latch.instructions.slice(-1), after, `${prefix}.end`);
    this.redirect(phisOf(header), before, `${prefix}.checked`);
    if (this.chosen.get(after)?.header !== after)
      this.redirect(phisOf(after), latch, `${prefix}.end`);
  }

  private entryOf(block: Block): string {
    const loop = this.chosen.get(block);
    return loop ? `${prefixOf(loop)}.start` : this.owner.labelOf(block);
  }

  /** Replaces the instructions' mentions of a block. */
  private redirect(instructions: Instruction[], block: Block, label: string): void {
    for (const instruction of instructions) {
      for (const value of mentionsOf(instruction))
        if (value.kind === 'local' && value.name === block.name) this.owner.replace(value, label);
    }
  }

  private copyOf(instruction: Instruction, loop: SimpleLoop, plan: Plan): string[] {
    const { block, result } = instruction;
    const prefix = prefixOf(loop);
    const [header, latch] = [this.labelIn(loop, loop.header), this.labelIn(loop, loop.latch)];
    const opening =
      block.instructions[0] === instruction ? [`${this.labelIn(loop, block).slice(1)}:`] : [];
    if (instruction === loop.header.instructions[0])
      opening.push(`${prefix}.k = phi i64 [ 0, ${prefix}.ranges ], [ ${prefix}.next, ${latch} ]`);
    if (plan.dropped.has(instruction)) return opening;
    if (instruction === loop.latch.instructions.at(-1)) {
      return [
        ...opening,
        `${prefix}.next = add nuw nsw i64 ${prefix}.k, 1`,
        `${prefix}.ends = icmp eq i64 ${prefix}.k, ${plan.last}`,
        `br i1 ${prefix}.ends, label ${prefix}.end, label ${header}`,
      ];
    }
    const name = result ? this.nameIn(loop, result) : '';
    const ends = instruction.opcode === 'phi' && block === loop.header && endsOf(instruction, loop);
    if (ends) {
      const [initial, next] = [ends.initial, ends.next].map((value) => this.nameIn(loop, value));
      return [
        ...opening,
        `${name} = phi ${instruction.type.text} [ ${initial}, ${prefix}.ranges ], [ ${next}, ${latch} ]`,
      ];
    }
    // This shows LLVM that the index does not wrap, which it needs in order to vectorise.
    const index = plan.limits.find(({ extension }) => extension === instruction);
    if (index) {
      return [
        ...opening,
        `${name}.moved = mul nsw i64 ${prefix}.k, ${index.step}`,
        `${name} = add nsw i64 ${index.first}, ${name}.moved`,
      ];
    }
    let [text, start] = ['', instruction.start];
    for (const value of [...(result ? [result] : []), ...mentionsOf(instruction)]) {
      text += this.owner.textOf({ start, end: value.start }) + this.nameIn(loop, value);
      start = value.end;
    }
    return [...opening, text + this.owner.textOf({ start, end: instruction.end })];
  }

  /** Returns a phi for each value that is used after the loop, and has those uses take it. */
  private mergeResults(loop: SimpleLoop): string[] {
    const { owner } = this;
    return loop.instructions.flatMap((instruction) => {
      const { result, index } = instruction;
      const uses = owner.body.usesOf(result).filter(({ block }) => !loop.blocks.has(block));
      const mentions = uses.flatMap(({ operands }) =>
        operands.filter(({ value }) => value.text === result?.text),
      );
      if (!result || !mentions[0]) return [];
      const merged = `${prefixOf(loop)}.result${index}`;
      for (const { value } of mentions) owner.replace(value, merged);
      const [checked, copied] = [owner.labelOf(loop.latch), this.labelIn(loop, loop.latch)];
      return `${merged} = phi ${mentions[0].type.text} [ ${result.text}, ${checked} ], [ ${this.nameIn(loop, result)}, ${copied} ]`;
    });
  }
}

function phisOf({ instructions }: Block): Instruction[] {
  return instructions.filter(({ opcode }) => opcode === 'phi');
}

/** The values and blocks that it names, in the order of the text. */
function mentionsOf(instruction: Instruction): Value[] {
  return instruction.opcode === 'phi'
    ? instruction.incoming.flatMap(({ value, block }) => [value, block])
    : instruction.operands.map(({ value }) => value);
}
