import { expect, test } from 'vitest';
import {
  addWarmUpEntries,
  PROBING_EXPORT,
  ROUNDS_EXPORT,
} from '../../runtime-wasm/browser/warm-up-entries.ts';
import { NULL_GUARD_BYTES } from '../../runtime-wasm/abi.ts';
import { instantiate, lower, moduleOf, numberedMemory } from '../helpers/assemble.js';

const LOOP = 'loop void end';
const OFFSET = 1 << 20;
const STORE = `i64.const ${NULL_GUARD_BYTES + OFFSET} i32.const 7 i32.store 2 0`;

test.each([
  ['i32', 'i32.const 5', 5, 0],
  ['i64', 'i64.const 5', 5n, 0n],
  ['f32', 'i32.const 5 f32.convert_i32_s', 5, 0],
  ['f64', 'i32.const 5 f64.convert_i32_s', 5, 0],
])(
  'a function of %s does none of its work while warming, and all of it otherwise',
  (type, code, five, zero) => {
    const module = lower([{ type: `-> ${type}`, code: `${LOOP} ${STORE} ${code}` }]);
    const { bytes, entries } = addWarmUpEntries(module);
    const memory = numberedMemory();
    const [spare, thread] = [instantiate(bytes, memory), instantiate(bytes, memory)];
    const words = new Uint32Array(memory.buffer);
    for (const probing of [0, 1]) {
      spare[ROUNDS_EXPORT].value = 100;
      spare[PROBING_EXPORT].value = probing;
      expect(spare[entries[0].name]()).toBe(zero);
      expect(spare[ROUNDS_EXPORT].value).toBe(0);
    }
    expect(words[OFFSET / 4]).toBe(NULL_GUARD_BYTES + OFFSET);
    // One instance's globals mean nothing to another.
    spare[ROUNDS_EXPORT].value = 100;
    expect(thread[0]()).toBe(five);
    expect(words[OFFSET / 4]).toBe(7);
  },
);

test('a function is left alone if it has no hint, or a type that JavaScript cannot pass', () => {
  const nearMisses = [
    { type: '->', code: STORE },
    { type: 'v128 ->', code: LOOP },
    { type: '-> v128', code: `${LOOP} i32.const 1 i32x4.splat` },
  ];
  expect(addWarmUpEntries(lower(nearMisses))).toBeUndefined();
  expect(addWarmUpEntries(moduleOf([{ type: '->', code: LOOP }]))).toBeUndefined();
  const { entries } = addWarmUpEntries(lower([...nearMisses, { type: 'i64 ->', code: LOOP }]));
  expect(entries).toMatchObject([{ name: 'omp_wasm_warm_up_3', parameters: ['i64'] }]);
});
