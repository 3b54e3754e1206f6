/**
 * For `lastprivate(conditional: x)` clang misses some assignments, and keeps its record of the others
 * in a global, from one run of the loop to the next. This pass keeps a record for each thread instead.
 *
 *     store %v, %copy                    →    store %v, %copy; stamp = iteration + 1
 *     (after a worksharing loop)         →    the team gives each copy the value with the highest stamp
 *     store (load @pl_cond.x), %copy     →    nothing
 *     store (load %copy), %original      →    the same, but only if there was an assignment
 *
 * Legal because that is the clause's definition. A form that is not recognised is refused.
 */
import { localName, withoutNumber } from '../analysis/clang-names.js';
import type { Body } from '../model/body.js';
import {
  calleeName,
  type Instruction,
  type InstructionOf,
  isMemoryAccess,
  type MemoryAccess,
} from '../model/instructions.js';
import type { Module } from '../model/module.js';
import type { IrFunction } from '../model/symbols.js';
import { sizeOf } from '../model/types.js';
import { globalName, type Value } from '../model/values.js';
import { refuse } from './refusal.js';

/** The type of the copy and its flag, as clang spells it. */
const PAIR_TYPE = 'struct.lasprivate.conditional';
const ITERATION_VARIABLES = ['.omp.iv', '.omp.sections.iv', '.omp.sections.iv.'];
const TAKE_LATEST = '@__omp_wasm_take_latest';
const INSTEAD =
  'find the last iteration that assigns with reduction(max:), and use it after the loop';

interface Clause {
  copy: Value;
  /** The loop's first read of its iteration number. */
  iteration: InstructionOf<'load'>;
  copyOut: MemoryAccess;
  /** Where the thread that had the last iteration branches to `copyOut`. A `simd` loop has none. */
  branch: Instruction | undefined;
}

export function trackConditionalLastprivates(module: Module): void {
  for (const owner of module.definitions.filter((each) => each.mayContain(PAIR_TYPE))) {
    for (const pair of owner.body.instructions) {
      if (pair.opcode !== 'alloca' || pair.type.kind !== 'named') continue;
      if (withoutNumber(pair.type.name) !== PAIR_TYPE) continue;
      const address = owner.body.usesOf(pair.result).find(isAddressOfCopy) ?? pair;
      const clause =
        readClause(address, owner.body) ??
        refuse(module, address, 'this form of lastprivate(conditional:)', INSTEAD);
      track(clause, `%.omp_wasm.stamp${pair.index}`, address, owner);
      module.declare(`i64 ${TAKE_LATEST}(ptr, i64, i64) nounwind`);
    }
  }
}

function isAddressOfCopy(step: Instruction): boolean {
  return step.opcode === 'getelementptr' && step.indices.every(({ value }) => value.text === '0');
}

function readClause({ result: copy, index }: Instruction, body: Body): Clause | undefined {
  let copyOut = body.usesOf(copy).findLast(({ opcode }) => opcode === 'load');
  // A `bool` is converted on the way.
  while (copyOut?.result) [copyOut] = body.usesOf(copyOut.result);
  if (!copy || copyOut?.opcode !== 'store') return undefined;
  const between = body.instructions.slice(index, copyOut.index);
  const iteration = between
    .filter((each) => each.opcode === 'load')
    .find(({ pointer }) => ITERATION_VARIABLES.includes(withoutNumber(localName(pointer))));
  const branch = between.findLast(({ operands }) =>
    operands.some(({ value }) => localName(value).startsWith('.omp.lastprivate.then')),
  );
  if (branch && calleeName(body.instructions[branch.index - 1]) !== '__kmpc_barrier')
    return undefined;
  return iteration && { copy, iteration, copyOut, branch };
}

function track(clause: Clause, stamp: string, address: Instruction, owner: IrFunction): void {
  const { copy, iteration, copyOut, branch } = clause;
  const { body } = owner;
  owner.insertAtEntry(`${stamp} = alloca i64`);
  owner.insertAfter(address, `store i64 0, ptr ${stamp}`);
  for (const access of body.instructions.slice(iteration.index, copyOut.index)) {
    if (!isMemoryAccess(access) || access.opcode === 'load') continue;
    const source = body.definitionOf(access.value);
    const loaded = source?.opcode === 'load' ? source.pointer : undefined;
    const isToCopy = access.pointer.text === copy.text;
    if (isToCopy && isClangsRecord(loaded)) {
      owner.replaceInstruction(access);
    } else if (isToCopy || (isClangsRecord(access.pointer) && loaded?.text === copy.text)) {
      // clang's update of its record also follows an assignment in a nested region.
      const [name, type] = [`${stamp}.${access.index}`, iteration.type.text];
      owner.insertAfter(
        access,
        `${name} = load ${type}, ptr ${iteration.pointer.text}`,
        `${name}.wide = ${type === 'i64' ? 'bitcast' : 'zext'} ${type} ${name} to i64`,
        `${name}.next = add i64 ${name}.wide, 1`,
        `store i64 ${name}.next, ptr ${stamp}`,
      );
    }
  }
  if (branch) {
    const operands = `ptr ${copy.text}, i64 ${sizeOf(copyOut.type)}, i64 ${stamp}.mine`;
    owner.insertBefore(
      branch,
      `${stamp}.mine = load i64, ptr ${stamp}`,
      `${stamp}.latest = call i64 ${TAKE_LATEST}(${operands})${body.funcletOf(branch)}`,
      `store i64 ${stamp}.latest, ptr ${stamp}`,
    );
  }
  owner.insertBefore(
    copyOut,
    `${stamp}.last = load i64, ptr ${stamp}`,
    `${stamp}.none = icmp eq i64 ${stamp}.last, 0`,
    `${stamp}.to = select i1 ${stamp}.none, ptr ${copy.text}, ptr ${copyOut.pointer.text}`,
  );
  owner.replace(copyOut.pointer, `${stamp}.to`);
}

function isClangsRecord(pointer: Value | undefined): boolean {
  return globalName(pointer)?.startsWith('pl_cond.') === true;
}
