/** Fixes are applied with git, and then run under gcc where it is installed. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { diagnoseSource, expand } from '../../../helpers/diagnose.js';
import { folderWith, ompWasm, spawn } from '../../../helpers/omp-wasm.js';
import { hasGcc } from '../../../helpers/oracle.js';
import { shareOf } from '../../../helpers/share.js';

const LOOP = 'for (int i = 0; i < 999; i++)';
const SHOW = `long hash = x; ${LOOP} hash = (hash * 3 + a[i] + b[i]) % 1000003; printf("%ld\\n", hash);`;
const main = (body, top = '') =>
  expand(`${top}\nint a[1000], b[1000], x;\nint main() { ${body}\n${SHOW} }`);

async function diagnose(source, ...args) {
  const cwd = folderWith({ 'lab.c': source });
  const options = ['-w', '--json', '-', '--patch', 'fix.patch', ...args];
  const { stdout, stderr } = await ompWasm(['diagnose', 'lab.c', ...options], { cwd });
  expect(fs.readFileSync(path.join(cwd, 'lab.c'), 'utf8')).toBe(source);
  return { cwd, stderr, findings: JSON.parse(stdout).findings };
}

async function outputOf(cwd, isParallel) {
  if (!hasGcc)
    return (await ompWasm(['run', 'lab.c', '-t', isParallel ? '4' : '1'], { cwd })).stdout;
  const flags = isParallel ? ['-fopenmp'] : ['-D_OPENMP', '-lgomp'];
  await spawn('gcc', ['-O2', '-w', ...flags, 'lab.c'], { cwd });
  return (await spawn(path.join(cwd, 'a.out'), [], { env: { OMP_NUM_THREADS: '4' } })).stdout;
}

// prettier-ignore
const FIXED = {
  'a scratch sum that starts from its old value': [
    main(`int k, sum = 0; @parallel for default(none) shared(k, a, sum); ${LOOP} {\nfor (k = 0; k < 4; k++) sum += i * k;\na[i] = sum;\nsum = 0; }`),
    ['add `private(k)`', 'add `firstprivate(sum)`'],
  ],
  'a last value': [main(`int last; @parallel for; ${LOOP} last = 2 * i;\nx = last;`), ['lastprivate(last)']],
  'a minimum': [main(`int least = 9; @parallel for; ${LOOP} least = -i < least ? -i : least;\nx = least;`), ['reduction(min:least)']],
  'a histogram on the heap': [main(`int n = 7, *h = calloc(n, 4); @parallel for; ${LOOP} h[i % n]++;\nx = h[3];`), ['reduction(+:h[:n])']],
  'a loop that every thread runs': [main(`long s = 0; @parallel; { ${LOOP} s += i; }\nx = s;`), ['with `for`, and add `reduction(+:s)`']],
  'an update in a called function': [main(`@parallel for; ${LOOP} add(i);`, 'int x; void add(int n) { for (int k = 0; k < 3000; k++) n = n * 7 % 1001;\nx += n; }'), ['`#pragma omp atomic` before']],
  'a maximum and its place': [
    main(`int best = -1; @parallel for; ${LOOP} { int v = i; for (int k = 0; k < 2000; k++) v = v * 7 % 1009;\nif (v > best) {\nbest = v;\nx = i; } }\nx += best;`),
    ['`#pragma omp critical` before', undefined],
  ],
  'a nowait, where a copy of the array would be faster': [
    main(`@parallel; { @for nowait; ${LOOP} a[i] = i; @single; x = a[9]; }`),
    ['remove `nowait`'],
  ],
  'a master, where a lock would hide the race': [
    main(`int start = 0; @parallel; { @master; start = 5; @for; ${LOOP} a[i] = start; }`),
    ['`#pragma omp barrier` before'],
  ],
  'names in a list of several lines': [
    main(`int j, t;\n#pragma omp parallel for default(none) shared(j, a, \\\n t)\n${LOOP} { if (i % 2) t = 1; else t = i;\nfor (j = 0; j < 3; j++) a[i] += t * j; }`),
    ['add `private(t)`', 'add `private(j)`'],
  ],
  'a sum through a pointer, over two lines': [main(`int *p = &x; @parallel for; ${LOOP} *p =\n*p + i;`), ['reduction(+:p[:1])']],
  'a global that a called function uses as scratch': [main(`@parallel for; ${LOOP} a[i] = f(i);`, 'int t; int f(int n) { t = n + 1;\nreturn t * t; }'), ['threadprivate(t)']],
  'a global that another function may read later': [main(`@parallel for; ${LOOP} { t = i;\na[i] = t; }`, 'int t; int f() { return t; }'), ['lastprivate(t)']],
  'a step between divided loops': [main(`x = 800; @parallel; { x = x / 2; @for; ${LOOP} a[i] = x; }`), ['`#pragma omp single` before']],
  'a reset by every thread, in a program that needs OpenMP': [
    main(`@parallel; { x = 0; @for; ${LOOP} x += i; }`, '#ifndef _OPENMP\n#error\n#endif'),
    ['`#pragma omp single` before line 11, and add `reduction(+:x)`'],
  ],
  'a recursion with tasks': [
    main('@parallel; @single; x = f(12);', 'int f(int n) { if (n < 2) return n; else { int p, q; @task shared(p); p = f(n - 1);\nq = f(n - 2);\nreturn p + q; } }'),
    ['`#pragma omp taskwait` before'],
  ],
};

test.each(shareOf(Object.keys(FIXED), 2))(
  '%s gets a patch that gives the sequential result',
  async (name) => {
    const [source, descriptions] = FIXED[name];
    const { cwd, findings, stderr } = await diagnose(source);
    expect(
      findings.map(({ fix }) => fix?.description),
      stderr,
    ).toEqual(descriptions.map((each) => each && expect.stringContaining(each)));
    expect(stderr).toMatch(/Checked.* on this input only[^]*^ +\+ #pragma omp/m);
    const sequential = await outputOf(cwd, false);
    expect((await spawn('git', ['apply', 'fix.patch'], { cwd })).exitCode).toBe(0);
    expect(await outputOf(cwd, true)).toBe(sequential);
  },
);

// prettier-ignore
const UNFIXED = {
  'a dependence between items': [main(`@parallel for; ${LOOP} a[i + 1] = a[i] + 1;`), /One iteration uses what another writes/],
  'a carried scalar, in a program that prints nothing': [
    expand(`int a[999]; int main() { int x = 1; @parallel for; ${LOOP} {\na[i] = x;\nx = i; } }`),
    /One iteration uses what another writes/,
  ],
  'a list whose order a lock does not keep': [main(`@parallel for; ${LOOP} if (i % 3) a[x++] = i;`), /do not give the sequential result/],
  'a lock that would hold all the work': [
    main(`@parallel for; ${LOOP} add(i);`, 'int x; int slow(int n) { for (int k = 0; k < 9000; k++) n = n * 7 % 1001; return n; }\nvoid add(int n) { int v = n;\nif (slow(v) > x)\nx = slow(v); }'),
    /no longer parallel/,
  ],
  // On this input, a clause or a lock would give the sequential result for each of the next seven.
  'a value that some iterations keep': [main(`int t = 0; @parallel for; ${LOOP} { if (i % 50 == 0) t = i;\na[i] = t; }`), /One iteration uses/],
  'a sum that some iterations reset': [main(`int s = 0; @parallel for; ${LOOP} { s += i;\nif (i % 50 == 49) { a[i] = s;\ns = 0; } }`), /One iteration uses/],
  'a last value that an iteration may skip': [main(`@parallel for; ${LOOP} { if (b[i]) continue;\nx = i * 2; }`), /No clause or single/],
  'a test of one value that stores another': [main(`@parallel for; ${LOOP} if (abs(i) > x) x = i;`), /No clause or single/],
  'an update with two operators': [main(`int base = 1; @parallel for; ${LOOP} x = x * base + i;`), /One iteration uses/],
  'a count that is read on the way': [main(`@parallel for; ${LOOP} { if (i == 0) x++;\na[i] = x > 5; }`), /One iteration uses|No clause or/],
  'a sum of random numbers': [main(`@parallel for; ${LOOP} x += rand() % 9;`), /which number from `rand\(\)`/],
  'a program that fails without OpenMP': [main('@parallel; x++;\nif (x < 2) abort();'), /could be checked, because with its pragmas ignored/],
};

test('a finding lists the lines that did not run, but none of another variable of that name', async () => {
  const body = `@parallel for; ${LOOP} {\nx += i;\nif (b[i]) x--;\n{ int y = 1, x = i; a[i] = x + y; } }`;
  const { findings } = (await diagnoseSource(main(body))).report;
  expect(findings.map(({ locations }) => locations.map(({ source }) => source))).toEqual([
    ['x += i;', 'x += i;', 'if (b[i]) x--;'],
  ]);
});

test.each(Object.keys(UNFIXED))('%s gets no guess', async (name) => {
  const [source, message] = UNFIXED[name];
  const { cwd, findings } = await diagnose(source);
  expect(findings[0].message).toMatch(message);
  expect(findings.flatMap(({ fix }) => fix ?? [])).toEqual([]);
  expect(fs.readFileSync(path.join(cwd, 'fix.patch'), 'utf8')).toBe('');
});
