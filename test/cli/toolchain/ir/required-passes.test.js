import { expect, test } from 'vitest';
import { completeHandlerCalls } from '../../../../cli/toolchain/ir/passes/handler-calls.ts';
import { weakenCommonSymbols } from '../../../../cli/toolchain/ir/passes/common-symbols.ts';
import { trackConditionalLastprivates } from '../../../../cli/toolchain/ir/passes/conditional-lastprivate.ts';
import { reserveLargeArrays } from '../../../../cli/toolchain/ir/passes/large-arrays.ts';
import { widenLinearSteps } from '../../../../cli/toolchain/ir/passes/linear-steps.ts';
import { adaptMain } from '../../../../cli/toolchain/ir/passes/main.ts';
import { keepDependenceChecks } from '../../../../cli/toolchain/ir/passes/parallel-accesses.ts';
import { combineReductionsUnderLock } from '../../../../cli/toolchain/ir/passes/reductions.ts';
import { addRegionThunks } from '../../../../cli/toolchain/ir/passes/regions.ts';
import { keepSharedVolatiles } from '../../../../cli/toolchain/ir/passes/shared-volatiles.ts';
import { saturateStrides } from '../../../../cli/toolchain/ir/passes/strides.ts';
import { announceTargetRegions } from '../../../../cli/toolchain/ir/passes/target-regions.ts';
import { askForReductionLengths } from '../../../../cli/toolchain/ir/passes/task-reductions.ts';
import { applyPass } from '../../../helpers/ir.js';

const count = (text, part) => text.split(part).length - 1;

test('a shared volatile stays volatile in a region, and other accesses stay plain', async () => {
  const program = (flag) => `void use(long); void f(int *items) {
     volatile int flag = 0; long total = 0; int other = flag;
     #pragma omp parallel
     { while (!${flag}) use(total + items[3]); }
   }`;
  const { changed, textOf } = await applyPass(keepSharedVolatiles, program('flag'));
  expect(changed.map((name) => count(textOf(name), 'load volatile'))).toEqual([1]);
  expect((await applyPass(keepSharedVolatiles, program('other'))).changed).toEqual([]);
});

test("a shared volatile struct's fields stay volatile, and a plain struct's stay plain", async () => {
  const program = (qualifier) => `void use(long); void f(void) {
     ${qualifier} struct { int flag, more[9]; } state = {0}; struct { long total, count; } plain = {0};
     #pragma omp parallel
     { while (!state.flag) use(plain.total); }
   }`;
  const { changed, textOf } = await applyPass(keepSharedVolatiles, program('volatile'));
  expect(changed.map((name) => count(textOf(name), 'load volatile'))).toEqual([1]);
  expect((await applyPass(keepSharedVolatiles, program(''))).changed).toEqual([]);
});

test('common symbols become weak', async () => {
  const { changed, textOf } = await applyPass(
    weakenCommonSymbols,
    'int common, set = 0; const char text[] = "@x = common global"; extern int other; int *p = &other;',
  );
  expect(changed).toEqual(['common']);
  expect(textOf('common')).toMatch(/^@common = weak global/);
});

test('large zeroed arrays get segments of their own, unless they need their definitions', async () => {
  const { changed, module } = await applyPass(
    reserveLargeArrays,
    `#define N 300000
     struct Made { int n; Made(); };
     int plain[N], small[99], set[N] = {1}, aliased[N];
     extern int alias[N] __attribute__((alias("aliased")));
     thread_local int own[N];
     __attribute__((section(".data.mine"))) int placed[N];
     inline Made constructed[N];
     int *f() { static int a[N]; { static int a[N]; a[0] = constructed[0].n; } return a; }`,
    { language: 'c++' },
  );
  expect(changed).toEqual(['_ZZ1fvE1a', '_ZZ1fvE1a_0', 'plain']);
  const sections = module.assembly.filter((line) => line.startsWith('.section'));
  expect(new Set(sections).size).toBe(sections.length);
});

test('each region gets a thunk, and is never inlined', async () => {
  const { changed, added, textOf } = await applyPass(
    addRegionThunks,
    `void use(double), omp_outlined(void);
     void forks(int n, double x) { _Pragma("omp parallel if(n) firstprivate(x)") use(x + n); }
     void plain(void) { omp_outlined(); }`,
  );
  expect(changed).toEqual(['forks']);
  expect(textOf('forks')).toMatch(/call void @forks\.omp_outlined\(.*\) noinline/);
  expect(textOf(added.at(-1))).toMatch(/@forks\.omp_outlined\(.*, i64 %value0, ptr %value1\)/);
});

test('a target region is announced once, whatever it holds', async () => {
  const { changed, textOf } = await applyPass(
    announceTargetRegions,
    `void use(void);
     void f(void) { _Pragma("omp target") { _Pragma("omp parallel if(0)") use(); } }`,
  );
  expect(changed).toEqual(['f']);
  expect(textOf('f')).toMatch(/target_begin.*\n.*@__omp_offloading_.*\n.*target_end/);
});

