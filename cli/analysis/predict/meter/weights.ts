/** What each wasm instruction counts as. One unit is a simple operation, such as an addition. */
import type { Instruction } from '../../../../runtime-wasm/binary/instructions.js';

export const ATOMIC_WEIGHT = 25;

/** The first pattern that matches the instruction's name holds. Others count as 1. */
// prettier-ignore
const WEIGHTS: [RegExp, number][] = [
  // These become registers, addressing modes and labels.
  [/^(local\.|drop$|nop$|block$|loop$|end$|else$|try|catch|delegate)|\.const$|wrap_i64|extend_i32_u|reinterpret/, 0],
  [/atomic\.(rmw|fence|store)/, ATOMIC_WEIGHT],
  [/^i64\.(div|rem)/, 18],
  [/^i32\.(div|rem)/, 12],
  [/sqrt/, 20],
  [/^f.*\.div/, 12],
  [/^f.*\.(add|sub|mul|min|max)|convert|trunc|nearest|floor|ceil/, 2],
  [/^call/, 20],
  // A branch's share of the mispredictions is included.
  [/^(br_|if)/, 5],
  [/^(br|return)|\.(mul|store)/, 2],
];

/** For `memory.fill`: the length in bytes is shifted right by this. */
export const FILL_SHIFT = 2;

const known = new Map<Instruction, number>();

export function weightOf(instruction: Instruction): number {
  let weight = known.get(instruction);
  if (weight === undefined) {
    weight = WEIGHTS.find(([pattern]) => pattern.test(instruction.name))?.[1] ?? 1;
    known.set(instruction, weight);
  }
  return weight;
}
