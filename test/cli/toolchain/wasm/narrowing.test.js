import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readInstruction, skipImmediates } from '../../../../runtime-wasm/binary/instructions.ts';
import { openSection, readSections, SectionId } from '../../../../runtime-wasm/binary/sections.ts';
import { skipLocals } from '../../../../runtime-wasm/binary/types.ts';
import { instantiate, lower, numberedMemory } from '../../../helpers/assemble.js';

const memory = numberedMemory();
const P = 2_000_000n;

function wideOperators(code) {
  const module = lower([{ type: 'i64 i32 -> i64', code }]);
  const bodies = openSection(readSections(module), SectionId.code);
  const body = (bodies.unsigned(), bodies.part(bodies.unsigned()));
  const names = [];
  for (skipLocals(body); !body.atEnd;) {
    const instruction = readInstruction(body);
    skipImmediates(body, instruction);
    if (/^i64\.(?!const|load$)/.test(instruction.name)) names.push(instruction.name);
  }
  return names;
}

const INDEXED = 'local.get 0 local.get 1 i64.extend_i32_s i64.const 2 i64.shl i64.add';
const STEP = 'local.get 0 i64.const 8 i64.add local.set 0';

// prettier-ignore
test.each([
  ['an index', `${INDEXED} i64.load 3 0`, []],
  ['a pointer that steps', `loop void ${STEP} local.get 0 i32.load 2 0 br_if 0 end i64.const 0`, []],
  ['one of two uses of a local', `${INDEXED} local.tee 2 i64.load 3 0 local.set 2 local.get 2`, []],
  ['not an address that is also returned', `${INDEXED} local.tee 2 i32.load 2 0 drop local.get 2`, ['i64.extend_i32_s', 'i64.shl', 'i64.add']],
  ['not what is shifted right', `${INDEXED} i64.const 32 i64.shr_u i64.load 3 0`, ['i64.extend_i32_s', 'i64.shl', 'i64.add', 'i64.shr_u']],
  ['not a shift by 32', 'local.get 0 i64.const 32 i64.shl local.get 0 i64.add i64.load 3 0', ['i64.shl']],
  ['not what a handler reads whole', `try void ${STEP} local.get 0 i32.load 2 0 if void throw 0 end i64.const 0 local.set 0 catch_all end local.get 0`, ['i64.add']],
])('narrowed: %s', (_name, code, wide) => {
  expect(wideOperators(code)).toEqual(wide);
});

/** Locals 0 to 3 are 64 bits wide. Local 4 counts down the loops, and local 5 gathers the result. */
const program = fc.letrec((tie) => {
  const local = fc.integer({ min: 0, max: 3 });
  const text = (parts, ...values) => fc.tuple(...values).map((each) => String.raw(parts, ...each));
  const [value, block] = [tie('value'), tie('block')];
  const depthSize = 'small';
  const low = text`${value} i32.wrap_i64`;
  const flag = fc.oneof(text`${low} i32.const 4 i32.and`, text`${value} ${value} i64.lt_s`);
  const gather = (number) => text`${number} local.get 5 i32.const 31 i32.mul i32.add local.set 5`;
  const address = fc.oneof(
    text`${value} i64.const 4092 i64.and i64.const ${fc.constant(P)} i64.add`,
    text`${value} i64.const 99 i64.and local.tee ${local} i64.const -7 i64.add i64.const 3 i64.shl
      i64.const ${fc.constant(P)} i64.add`,
  );
  return {
    value: fc.oneof(
      { depthSize, maxDepth: 4, withCrossShrink: true },
      text`local.get ${local}`,
      text`local.get ${local}`,
      text`i64.const ${fc.oneof(fc.bigInt(-9n, 9n), fc.bigInt(-(2n ** 40n), 2n ** 40n))}`,
      text`${value} ${value} i64.${fc.constantFrom('add', 'add', 'sub', 'mul', 'or', 'xor', 'shl')}`,
      text`${value} i64.const ${fc.integer({ min: 0, max: 70 })} i64.${fc.constantFrom('shl', 'shr_s')}`,
      text`${low} i64.extend_i32_${fc.constantFrom('s', 'u')}`,
      text`${value} local.tee ${local}`,
      text`${value} ${value} local.get 5 i32.const 1 i32.and select`,
      text`${address} ${fc.constantFrom('i64.load', 'i64.load32_s', 'i64.load16_s', 'i64.load8_u')} 0 0`,
    ),
    statement: fc.oneof(
      { depthSize, maxDepth: 3, withCrossShrink: true },
      text`${value} local.set ${local}`,
      text`${value} local.set ${local}`,
      gather(low),
      local.chain((at) =>
        gather(text`${address} local.set ${fc.constant(at)} local.get 4 i32.const 1 i32.and if void
          ${fc.constant(`local.get ${at} i64.const 8 i64.add local.set ${at}`)} end
          local.get ${fc.constant(at)} i32.load 2 ${fc.constantFrom(0, 4, 20_000)}`),
      ),
      text`${flag} if void ${block} end`,
      text`${flag} if void ${block} else ${block} end`,
      text`block void ${block} ${flag} br_if 0 ${block} end`,
      text`block void block void ${block} ${flag} br_table 1 0 1 end ${block} end`,
      text`loop void ${block} local.get 4 i32.const 1 i32.sub local.tee 4 i32.const 0 i32.gt_s br_if 0 end`,
      text`try void ${block} ${flag} if void throw 0 end ${block} catch_all ${block} end`,
    ),
    block: fc.array(tie('statement'), { maxLength: 4 }).map((each) => each.join(' ')),
  };
}).block;

test('narrowed code computes what the plain lowering does', () => {
  const wide = fc.bigInt(-(2n ** 62n), 2n ** 62n);
  const use = fc.constantFrom(
    'i32.wrap_i64',
    'i32.wrap_i64',
    'i64.const 29 i64.shr_u i32.wrap_i64',
  );
  const ending = fc.array(use, { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(
      program,
      program,
      ending,
      fc.tuple(wide, wide, wide, wide),
      (first, second, uses, args) => {
        const last = uses.map((each, local) => `local.get ${local} ${each} i32.xor`).join(' ');
        const functions = [
          {
            type: 'i64 i64 i64 i64 i32 i32 -> i32',
            code: `${first} ${second} local.get 5 ${last}`,
          },
        ];
        const [tuned, plain] = [true, false].map((tuning) =>
          instantiate(lower(functions, { tuning }), memory)[0](...args, 5, 1),
        );
        expect(tuned).toBe(plain);
      },
    ),
    { seed: 1, numRuns: 400 },
  );
});