test("only the step to a static schedule's next chunk saturates", async () => {
  const loop = (type, schedule) =>
    `(${type} n, int stride) { _Pragma("omp for schedule(${schedule})") for (${type} i = 0; i < n; i++) use(i + stride); }`;
  const { changed, textOf } = await applyPass(
    saturateStrides,
    `void use(long);
     void with_sign${loop('int', 'static, 3')}
     void without${loop('unsigned long', 'static, 3')}
     void one_chunk${loop('int', 'static')}
     void dynamic${loop('int', 'dynamic, 3')}`,
  );
  expect(changed).toEqual(['with_sign', 'without']);
  expect(count(textOf('with_sign'), '@llvm.sadd.sat.i32')).toBe(2);
  expect(count(textOf('without'), '@llvm.uadd.sat.i64')).toBe(2);
});

test("only a linear clause's own product is widened", async () => {
  const loop = 'for (int i = 0; i < n; i++)';
  const { changed } = await applyPass(
    widenLinearSteps,
    `void use(long);
     void wide(int n, long v) { _Pragma("omp simd linear(v: -3)") ${loop} use(v); }
     void narrow(int n, int v) { _Pragma("omp simd linear(v: -3)") ${loop} use(v); }
     void by_hand(unsigned n, long v) { _Pragma("omp simd") ${loop} use(v + n * -3); }`,
  );
  expect(changed).toEqual(['wide']);
});

test("a reduction's call is replaced, and its end is not", async () => {
  const { changed, textOf } = await applyPass(
    combineReductionsUnderLock,
    `int sum, my__kmpc_reduce(void);
     void f(void) { _Pragma("omp for reduction(+: sum)") for (int i = 0; i < 9; i++) sum += i; }
     int g(void) { return my__kmpc_reduce(); }`,
  );
  expect(changed).toEqual(['f']);
  expect(textOf('f')).not.toContain('@__kmpc_reduce');
  expect(textOf('f')).toContain('@__kmpc_end_reduce');
});

test('only a conditional lastprivate is tracked', async () => {
  const loop = 'for (int i = 0; i < 9; i++) if (i % 2) x = y = i;';
  const { changed, textOf } = await applyPass(
    trackConditionalLastprivates,
    `int x, y;
     void shared(void) { _Pragma("omp for lastprivate(conditional: x) lastprivate(y)") ${loop} }
     void simd(void) { _Pragma("omp simd lastprivate(conditional: x)") ${loop} }
     void plain(void) { _Pragma("omp for lastprivate(x)") ${loop} }`,
  );
  expect(changed).toEqual(['shared', 'simd']);
  expect(['shared', 'simd'].map((name) => count(textOf(name), 'take_latest'))).toEqual([1, 0]);
});

test('a task reduction asks for a length only if it varies', async () => {
  const source = (length) => `void f(int n, double *a) {
    _Pragma("omp taskloop reduction(+: a[0:${length}])") for (int i = 0; i < 9; i++) a[0]++;
  }`;
  const varying = await applyPass(askForReductionLengths, source('n'));
  expect(varying.changed).toEqual(['.red_comb.', '.red_init.']);
  expect((await applyPass(askForReductionLengths, source('4'))).changed).toEqual([]);
});

test.each([
  ['int main(void) { return 0; }', 'call i32 @main()'],
  ['int main(int c, char **v) { return 0; }', '(i32 %argument0, ptr %argument1)'],
  ['void main(int c) {}', 'call void @main(i32 %argument0)'],
  ['int main(void); int main_loop(void) { return main(); }', undefined],
])('the adapter for `%s`', async (source, call) => {
  const { changed, textOf } = await applyPass(adaptMain, source);
  expect(changed).toEqual([]);
  expect(textOf('__omp_wasm_main')).toEqual(call && expect.stringContaining(call));
});

test('a linear step that clang does not hand to the region is refused', async () => {
  const source = (step) => `void use(int);
    static int changed;
    void f(int v, int local) {
      changed++;
      _Pragma("omp parallel for linear(v: ${step})") for (int i = 0; i < 9; i++) use(v);
    }`;
  await expect(applyPass(widenLinearSteps, source('local + 1'))).rejects.toMatchObject({
    diagnostics: expect.stringMatching(/^lab\.c:5: error: .*limit of omp-wasm; .*firstprivate/),
  });
  expect((await applyPass(widenLinearSteps, source('changed'))).changed).toEqual([]);
});

test("a loop loses clang's claim of independence, and keeps its other properties", async () => {
  const { changed, module } = await applyPass(
    keepDependenceChecks,
    `const char text[] = "llvm.loop.parallel_accesses";
     void f(int *a) { _Pragma("omp simd") for (int i = 0; i < 99; i++) a[i]++; }`,
  );
  expect(changed).toEqual([]);
  expect(module.toString()).not.toContain('!"llvm.loop.parallel_accesses"');
  expect(module.toString()).toContain('!"llvm.loop.vectorize.enable"');
});

test('only a call in a handler that does not name it gets its name', async () => {
  const { changed } = await applyPass(
    completeHandlerCalls,
    `extern "C" {
     struct Object { Object(); int value; };
     extern thread_local Object own;
     void use(int);
     void inside() { try { use(0); } catch (...) { use(own.value); } }
     void outside() { try { use(own.value); } catch (...) { use(0); } use(own.value); }
     }`,
    { language: 'c++' },
  );
  expect(changed).toEqual(['inside']);
});
