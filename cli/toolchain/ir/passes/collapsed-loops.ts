/**
 * Under `collapse` clang divides the iteration's number to get the counters, in every iteration.
 * Here that happens once for each row, and the innermost loop is a plain one that can be vectorised.
 *
 *     for (; iv <= ub; iv++) {            for (; iv <= ub;) {
 *       i = iv / M;                 →       i0 = iv / M; j0 = iv - iv / M * M;
 *       j = iv - iv / M * M;                for (t = j0; t <= last; t++, iv++) { i = i0; j = t; body }
 *       body                              }
 *     }
 *
 * Legal because a row ends where the remainder reaches M - 1, at the loop's bound, or before `j`
 * would wrap, and until then the quotients stay the same. Each iteration still sets every counter,
 * so it does not matter what the body does with them. A loop is left alone if its step is no
 * constant, or if the counters are computed from any variable of the user's.
 */
import { localName } from '../analysis/clang-names.js';
import type { Body } from '../model/body.js';
import type { Block, Instruction, MemoryAccess } from '../model/instructions.js';
import type { Module } from '../model/module.js';
import type { IrFunction } from '../model/symbols.js';
import { typed, type Value } from '../model/values.js';

type Binary = Extract<Instruction, { left: Value }>;
type Store = Extract<MemoryAccess, { value: Value }>;

interface Counter {
  store: Store;
  step: bigint;
  /** Its place in the row, and the row's length. Both have the type of the iteration's number. */
  remainder: Value;
  length: Value;
  /** A load of the iteration's number. */
  number: MemoryAccess;
}

const ARITHMETIC = new Set('add sub mul sdiv udiv sext zext trunc'.split(' '));

export function carryCollapsedCounters(module: Module): void {
  for (const owner of module.definitions) {
    if (!owner.mayContain('omp.inner.for.body')) continue;
    for (const block of owner.body.blocks) {
      if (!block.name.startsWith('omp.inner.for.body')) continue;
      const stores = leadingStores(block, owner.body);
      const counter = stores.map((store) => innermostCounter(store, owner.body)).find(Boolean);
      if (counter) splitIntoRows(owner, block, counter, stores);
    }
  }
}

/** The stores that open the block, as far as it reads only clang's own variables and those. */
function leadingStores({ instructions }: Block, body: Body): Store[] {
  const stores: Store[] = [];
  for (const each of instructions) {
    if (ARITHMETIC.has(each.opcode)) continue;
    if (each.opcode !== 'load' && each.opcode !== 'store') break;
    if (each.flags.length > 0 || body.definitionOf(each.pointer)?.opcode !== 'alloca') break;
    const isSet = stores.some(({ pointer }) => pointer.text === each.pointer.text);
    if (each.opcode === 'store') stores.push(each);
    else if (!isSet && !localName(each.pointer).startsWith('.')) break;
  }
  return stores;
}

/** Matches `first ± (A - A / M * M) * step`, where A is the iteration's number less whole rows. */
function innermostCounter(store: Store, body: Body): Counter | undefined {
  const binary = (value: Value | undefined, ...opcodes: string[]): Binary | undefined => {
    const found = body.definitionOf(value);
    return found && 'left' in found && opcodes.includes(found.opcode) ? found : undefined;
  };
  const cast = body.definitionOf(store.value);
  const sum = binary(cast?.opcode === 'trunc' ? cast.source.value : store.value, 'add', 'sub');
  const product = binary(sum?.right, 'mul');
  const remainder = binary(product?.left, 'sub');
  const quotient = binary(binary(remainder?.right, 'mul')?.left, 'sdiv', 'udiv');
  if (!sum || !product || !remainder || !quotient || product.right.kind !== 'integer') return;
  let first: Instruction | undefined = remainder;
  while (first?.opcode === 'sub') first = body.definitionOf(first.left);
  if (first?.opcode !== 'load' || !localName(first.pointer).startsWith('.omp.iv')) return;
  if (store.type.kind !== 'integer') return;
  const step = BigInt.asIntN(
    store.type.bits,
    (sum.opcode === 'add' ? 1n : -1n) * product.right.value,
  );
  if (step === 0n) return;
  return { store, step, remainder: product.left, length: quotient.right, number: first };
}

