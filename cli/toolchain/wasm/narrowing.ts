/**
 * Optimising. Addresses are computed in 64 bits and then cut to 32, which takes the engine three
 * instructions where one would do. This finds the values of which only the low half is ever used:
 *
 *     load(wrap(p + extend(i)) + S)            →    load(wrap(p) + i + S)
 *     loop { load(wrap(q) + S); q += 8 }       →    q' = wrap(q) + S; loop { load(q'); q' += 8 }
 *
 * Why that is legal:
 * - The low 32 bits of a sum, difference, product, bitwise operation, or left shift by less than 32
 *   depend on no higher bits of the operands. Any other use of a value, and any use that the graph
 *   does not show, keeps it wide, with all that it is made from.
 * - A live range moves to its 32-bit local as a whole, so each read still sees the same write.
 * - The bias S is added at each write of the range and taken off at each read.
 */
import { type Instruction, named, Op } from '../../../runtime-wasm/binary/instructions.js';
import { foldedShift } from './address-folding.js';
import type { LiveRange } from './live-ranges.js';
import type { Node } from './value-graph.js';

export interface Narrowing {
  /** By position: what takes an instruction's place. `nop` for one that is no longer needed. */
  replacements: Map<number, Instruction>;
  /** By position: the instructions on a local that now use its 32-bit twin, with the bias. */
  biases: Map<number, number>;
  /** The positions of instructions that stay wide, and whose result is cut at once. */
  wrapped: Set<number>;
  /** The positions of accesses whose address comes in 32 bits. */
  accesses: Set<number>;
  /** The locals whose twins must be set at the start, with the bias. */
  initialised: Map<number, number>;
}

const withNarrowForm = (names: string): [Instruction, Instruction][] =>
  names.split(' ').map((name) => [named(`i64.${name}`), named(`i32.${name}`)]);

const OPERATORS = new Map([
  ...withNarrowForm('add sub mul and or xor shl'),
  [Op.select, Op.select],
]);

/** Their operands, if any, are not numbers to narrow. */
const SOURCES = new Map([
  ...withNarrowForm('const load8_s load8_u load16_s load16_u'),
  [named('i64.load32_s'), named('i32.load')],
  [named('i64.load32_u'), named('i32.load')],
  [Op.i64ExtendSigned, Op.nop],
  [Op.i64ExtendUnsigned, Op.nop],
]);

export function planNarrowing(nodes: readonly Node[]): Narrowing {
  const wide = findWide(nodes);
  const isNarrow = (node: Node): boolean => !wide.has(node.range ?? node);
  const takesNarrow = (node: Node): boolean =>
    node.user !== undefined &&
    (usesLowHalf(node.user, node) || (passesOn(node.user) && isNarrow(node.user)));
  const biases = chooseBiases(nodes.filter((node) => node.range && isNarrow(node)));
  const plan: Narrowing = {
    replacements: new Map(),
    biases: new Map(),
    wrapped: new Set(),
    accesses: new Set(),
    initialised: new Map(),
  };
  for (const node of nodes) {
    const { position, instruction, range, user } = node;
    if (user && isAddress(user, node)) plan.accesses.add(user.position);
    if (user?.instruction === Op.i32WrapI64) plan.replacements.set(user.position, Op.nop);
    const narrowForm = OPERATORS.get(instruction) ?? SOURCES.get(instruction);
    if (range && isNarrow(node)) {
      const bias = biases.get(range) ?? 0;
      plan.biases.set(position, bias);
      if (range.isFromEntry) plan.initialised.set(range.local, bias);
    } else if (narrowForm && isNarrow(node)) plan.replacements.set(position, narrowForm);
    else if (takesNarrow(node)) plan.wrapped.add(position);
  }
  return plan;
}

/** The nodes, and the live ranges in place of their nodes, that must have all 64 bits. */
function findWide(nodes: readonly Node[]): Set<Node | LiveRange> {
  const wide = new Set<Node | LiveRange>();
  const inputs = new Map<Node | LiveRange, Node[]>();
  for (const node of nodes) {
    const { user, range, operands, instruction } = node;
    const owner = range ?? node;
    const isUsedWhole = !user || !(usesLowHalf(user, node) || passesOn(user));
    if (isUsedWhole && instruction !== Op.localSet) wide.add(owner);
    if (!passesOn(node)) {
      if (instruction !== Op.localGet && !SOURCES.has(instruction)) wide.add(owner);
      continue;
    }
    const list = inputs.get(owner) ?? [];
    inputs.set(owner, list);
    for (const operand of operands) if (operand) list.push(operand);
  }
  for (const owner of wide)
    for (const input of inputs.get(owner) ?? []) wide.add(input.range ?? input);
  return wide;
}

/** Whether the node needs no more bits of its operands than are needed of it. */
function passesOn({ instruction, operands: [left, right], range }: Node): boolean {
  if (range) return left !== undefined;
  if (!left || !right || !OPERATORS.has(instruction)) return false;
  if (instruction !== Op.i64ShiftLeft) return true;
  return right.instruction === Op.i64Const && right.immediate >>> 0 < 32;
}

function usesLowHalf(user: Node, operand: Node): boolean {
  return user.instruction === Op.i32WrapI64 || isAddress(user, operand);
}

function isAddress({ instruction, operands }: Node, operand: Node): boolean {
  return instruction.immediates.startsWith('memarg') && operands[0] === operand;
}

/** A bias suits a range that is only stepped by constants, copied, and used as an address. */
function chooseBiases(nodes: readonly Node[]): Map<LiveRange | undefined, number> {
  const biases = new Map<LiveRange | undefined, number>();
  for (const node of nodes) {
    if (node.instruction === Op.localSet) continue;
    let [last, constant] = [node, 0];
    while (last.user?.instruction === Op.i64Add) {
      const other = last.user.operands.find((operand) => operand !== last);
      if (other?.instruction !== Op.i64Const) break;
      [last, constant] = [last.user, constant + other.immediate];
    }
    if (last.user?.range) continue;
    if (!last.user || !isAddress(last.user, last)) biases.set(node.range, 0);
    else if (!biases.has(node.range))
      biases.set(node.range, foldedShift((constant + last.user.immediate) | 0));
  }
  return biases;
}
