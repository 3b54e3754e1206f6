/** How often, and how far, the math functions differ from glibc's. MATH_SAMPLES prints the figures. */
import path from 'node:path';
import { expect, test } from 'vitest';
import { buildModule, folderWith, ompWasm, spawn } from '../helpers/omp-wasm.js';
import { hasGcc } from '../helpers/oracle.js';

const SURVEY = path.join(import.meta.dirname, 'math', 'survey.c');
const SAMPLES = Number(process.env.MATH_SAMPLES ?? 3000);

/** The most results that may differ, in percent, and by how many units in the last place. */
// prettier-ignore
const LIMITS = [
  [/^(sqrt|fmod|round|remainder|nextafter|fdim|parts|fused|least|most|whole|\w+_quotient)f?$/, 0, 0],
  [/^(atan2f|erff|hypot)$/, 3, 1],
  [/^(tanf|asinf|acosf|atanf|erf|cbrtf)$/, 20, 1],
  [/^(cbrt|(tgamma|exp10|erfc)f?)$/, 80, 16],
  [/^(a?sinh|a?cosh|a?tanh|log10|lgamma)f?$/, 1.5, 3],
  [/./, 1, 1],
];

const OPTIONS = { maxBuffer: 2 ** 29, reject: true };

function readResults({ stdout }) {
  const sections = stdout.split('#').slice(1);
  return sections.map((section) => section.trim().split('\n'));
}

function compare([name, ...ours], [, ...native]) {
  const distances = ours.map((bits, at) => Math.abs(Number(BigInt(bits) - BigInt(native[at]))));
  const ulps = distances.reduce((most, distance) => Math.max(most, distance), 0);
  // The edges come first, and repeat, so they do not count in the share.
  const differing = distances.slice(-SAMPLES).filter(Boolean);
  return { name, percent: (100 * differing.length) / SAMPLES, ulps };
}

test.runIf(hasGcc)("the math functions stay close to glibc's", async () => {
  const executable = path.join(folderWith(), 'survey');
  await spawn('gcc', ['-O2', SURVEY, '-o', executable, '-lm'], { reject: true });
  const native = readResults(await spawn(executable, [`${SAMPLES}`], OPTIONS));
  const ours = readResults(
    await ompWasm(['run', await buildModule(SURVEY), '--', `${SAMPLES}`], OPTIONS),
  );
  expect(ours.map(({ length }) => length)).toEqual(native.map(({ length }) => length));

  const figures = ours.map((results, at) => compare(results, native[at]));
  if (process.env.MATH_SAMPLES) console.table(figures);
  const tooFar = figures.filter(({ name, percent, ulps }) => {
    const [, mostPercent, mostUlps] = LIMITS.find(([names]) => names.test(name));
    return percent > mostPercent || ulps > mostUlps;
  });
  expect(figures.length).toBeGreaterThan(0);
  expect(tooFar).toEqual([]);
});