function splitIntoRows(owner: IrFunction, block: Block, counter: Counter, stores: Store[]): void {
  const [head] = block.predecessors;
  const bound = owner.body.definitionOf(head?.instructions.at(-1)?.operands[0]?.value);
  const latch = head?.predecessors.find(({ name }) => name.startsWith('omp.inner.for.inc'));
  const jump = latch?.instructions.at(-1);
  if (bound?.opcode !== 'icmp' || jump?.operands.length !== 1 || !jump.operands[0]) return;
  const tested = owner.body.definitionOf(bound.left);
  if (tested?.opcode !== 'load' || tested.pointer.text !== counter.number.pointer.text) return;
  if (!/^[su]l[te]$/.test(bound.flags.join()) || !addsOne(jump.block, tested.pointer, owner.body))
    return;

  const { store, step } = counter;
  const [row, type] = [`%.omp_wasm.row${store.index}`, store.type.text];
  owner.insertAtEntry(`${row}.next = alloca ${type}`);
  owner.insertAfter(store, ...findRowEnd(row, counter, bound));
  owner.splitAfter(store, row, `br label ${row}`);
  owner.insertAfter(
    store,
    ...stores
      .slice(0, stores.indexOf(store))
      .map(({ operands }) => `store ${operands.map(typed).join(', ')}`),
    `${row}.counter = load ${type}, ptr ${row}.next`,
    `store ${type} ${row}.counter, ptr ${store.pointer.text}`,
  );
  // The jump keeps its metadata, which holds the hints of `simd`.
  owner.insertBefore(
    jump,
    `${row}.stepped = add nsw ${type} ${row}.counter, ${step}`,
    `store ${type} ${row}.stepped, ptr ${row}.next`,
    `${row}.goes = icmp ${step > 0n ? 'slt' : 'sgt'} ${type} ${row}.counter, ${row}.last`,
  );
  owner.replace(jump.operands[0], `i1 ${row}.goes, label ${row}, label ${row}.end`);
  owner.insertAt(jump.end, `\n${row.slice(1)}.end:\n  br ${typed(jump.operands[0])}`);
}

/** Under `distribute` with chunks of one, a thread's iterations are not neighbours. */
function addsOne({ instructions }: Block, variable: Value, body: Body): boolean {
  return instructions.some((each) => {
    const sum =
      each.opcode === 'store' &&
      each.pointer.text === variable.text &&
      body.definitionOf(each.value);
    return sum && sum.opcode === 'add' && sum.right.text === '1';
  });
}

/** Computes the last value of the counter in this row. */
function findRowEnd(row: string, counter: Counter, bound: Binary): string[] {
  const { store, step, remainder, length, number } = counter;
  const [wide, type, first] = [number.type.text, store.type.text, store.value.text];
  const most = 2n ** BigInt(Number(type.slice(1)) - 1) - 1n;
  const resize = (name: string, from: string, value: string, to: string): string =>
    `${row}.${name} = ${from === to ? 'bitcast' : Number(from.slice(1)) < Number(to.slice(1)) ? 'zext' : 'trunc'} ${from} ${value} to ${to}`;
  const least = (name: string, left: string, right: string): string[] => [
    `${row}.${name}.less = icmp ult ${wide} ${row}.${left}, ${row}.${right}`,
    `${row}.${name} = select i1 ${row}.${name}.less, ${wide} ${row}.${left}, ${wide} ${row}.${right}`,
  ];
  return [
    `${row}.left = sub ${wide} ${length.text}, ${remainder.text}`,
    `${row}.inRow = sub ${wide} ${row}.left, 1`,
    `${row}.toBound = sub ${wide} ${bound.right.text}, ${bound.left.text}`,
    `${row}.inLoop = sub ${wide} ${row}.toBound, ${bound.flags.join().endsWith('t') ? 1 : 0}`,
    `${row}.room = sub ${type} ${step > 0n ? `${most}, ${first}` : `${first}, ${-most - 1n}`}`,
    `${row}.fitting = udiv ${type} ${row}.room, ${step > 0n ? step : -step}`,
    resize('inType', type, `${row}.fitting`, wide),
    ...least('wanted', 'inRow', 'inLoop'),
    ...least('steps', 'wanted', 'inType'),
    resize('count', wide, `${row}.steps`, type),
    `${row}.distance = mul ${type} ${row}.count, ${step}`,
    `${row}.last = add ${type} ${first}, ${row}.distance`,
    `store ${type} ${first}, ptr ${row}.next`,
  ];
}
