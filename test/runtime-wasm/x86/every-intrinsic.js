/** Writes a program that calls each intrinsic that our headers define, so none can go untested. */
import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { folderWith, ROOT, spawn } from '../../helpers/omp-wasm.js';

const PARTS = path.join(ROOT, 'runtime-wasm', 'guest', 'x86', 'include', 'x86-parts');
const DEFINITION =
  /static __inline__ __attribute__\(\(__always_inline__\)\) ([\w *]+?)(\w+)\(([^()]*)\)\s*\{/g;

/** Their results are not a function of their operands. `particulars.c` tests them. */
const LEFT_OUT = /^__x86_|_(rcp|rsqrt|undefined)_|rdtsc|_mm_(malloc|free|prefetch|clflush)/;

/** Which NaN comes of an operation depends on the order that a compiler gives its operands. */
const MAKES_NAN = /_(h?add|h?sub|addsub|mul|div|sqrt|dp|fn?m(add|sub)+)_[ps]([sd])$/;

/** How many values gcc accepts for an immediate, where that is not 256. */
// prettier-ignore
const IMMEDIATE_COUNTS = [
  [/(extract|insert)[fi]128|_mm_(extract|insert)_epi64/, 2],
  [/_mm_(extract|insert)_(pi16|epi32)|_mm_extract_ps|256_(extract|insert)_epi64|_mm_(blend|permute|shuffle)_pd/, 4],
  [/_mm_(extract|insert)_epi16|256_(extract|insert)_epi32/, 8],
  [/_mm_(extract|insert)_epi8|256_(extract|insert)_epi16|_round_|_mm_blend_(ps|epi32)|256_(blend|permute|shuffle)_pd/, 16],
  [/256_(extract|insert)_epi8|_cmp_/, 32],
  [/cmp[ie]str/, 128],
];

export async function writeEveryIntrinsic() {
  const cases = (await readIntrinsics()).map(writeCase);
  const text = [
    fs.readFileSync(path.join(import.meta.dirname, 'harness.h'), 'utf8'),
    ...cases.map(({ definition }) => definition),
    `static const struct test tests[] = {${cases.map(({ entry }) => entry).join(',\n')}};`,
    'int main(void) { run(tests, sizeof tests / sizeof *tests); }',
  ].join('\n');
  return { file: path.join(folderWith({ 'every.c': text }), 'every.c'), count: cases.length };
}

async function readIntrinsics() {
  const { stdout, stderr, exitCode } = await spawn(
    process.execPath,
    [path.join(ROOT, 'dist', 'cc.cjs'), '-E', 'header.c'],
    { cwd: folderWith({ 'header.c': '#include <x86intrin.h>\n' }) },
  );
  expect(exitCode, stderr).toBe(0);
  const functions = [...stdout.matchAll(DEFINITION)].map(([, result, name, list]) => ({
    name,
    result: result.trim(),
    parameters: [...list.matchAll(/([^,]+?)(__\w+)\s*(?:,|$)/g)].map(([, type, name]) => ({
      type: type.trim(),
      name,
    })),
  }));
  const headers = fs.readdirSync(PARTS).map((file) => fs.readFileSync(path.join(PARTS, file)));
  const aliases = [...headers.join('').matchAll(/^#define (_(?!_X86)\w+) (_\w+)\r?$/gm)].flatMap(
    ([, alias, target]) =>
      functions.filter(({ name }) => name === target).map((each) => ({ ...each, name: alias })),
  );
  return [...functions, ...aliases]
    .filter(({ name }) => !LEFT_OUT.test(name))
    .sort((left, right) => (left.name < right.name ? -1 : 1));
}

function writeCase({ name, result, parameters }) {
  const immediates = immediatesFor(name, parameters.at(-1)?.name);
  const calls = immediates.map((immediate, variant) => {
    const operands = parameters.map((each, at) => operand(name, each, at, parameters, immediate));
    const call = `${name}(${operands.join(', ')})`;
    // The high half of a widening cast is undefined.
    const size = /cast\w\w128_\w\w256/.test(name) ? 16 : `sizeof(${result})`;
    const statement = result === 'void' ? call : `KEEP(${result}, ${size}, ${call})`;
    return `case ${variant}: ${statement}; break;`;
  });
  const nanBytes = { s: 4, d: 8 }[MAKES_NAN.exec(name)?.at(-1)] ?? 0;
  return {
    definition: `static void test${name}(int variant) { switch (variant) { ${calls.join(' ')} } }`,
    entry: `{"${name}", test${name}, ${immediates.length}, ${nanBytes}}`,
  };
}

function operand(intrinsic, { type, name }, at, parameters, immediate) {
  if (name === '__imm' || name === '__scale') return immediate;
  if (type.endsWith('*')) {
    const misalignment = /loadu|storeu|lddqu|mask|gather/.test(intrinsic) ? 1 : 0;
    return `(${type})(memory + ${128 + 32 * at + misalignment})`;
  }
  if (name === '__index') return `AT(${type}, ${intrinsic.match(/i(32|64)/)[0]}_indices)`;
  if (name === '__m' || name === '__n') return `AT(int, input + ${32 * at}) % 20`;
  const value = `AT(${type}, input + ${parameters.length > 5 ? `${at} * sizeof(${type})` : 32 * at})`;
  // A scan of zero is undefined.
  return /^__bs[fr]|bit_scan/.test(intrinsic) ? `${value} | 1 << 20` : value;
}

function immediatesFor(intrinsic, lastParameter) {
  if (lastParameter === '__scale') return [1, 8];
  if (lastParameter !== '__imm') return [undefined];
  const count = IMMEDIATE_COUNTS.find(([names]) => names.test(intrinsic))?.[1] ?? 256;
  const all = Array.from({ length: count }, (_, value) => value);
  if (/_mm_(cmp|round)_p/.test(intrinsic)) return all;
  if (/alignr|s[lr]li/.test(intrinsic)) return [0, 3, 15, 16, 21, 32, 255];
  if (/_ph$|_sh$/.test(intrinsic)) return [0, 1, 2, 3, 4];
  if (/cmp[ie]str[im]/.test(intrinsic)) return [0x00, 0x45, 0x1a, 0x3f, 0x4c, 0x76, 0x29, 0x53];
  return [...new Set([0x1b, 0x72, 0xa4, 0xcd].map((value) => value % count))];
}
