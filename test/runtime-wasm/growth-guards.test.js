import { expect, test } from 'vitest';
import { WASM_PAGE_BYTES } from '../../runtime-wasm/abi.ts';
import { openSection, readSections, SectionId } from '../../runtime-wasm/binary/sections.ts';
import { withGrowthGuards } from '../../runtime-wasm/foreign/growth-guards.ts';
import { withSharedMemory } from '../../runtime-wasm/foreign/shared-memory.ts';
import { instantiate, moduleOf, SHARED_MEMORY } from '../helpers/assemble.js';

const PAGES = { initial: 1, maximum: 2 };

function guard(...functions) {
  const sections = withGrowthGuards(readSections(moduleOf(functions, { memory: SHARED_MEMORY })));
  const memory = new WebAssembly.Memory({ ...PAGES, shared: true });
  return {
    added: openSection(sections, SectionId.code).unsigned() - functions.length,
    exports: instantiate(withSharedMemory(sections, PAGES), memory),
    memory,
  };
}

const THREE = 'local.get 0 local.get 1 local.get 2';
const FILL = { type: 'i32 i32 i32 ->', code: `${THREE} memory.fill 0` };
const COPY = { type: 'i32 i32 i32 ->', code: `${THREE} memory.copy 0 0` };
const waitAt = (offset) => ({
  type: 'i32 i32 i64 -> i32',
  code: `${THREE} memory.atomic.wait32 2 ${offset}`,
});

test('guarded instructions do what they did, and equal ones share a guard', () => {
  const { added, exports, memory } = guard(FILL, COPY, waitAt(0), waitAt(64), FILL);
  exports[0](1, 7, 2);
  exports[1](64, 1, 1);
  const bytes = new Uint8Array(memory.buffer);
  expect([...bytes.subarray(0, 4), bytes[64], bytes[65]]).toEqual([0, 7, 7, 0, 7, 0]);
  const [notEqual, timedOut] = [1, 2];
  expect([exports[2](0, 7, 0n), exports[3](0, 7, 0n)]).toEqual([notEqual, timedOut]);
  expect(added).toBe(4);
});

test('an access out of bounds still traps, and the memory does not grow', () => {
  const { exports, memory } = guard(FILL, COPY, waitAt(2 ** 32 - 4));
  expect(() => exports[0](WASM_PAGE_BYTES, 7, 1)).toThrow(/bounds/);
  expect(() => exports[1](0, -1, 2)).toThrow(/bounds/);
  expect(() => exports[2](4, 0, 0n)).toThrow(/bounds/);
  expect(memory.buffer.byteLength).toBe(WASM_PAGE_BYTES);
});

test('near miss: the same bytes inside a constant are left alone', () => {
  const code = 'f32.const #0xfc #0x0b #0 #0 i32.reinterpret_f32';
  const { added, exports } = guard({ type: '-> i32', code });
  expect([added, exports[0]()]).toEqual([0, 0x0bfc]);
});

test('an unknown opcode is an error', () => {
  expect(() => guard({ type: '->', code: '#0xfb 28' })).toThrow(/does not know \(opcode 0xfb\)/);
});
