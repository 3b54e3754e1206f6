/** The table of opcodes, checked against the engine's own decoder. */
import v8 from 'node:v8';
import { expect, test } from 'vitest';
import {
  INSTRUCTIONS,
  readInstruction,
  skipImmediates,
} from '../../runtime-wasm/binary/instructions.ts';
import { Reader } from '../../runtime-wasm/binary/reader.ts';
import { assemble, moduleOf, SHARED_MEMORY } from '../helpers/assemble.js';

if (process.versions.node.startsWith('20.'))
  v8.setFlagsFromString('--experimental-wasm-relaxed-simd');

/** A zero is `unreachable` if it is read as an opcode, which would validate. This is no opcode. */
const NO_OPCODE = '#0x27 ';

// prettier-ignore
const SAMPLES = {
  none: [''], index: ['300'], twoIndices: ['300 300'], integer: ['-9000000000000000000'], lane: ['#200'],
  bytes4: [NO_OPCODE.repeat(4)], bytes8: [NO_OPCODE.repeat(8)], bytes16: [NO_OPCODE.repeat(16)],
  memarg: ['2 70000', '66 0 70000'], memargLane: ['2 70000 #200'], labels: ['2 300 1 300'],
  type: ['void', 'i32', '300', '#0x63 300'], types: ['1 #0x64 300'], catches: ['void 4 0 300 1 1 0 1 2 300 3 0'],
};

test('each instruction is read back, and stepped over exactly', () => {
  for (const instruction of INSTRUCTIONS.values()) {
    for (const sample of SAMPLES[instruction.immediates]) {
      const code = new Reader(assemble(`${instruction.name} ${sample}`).finish());
      expect(readInstruction(code)).toBe(instruction);
      skipImmediates(code, instruction);
      expect(code.position, instruction.name).toBe(code.end);
    }
  }
});

test('the engine agrees with the type and immediates of each numeric or memory instruction', () => {
  const typed = [...INSTRUCTIONS.values()].filter(({ name }) =>
    /^([if]\d|v128|memory\.(?!init))/.test(name),
  );
  const rejected = typed.filter(({ name, immediates, type: { operands, results } }) => {
    const gets = operands.map((_type, index) => `local.get ${index}`).join(' ');
    const type = `${operands.join(' ')} -> ${results.join(' ')}`.replaceAll('at', 'i32');
    const alignments = [0, 1, 2, 3];
    // prettier-ignore
    const samples = {
      ...SAMPLES, index: ['0'], twoIndices: ['0 0'], integer: ['39'], lane: ['1'], bytes16: ['#0x1e '.repeat(16)],
      memarg: alignments.map((alignment) => `${alignment} 39`), memargLane: ['0 39 1'],
    };
    return !samples[immediates].some((sample) =>
      WebAssembly.validate(
        moduleOf([{ type, code: `${gets} ${name} ${sample}` }], { memory: SHARED_MEMORY }),
      ),
    );
  });
  expect(typed.length).toBeGreaterThan(480);
  expect(rejected.map(({ name }) => name)).toEqual([]);
});
