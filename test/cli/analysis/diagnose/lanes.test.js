import { expect, test } from 'vitest';
import { diagnoseSource, expand } from '../../../helpers/diagnose.js';
import { folderWith, ompWasm } from '../../../helpers/omp-wasm.js';

const TOP = 'int a[1000], b[1000], at[1000], x;';
const LOOP = 'for (int i = 8; i < 900; i++)';

/** Each body becomes a function, and all are run. */
async function findingsOf(bodies, top = '', name = 'lab.c') {
  const functions = bodies.map((body, at) => `void f${at}() { ${body} }`);
  const calls = bodies.map((_, at) => `memset(a, 0, sizeof a); f${at}();`).join(' ');
  const text = `${TOP} ${top}\n${functions.join('\n')}\nint main() { ${calls} }`;
  const { report } = await diagnoseSource(text, [], name);
  expect(report.error).toBeUndefined();
  expect(report.exitCode).toBe(0);
  return report.findings;
}

test('finds each dependence that lanes in step would break', async () => {
  const findings = await findingsOf(
    [
      `@simd; ${LOOP} flow[i + 1] = flow[i] + 1;`,
      `@simd; ${LOOP} { anti[i] = 1; b[i] = anti[i + 1]; }`,
      `@simd; ${LOOP} { output[i] = 1; output[i + 1] = 2; }`,
      `int sum = 0; @simd; ${LOOP} sum += a[i];\n x = sum;`,
      `@simd; ${LOOP} histogram[at[i]]++;`,
      `@simd safelen(FOUR); ${LOOP} near[i] = near[i - 3];`,
      `@simd safelen(8) simdlen(2); ${LOOP} wide[i] = wide[i - 7];`,
      `int *p = malloc(4000); @parallel for simd schedule(static, 1000); for (long i = 1; i < 900; i++) p[i] = p[i - 1];`,
    ],
    'enum { FOUR = 4 }; int flow[1000], anti[1000], output[1000], histogram[4], near[1000], wide[1000];',
  );
  expect(findings.map(({ variable }) => variable)).toEqual(
    'flow anti output sum histogram near wide p'.split(' '),
  );
  expect(findings[0].kind).toBe('data-race');
  expect(findings[0].message).toMatch(
    /^Iteration 0 writes `flow\[i \+ 1\]` while iteration 1 reads/,
  );
});

test('leaves alone the loops that vectors run correctly', async () => {
  const findings = await findingsOf([
    `@simd; ${LOOP} a[i] = a[i + 1];`,
    `@simd; ${LOOP} { a[i + 1] = i; b[i] = a[i]; }`,
    `@simd safelen(4); ${LOOP} a[i] = a[i - 4];`,
    `@simd; for (int i = 300; i < 900; i++) a[i] = a[i - 300];`,
    `@simd if(x < 0); ${LOOP} a[i] = a[i - 1];`,
    `for (int row = 1; row < 9; row++) { @simd; for (int i = 0; i < 9; i++) a[9 * row + i] = a[9 * row + i - 9]; }`,
    `int t, j; @simd; ${LOOP} { if (i % 2) t = 1; else t = 2; for (j = 0; j < 2; j++) b[i] += t; }`,
    `int s = 0, k = 0, h[2] = {0}; @simd reduction(+:s, h) linear(k); ${LOOP} { s++; k++; h[i % 2]++; }`,
    `int n = 2 + x, h[n]; @simd reduction(+:h[:n]); ${LOOP} { int *p = h; p[i % 2] |= 1; }`,
    `int s = 0; @teams distribute simd reduction(+:s); ${LOOP} s++;`,
    `int s = 0; @simd reduction(inscan, +:s); ${LOOP} { s++; @scan inclusive(s); b[i] = s; }`,
    `@simd; ${LOOP} { int own[2] = {0}, *p = own; p[i % 2]++; b[i] = own[0]; }`,
    `@simd; ${LOOP} { int *p = calloc(1, 4); ++*p; free(p); }`,
    `@simd; ${LOOP} { @ordered simd; b[0]++; @atomic; b[1]++; }`,
    `int s = 0; @parallel; @single; @taskloop simd reduction(+:s); ${LOOP} s++;`,
  ]);
  expect(findings).toEqual([]);
});

test('follows references into containers, and knows which belong to a lane', async () => {
  const findings = await findingsOf(
    [
      `std::vector<int> v(1000); @simd; ${LOOP} v[i] = v[i - 1];`,
      `@simd; ${LOOP} { std::array<int, 2> own{}; own[1] += i; b[i] = own[1]; }`,
      `@simd; ${LOOP} { std::vector<int> own(2); own[1] += i; b[i] = own[1]; }`,
    ],
    '\n#include <array>\n#include <vector>\n',
    'lab.cpp',
  );
  expect(findings.map(({ variable }) => variable)).toEqual(['v']);
});

test('a dependence between lanes is named as one, and gets no fix', async () => {
  const text = `${TOP} int main() { @simd; ${LOOP} a[i] = a[i - 1] + i;\n printf("%d", a[899]); }`;
  const cwd = folderWith({ 'lab.c': expand(text) });
  const { stdout } = await ompWasm(['diagnose', 'lab.c'], { cwd });
  expect(stdout).toMatch(/one vector\. One iteration uses what another writes/);
});
