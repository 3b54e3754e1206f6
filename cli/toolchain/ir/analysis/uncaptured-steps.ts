/**
 * clang forgets to hand a region the variable that holds a `linear` step, unless the loop uses it too.
 * In its place the region reads a static variable that clang invents, which is zero and never written.
 */
import type { Body } from '../model/body.js';
import type { Instruction } from '../model/instructions.js';
import type { Module } from '../model/module.js';
import { globalName } from '../model/values.js';
import { localName, withoutNumber } from './clang-names.js';

export const STEP = '.linear.step';

/** Each read of such a variable, with its symbol: `main.step` in C, and `_ZZ4mainE4step` in C++. */
export function findUncapturedSteps(module: Module): { load: Instruction; symbol: string }[] {
  return module.definitions
    .filter((owner) => owner.mayContain(STEP))
    .flatMap(({ body }) =>
      body.instructions
        .filter(
          (each) => each.opcode === 'store' && withoutNumber(localName(each.pointer)) === STEP,
        )
        .flatMap((store) => loadsBehind(store, body)),
    )
    .map((load) => ({ load, symbol: globalName(load.operands[0]?.value) ?? '' }))
    .filter(({ symbol }) => isInvented(symbol, module));
}

function loadsBehind(instruction: Instruction | undefined, body: Body): Instruction[] {
  if (instruction?.opcode === 'load') return [instruction];
  return (
    instruction?.operands.flatMap(({ value }) => loadsBehind(body.definitionOf(value), body)) ?? []
  );
}

function isInvented(symbol: string, module: Module): boolean {
  const header = module.variable(symbol)?.header;
  if (header?.linkage !== 'internal' || header.initialiser?.text !== '0') return false;
  return module
    .usersOf(symbol)
    .flatMap(({ body }) => body.instructions)
    .every(
      ({ opcode, operands }) =>
        opcode === 'load' || !operands.some(({ value }) => globalName(value) === symbol),
    );
}
