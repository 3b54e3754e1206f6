import { describe, expect, test } from 'vitest';
import { NULL_GUARD_BYTES, WASM_PAGE_BYTES } from '../../../../runtime-wasm/abi.ts';
import { INSTRUCTIONS } from '../../../../runtime-wasm/binary/instructions.ts';
import { instantiate, lower, MEMORY_PAGES, numberedMemory } from '../../../helpers/assemble.js';

const P = 2_000_000n;

describe.each([true, false])('with tuning %s', (tuning) => {
  const run = (type, code, ...args) => instantiate(lower([{ type, code }], { tuning }))[0](...args);

  test("an array's address may be in the offset, with a negative index", () => {
    expect(run('i64 -> i32', `local.get 0 i32.load 2 ${P}`, -8n)).toBe(Number(P) - 8);
  });

  test.each([
    [0n, 0],
    [0n, 20_000],
    [BigInt(NULL_GUARD_BYTES) - 4n, 0],
    [-4n, 0],
  ])('address %s with offset %s traps', (address, offset) => {
    expect(() => run('i64 -> i32', `local.get 0 i32.load 2 ${offset}`, address)).toThrow(/bounds/);
  });

  test('every access keeps its operands in order', () => {
    const swap = 'local.get 0 local.get 1 i32.const 5 i32.atomic.rmw.cmpxchg 2 4 drop';
    const code = `${swap} local.get 0 i32.load 2 4`;
    expect(run('i64 i32 -> i32', code, P, Number(P) + 4)).toBe(5);
    expect(run('i64 i32 -> i32', code, P, 6)).toBe(Number(P) + 4);
  });

  test('every access is valid once lowered', () => {
    const functions = [...INSTRUCTIONS.values()]
      .filter(({ immediates }) => immediates.startsWith('memarg'))
      .map(({ name, immediates, type: { operands, results } }) => {
        const bits = Number(
          /(?:load|store|rmw|wait)(\d+)/.exec(name)?.[1] ?? /\d+/.exec(name) ?? 32,
        );
        const gets = operands.map((_type, index) => `local.get ${index}`).join(' ');
        const lane = immediates === 'memargLane' ? 1 : '';
        return {
          type: `i64 ${operands.slice(1).join(' ')} -> ${results.join(' ')}`,
          code: `${gets} ${name} ${Math.log2(bits / 8)} ${2 ** 40} ${lane}`,
        };
      });
    expect(functions).toHaveLength(23 + 22 + 66);
    expect(() => new WebAssembly.Module(lower(functions, { tuning }))).not.toThrow();
  });

  test.each([
    'local.get 0 local.get 0 local.get 1 memory.copy 0 0',
    'local.get 0 i32.const 0 local.get 1 memory.fill 0',
  ])('a length keeps its upper half: %s', (code) =>
    expect(run('i64 i64 -> i64', `${code} global.get 1`, P, 2n ** 32n + 1n)).toBe(2n ** 32n + 1n),
  );

  test('size and growth count the null guard, and too much growth fails', () => {
    const pages = BigInt(MEMORY_PAGES + NULL_GUARD_BYTES / WASM_PAGE_BYTES);
    const grow = (by) => run('i64 -> i64 i64', 'local.get 0 memory.grow 0 memory.size 0', by);
    expect(grow(2n)).toEqual([pages, pages + 2n]);
    for (const by of [65536n, 2n ** 32n + 1n, -1n]) expect(grow(by)).toEqual([-1n, pages]);
  });

  test('every new stack pointer is checked, in all its bits', () => {
    const code = `i64.const ${P} global.set 1 local.get 0 i64.const 16 i64.add global.set 0`;
    expect(() => run('i64 ->', code, P - 16n)).not.toThrow();
    for (const pointer of [P - 32n, P - 2n ** 32n])
      expect(() => run('i64 ->', code, pointer)).toThrow(WebAssembly.Exception);
  });
});

test('a null function pointer is told apart from one of the wrong type', () => {
  const functions = [
    { type: '-> i32', code: 'i32.const 7' },
    { type: 'i64 -> i32', code: 'local.get 0 call_indirect 0 0' },
  ];
  const call = instantiate(lower(functions, { table: [0, 1] }))[1];
  expect(call(1n)).toBe(7);
  expect(() => call(2n)).toThrow(/signature mismatch/);
  for (const slot of [0n, 3n]) expect(() => call(slot)).toThrow(/table index/);
});

test("only the start function's fill is dropped", () => {
  const fill = { type: '->', code: `i64.const ${P} i32.const 0 i64.const 8 memory.fill 0` };
  const lastLength = { type: '-> i64', code: 'global.get 1' };
  const exports = instantiate(lower([fill, fill, lastLength], { start: 0 }), numberedMemory());
  expect(exports[2]()).toBe(0n);
  exports[1]();
  expect(exports[2]()).toBe(8n);
});

test.each([
  ['#0x27', /does not know \(opcode 0x27\)/],
  ['#0xfd 154', /does not know \(opcode 0xfd 0x9a\)/],
  ['table.size 0 drop', /does not support the instruction table\.size/],
])('%s is refused', (code, message) => {
  expect(() => lower([{ type: '->', code }])).toThrow(message);
});
