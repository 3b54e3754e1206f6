/** Follows a function's 64-bit integers from where they are made to where they are used. */
import {
  type Instruction,
  Op,
  readInstruction,
  skipImmediates,
  skipToOffset,
} from '../../../runtime-wasm/binary/instructions.js';
import type { Reader } from '../../../runtime-wasm/binary/reader.js';
import type { ValueType } from '../../../runtime-wasm/binary/types.js';
import { type LiveRange, LiveRanges } from './live-ranges.js';

/** One instruction that makes or takes a 64-bit integer. */
export interface Node {
  /** Where the instruction starts. */
  readonly position: number;
  readonly instruction: Instruction;
  /** The low 32 bits of its constant or offset, or the index of its local. */
  readonly immediate: number;
  /** Undefined for one of another type, and for one that comes from a call or a block. */
  readonly operands: readonly (Node | undefined)[];
  /** Undefined if its result goes to a call, a block or a branch. */
  user?: Node;
  /** For an instruction on a local. */
  range?: LiveRange;
}

/** The branches of these are not followed. */
const OTHER_BRANCHES = /^(try_table|br_on_)/;

/**
 * @param code After the declarations of the locals.
 * @returns The nodes in the order of the code, or undefined if its control flow is not understood.
 */
export function readValueGraph(code: Reader, locals: readonly ValueType[]): Node[] | undefined {
  const ranges = new LiveRanges(locals);
  const nodes: Node[] = [];
  /** The top of the operand stack. What lies below it is unknown. */
  let stack: (Node | undefined)[] = [];
  while (!code.atEnd) {
    const { position } = code;
    const instruction = readInstruction(code);
    const { type } = instruction;
    if (!type) {
      if (OTHER_BRANCHES.test(instruction.name)) return undefined;
      ranges.follow(instruction, code);
      stack = [];
      continue;
    }
    const immediate = readImmediate(code, instruction);
    const operands = type.operands.map(() => stack.pop()).reverse();
    const node: Node = { position, instruction, immediate, operands };
    for (const operand of operands) if (operand) operand.user = node;
    if (instruction === Op.localGet) node.range = ranges.read(immediate);
    else if (instruction === Op.localSet || instruction === Op.localTee)
      node.range = ranges.write(immediate);
    const isInteger =
      node.range !== undefined ||
      type.results[0] === 'i64' ||
      (instruction === Op.select && operands[0] !== undefined && operands[1] !== undefined);
    if (type.results.length > 0) stack.push(isInteger ? node : undefined);
    if (isInteger || operands.some(Boolean)) nodes.push(node);
  }
  const resolve = ranges.finish();
  for (const node of nodes) node.range &&= resolve(node.range);
  return nodes;
}

function readImmediate(code: Reader, instruction: Instruction): number {
  const { immediates } = instruction;
  if (immediates === 'index') return code.unsigned();
  if (immediates === 'integer') return code.low32(true);
  if (immediates === 'memarg') return (skipToOffset(code), code.low32(false));
  skipImmediates(code, instruction);
  return 0;
}
