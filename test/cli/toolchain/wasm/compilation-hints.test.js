import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { HINTS_SECTION } from '../../../../runtime-wasm/binary/hints.ts';
import {
  countImportedFunctions,
  openSection,
  readNames,
  readSections,
} from '../../../../runtime-wasm/binary/sections.ts';
import { lower } from '../../../helpers/assemble.js';
import { buildModule } from '../../../helpers/omp-wasm.js';

const FUNCTIONS = [
  'loop void end',
  'call 2',
  'return_call 1',
  'i64.const 1 call_indirect 0 0',
  // Near misses: a call that does not come back round, and the opcode of `loop` as a constant.
  'call 0',
  'i32.const 3 drop',
].map((code) => ({ type: '->', code }));

function hinted(options) {
  const hints = openSection(readSections(lower(FUNCTIONS, options)), HINTS_SECTION);
  return hints.list(() => hints.byte()).flatMap((hint, index) => (hint ? index : []));
}

test("the program's loops, and what may recurse, are optimised early", () => {
  expect(hinted({})).toEqual([0, 1, 2, 3]);
  expect(hinted({ programFunctions: new Set([3, 4, 5]) })).toEqual([3]);
});

test('without tuning, only what may recurse is', () => {
  expect(hinted({ tuning: false })).toEqual([1, 2, 3]);
});

test("OpenMP's own code is optimised in the background, and the rest of the library is not", async () => {
  const module = await buildModule(path.resolve('samples/loops/pi.c'));
  const sections = readSections(fs.readFileSync(module));
  const section = openSection(sections, HINTS_SECTION);
  const hints = section.list(() => section.byte());
  const hintOf = new Map(
    [...readNames(sections).functions].map(([index, name]) => [
      name,
      hints[index - countImportedFunctions(sections)],
    ]),
  );
  expect(hintOf.get('__openmp_parallel')).toBe(0b10_00_11);
  expect(hintOf.get('run_regions')).toBe(0b10_00_11);
  expect(hintOf.get('vfprintf')).toBe(0);
});
