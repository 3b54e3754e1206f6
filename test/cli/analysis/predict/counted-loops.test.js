import { expect, test } from 'vitest';
import { isCountedLoop } from '../../../../cli/analysis/predict/meter/counted-loops.ts';
import { INSTRUCTIONS } from '../../../../runtime-wasm/binary/instructions.ts';
import { Reader } from '../../../../runtime-wasm/binary/reader.ts';
import { EMPTY_BLOCK_TYPE } from '../../../../runtime-wasm/binary/types.ts';

/** Each word is an instruction, `void` for a block's type, or a byte. */
const assemble = (text) =>
  Uint8Array.from(text.split(' '), (word) =>
    word === 'void' ? EMPTY_BLOCK_TYPE : (INSTRUCTIONS.get(word)?.opcode ?? Number(word)),
  );

const LOAD = 'local.get 9 i32.load 2 0';
const STEP = 'local.get 0 i32.const 1 i32.add local.tee 0 local.get 1 i32.ne br_if 0';

// prettier-ignore
test.each([
  ['a sum', true, `${LOAD} local.get 2 i32.add local.set 2 ${STEP}`],
  ['a skipped store', true, `block void ${LOAD} br_if 0 local.get 9 local.get 0 i32.store 2 0 end ${STEP}`],
  ['a local that is used again', true, `${LOAD} local.set 1 local.get 3 local.set 1 ${STEP}`],
  ['a wait for a flag', false, `${LOAD} br_if 0`],
  ['a bound from memory', false, `${LOAD} local.set 1 ${STEP}`],
  ['a bound that arrives two iterations later', false, `local.get 2 local.set 1 local.get 3 local.set 2 ${LOAD} local.set 3 ${STEP}`],
  ['a bound that a flag changes', false, `${LOAD} if void i32.const 0 local.set 1 end ${STEP}`],
  ['a way out on a flag', false, `${LOAD} br_if 1 ${STEP}`],
  ['a repetition on a flag', false, `${LOAD} br_if 0 ${STEP}`],
  ['a call', false, `call 0 ${STEP}`],
  ['no way out', false, 'br 0'],
])('a loop with %s is counted: %s', (_name, isCounted, body) => {
  const code = new Reader(assemble(`void ${body} end`));
  expect(isCountedLoop(code)).toBe(isCounted);
  expect(code.position).toBe(0);
});
