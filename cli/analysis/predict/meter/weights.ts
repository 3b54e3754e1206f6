/** What each wasm instruction counts as. One unit is a simple operation, such as an addition. */
import type { Instruction } from '../../../../runtime-wasm/binary/instructions.js';

export const ATOMIC_WEIGHT = 40;

/** The first pattern that matches the instruction's name holds. Others count as 1. */
// prettier-ignore
const WEIGHTS: [RegExp, number][] = [
  // These become registers, addressing modes and labels.
  [/^(local\.|drop$|nop$|block$|loop$|end$|else$|try|catch|delegate)|\.const$|wrap_i64|extend_i32_u|reinterpret/, 0],
  [/atomic\.(rmw|fence|store)/, ATOMIC_WEIGHT],
  [/^i64\.(div|rem)/, 40],
  [/^i32\.(div|rem)/, 28],
  [/sqrt/, 40],
  [/^f.*\.div/, 30],
  [/^f.*\.(add|sub|mul|min|max)|convert|trunc|nearest|floor|ceil/, 3],
  [/^call/, 10],
  [/^(br|if|return)|\.(mul|store)/, 2],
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
