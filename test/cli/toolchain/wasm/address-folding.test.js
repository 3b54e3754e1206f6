import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_FOLDED_OFFSET } from '../../../../cli/toolchain/wasm/address-folding.ts';
import { NULL_GUARD_BYTES } from '../../../../runtime-wasm/abi.ts';
import {
  Op,
  readInstruction,
  skipImmediates,
} from '../../../../runtime-wasm/binary/instructions.ts';
import { openSection, readSections, SectionId } from '../../../../runtime-wasm/binary/sections.ts';
import { skipLocals } from '../../../../runtime-wasm/binary/types.ts';
import { instantiate, lower, numberedMemory } from '../../../helpers/assemble.js';

const memory = numberedMemory();
const LOWEST = NULL_GUARD_BYTES + MAX_FOLDED_OFFSET;
const P = 2_000_000;

/** The code leaves an address, from `p` in local 0 and a flag in local 1. Returns which was read. */
function addressRead(code, p, flag = 0, offset = 0) {
  const functions = [{ type: 'i64 i32 -> i32', code: `${code} i32.load 2 ${offset}` }];
  return instantiate(lower(functions), memory)[0](BigInt(p), flag);
}

/** The constant that is added to the address of each load, and the load's offset. */
function loadsOf(code, tuning) {
  const bodies = openSection(
    readSections(lower([{ type: 'i64 ->', code }], { tuning })),
    SectionId.code,
  );
  bodies.unsigned();
  const body = bodies.part(bodies.unsigned());
  const loads = [];
  skipLocals(body);
  for (let added; !body.atEnd;) {
    const instruction = readInstruction(body);
    if (instruction === Op.i32Const) added = body.signed();
    else if (instruction.name === 'i32.load') loads.push([added, (body.byte(), body.unsigned())]);
    else skipImmediates(body, instruction);
  }
  return loads;
}

test('neighbours share an address, unless tuning is off', () => {
  const loads = [8, -8].map((c) => `local.get 0 i64.const ${c} i64.add i32.load 2 0 drop`);
  // Testing the pointer keeps it from being narrowed.
  const code = `${loads.join(' ')} local.get 0 i64.eqz drop`;
  const shift = -NULL_GUARD_BYTES;
  expect(loadsOf(code, true)).toEqual([
    [shift - 64, 72],
    [shift - 64, 56],
  ]);
  expect(loadsOf(code, false)).toEqual([
    [shift, 0],
    [shift, 0],
  ]);
});

test('any constant and offset reach the same word, down to the lowest object', () => {
  const anySize = fc.oneof(fc.bigInt(-20_000n, 20_000n), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n));
  const target = fc.oneof(fc.constant(LOWEST), fc.integer({ min: LOWEST, max: P }));
  fc.assert(
    fc.property(target, anySize, anySize, anySize, (near, first, second, signedOffset) => {
      const [address, offset] = [near & ~3, BigInt.asUintN(64, signedOffset)];
      const code = `i64.const ${first} local.get 0 i64.add i64.const ${second} i64.add`;
      const p = BigInt.asIntN(64, BigInt(address) - first - second - offset);
      expect(addressRead(code, p, 0, offset)).toBe(address);
    }),
    { seed: 1, numRuns: 300 },
  );
});

const KEEP_SUM = 'local.get 0 i64.const 8 i64.add local.set 2';
const MOVE_P = 'local.get 0 i64.const 400 i64.add local.set 0';
const REPLACE_SUM = `i64.const ${P + 40} local.set 2`;

// prettier-ignore
test.each([
  ['the local is written while the sum is on the stack', `local.get 0 i64.const 8 i64.add ${MOVE_P}`, 8, 8],
  ['the local is written after the sum is kept', `${KEEP_SUM} ${MOVE_P} local.get 2`, 8, 8],
  ['the sum goes back into its own local', 'local.get 0 i64.const 8 i64.add local.tee 0', 8, 8],
  ['one arm makes the sum', `${REPLACE_SUM} local.get 1 if void ${KEEP_SUM} end local.get 2`, 40, 8],
  ['the other arm reads it', `${REPLACE_SUM} local.get 1 if void ${KEEP_SUM} else local.get 2 i32.load 2 0 return end local.get 2`, 40, 8],
  ['a branch skips the sum', `${REPLACE_SUM} block void local.get 1 br_if 0 ${KEEP_SUM} end local.get 2`, 8, 40],
  ['an exception skips the sum', `${REPLACE_SUM} try void local.get 1 if void throw 0 end ${KEEP_SUM} catch_all local.get 2 i32.load 2 0 return end local.get 2`, 8, 40],
  ['a loop comes round with another value', `${KEEP_SUM} loop i32 local.get 2 i32.load 2 0 ${REPLACE_SUM} local.get 1 i32.const 0 local.set 1 br_if 0 end return`, 8, 40],
  ['select picks between sums', 'local.get 0 local.get 0 i64.const 8 i64.add local.get 1 select', 8, 0],
  ['a block yields one of two sums', 'block i64 local.get 0 local.get 1 br_if 0 i64.const 8 i64.add end', 8, 0],
  ['a sum is shifted', 'local.get 0 i64.const 2 i64.shr_u local.tee 2 i64.const 3 i64.add i64.const 2 i64.shl', 12, 12],
  ['a sum is shifted out of the low half', 'local.get 0 i64.const 3 i64.add i64.const 32 i64.shl local.get 0 i64.add', 0, 0],
  ['two locals are added', 'i64.const 12 local.set 2 local.get 0 local.get 2 i64.add', 12, 12],
  ['the constant is subtracted', 'local.get 0 i64.const 8 i64.sub', -8, -8],
  ['the sum is masked', 'local.get 0 i64.const 12 i64.add i64.const -8 i64.and', 8, 8],
  ['the sum passes through a vector', 'local.get 0 i64x2.splat local.get 0 i64.const 8 i64.add i64x2.replace_lane 1 i64x2.extract_lane 0', 0, 0],
])('near miss: %s', (_name, code, withoutFlag, withFlag) => {
  expect([0, 1].map((flag) => addressRead(code, P, flag) - P)).toEqual([withoutFlag, withFlag]);
});
