import { expect, test } from 'vitest';
import { named } from '../../../../runtime-wasm/binary/instructions.ts';
import { instantiate, lower, numberedMemory } from '../../../helpers/assemble.js';

const memory = numberedMemory();
const NUMBERS = [0, -0, 1, -2, NaN, Infinity];
const [A, B] = ['local.get 0', 'local.get 1'];
/** The lesser of what is on the stack and a local. */
const lesser = (local) =>
  `local.tee 4 local.get ${local} local.get 4 local.get ${local} T.lt select`;
const ZERO = 'T.const ZEROS';

// prettier-ignore
const CASES = [
  [true, 'the smaller', `${A} ${B} ${A} ${B} T.lt select`],
  [true, 'the larger', `${B} ${A} ${A} ${B} T.lt select`],
  [true, 'the larger, by >', `${A} ${B} ${A} ${B} T.gt select`],
  [true, 'a sum that was just kept', `${A} ${B} T.add local.tee 0 ${B} ${B} ${A} T.gt select`],
  [true, 'a constant', `${A} ${ZERO} ${A} ${ZERO} T.gt select`],
  [true, 'a kept condition', `${A} ${B} T.lt local.set 2 ${A} ${B} local.get 2 select`],
  [true, 'a chain longer than the slots', `${A} local.set 3 ${[B, `${A} T.neg`, ZERO, `${B} T.neg`, `${A} T.abs`].map((each) => `${each} ${lesser(1)} local.set 1`).join(' ')} ${A} ${lesser(3)}`],
  [true, 'a result from one of two paths', `${A} ${A} T.eq if void ${A} ${lesser(1)} local.set 1 end ${A} T.neg ${lesser(1)}`],
  [false, '<=', `${A} ${B} ${A} ${B} T.le select`],
  [false, 'another constant', `${A} ${ZERO} T.neg ${A} ${ZERO} T.gt select`],
  [false, 'a local that was written between', `${A} ${B} ${A} T.neg local.tee 0 ${B} T.lt select`],
  [false, 'a condition from before a write', `${A} ${B} T.lt local.set 2 ${B} T.abs local.set 1 ${A} ${B} local.get 2 select`],
  [false, 'a condition from one of two paths', `${A} ${A} T.eq if void ${A} ${B} T.lt local.set 2 end ${A} ${B} local.get 2 select`],
];

test.each(CASES)('branch-free is %s for %s', (isRewritten, _name, text) => {
  for (const [type, vector, bytes] of [
    ['f32', 'f32x4', 4],
    ['f64', 'f64x2', 8],
  ]) {
    const code = text.replaceAll('T.', `${type}.`).replaceAll('ZEROS', '#0 '.repeat(bytes));
    const functions = [{ type: `${type} ${type} i32 ${type} ${type} -> ${type}`, code }];
    const modules = [true, false].map((tuning) => lower(functions, { tuning }));
    const { prefix, opcode } = named(`${vector}.splat`);
    expect(Buffer.from(modules[0]).includes(Buffer.of(prefix, opcode))).toBe(isRewritten);
    const [tuned, plain] = modules.map((module) => {
      const run = instantiate(module, memory)[0];
      return NUMBERS.flatMap((a) => NUMBERS.map((b) => run(a, b, 1, 0, 0)));
    });
    expect(tuned).toEqual(plain);
  }
});
