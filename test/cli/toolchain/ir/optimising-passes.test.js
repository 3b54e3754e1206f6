import { expect, test } from 'vitest';
import { convertAsX86 } from '../../../../cli/toolchain/ir/passes/float-conversions.ts';
import { markAwaitedTasks } from '../../../../cli/toolchain/ir/passes/awaited-tasks.ts';
import { keepLoopBoundsPrivate } from '../../../../cli/toolchain/ir/passes/loop-bounds.ts';
import { unfoldRecursion } from '../../../../cli/toolchain/ir/passes/recursion.ts';
import { shortenRoundTrips } from '../../../../cli/toolchain/ir/passes/round-trips.ts';
import { copyInSharedScalars } from '../../../../cli/toolchain/ir/passes/shared-scalars.ts';
import { runPasses } from '../../../../cli/toolchain/ir/passes/table.ts';
import { leaveVariableArraysUnset } from '../../../../cli/toolchain/ir/passes/variable-arrays.ts';
import { applyPass } from '../../../helpers/ir.js';

test("only the runtime's loop entry points are said to keep no address", async () => {
  const { changed } = await applyPass(
    keepLoopBoundsPrivate,
    `void my__kmpc_dispatch_next_4(int *, int *);
     void f(int *a) {
       _Pragma("omp for") for (int i = 0; i < 9; i++) my__kmpc_dispatch_next_4(a, a);
       _Pragma("omp for schedule(dynamic)") for (int i = 0; i < 9; i++) a[i] = 0;
     }`,
  );
  expect(changed).toEqual(['__kmpc_dispatch_next_4', '__kmpc_for_static_init_4']);
});

test('only a trip through a wide signed integer, back to the same type, becomes a rounding', async () => {
  const { textOf } = await applyPass(
    (module) => (convertAsX86(module), module.commit(), shortenRoundTrips(module)),
    `double whole(double x) { return (int)x; }
     float whole_float(float x) { return (long)x; }
     float other_type(double x) { return (int)x; }
     double narrow(double x) { return (short)x; }
     double is_unsigned(double x) { return (unsigned)x; }`,
  );
  const names = ['whole', 'whole_float', 'other_type', 'narrow', 'is_unsigned'];
  expect(names.filter((name) => textOf(name).includes('.and.back'))).toEqual(names.slice(0, 2));
});

test('a shared scalar is copied only if nothing can write it or see its address', async () => {
  const { changed } = await applyPass(
    copyInSharedScalars,
    `#define REGION _Pragma("omp parallel")
     int scanf(const char *, ...), *kept;
     void use(int), take(int *);
     void read_only(int n) { REGION use(n); }
     void scanned(void) { int n; scanf("%d", &n); REGION use(n); }
     void written(int n) { REGION n++; }
     void written_inside(int n) { REGION { REGION n = 1; } }
     void passed_inside(int n) { REGION take(&n); }
     void passed_before(int n) { take(&n); REGION use(n); }
     void kept_after(int n) { for (;;) { REGION use(n); kept = &n; } }
     void shared_with_task(int n) { _Pragma("omp task shared(n)") n++; REGION use(n); }
     void is_volatile(volatile int n) { REGION use(n); }
     void is_atomic(int n) { REGION { int m; _Pragma("omp atomic read") m = n; use(m); } }
     int sscanf(const char *text, const char *format, ...) { return 0; }
     void own_scanner(void) { int n; sscanf("", "", &n); REGION use(n); }`,
  );
  expect(changed).toEqual([
    'read_only',
    'read_only.omp_outlined',
    'scanned',
    'scanned.omp_outlined',
  ]);
});

test('recursion is unfolded only where a copy is the same function', async () => {
  const twice = (name) => `return n < 2 ? n : ${name}(n - 1) + ${name}(n - 2);`;
  const { changed, added, textOf } = await applyPass(
    unfoldRecursion,
    `void use(void *);
     int plain(int n) { use(plain); ${twice('plain')} }
     int once(int n) { use(once); return n ? once(n - 1) : 0; }
     __attribute__((weak)) int replaceable(int n) { ${twice('replaceable')} }
     __attribute__((noinline)) int apart(int n) { ${twice('apart')} }
     int with_array(int n) { char a[999]; use(a); ${twice('with_array')} }
     int with_frame(int n) { use(__builtin_frame_address(0)); ${twice('with_frame')} }
     int with_label(int n) { use(&&here); here: ${twice('with_label')} }
     int with_task(int n) { _Pragma("omp taskwait") ${twice('with_task')} }`,
  );
  expect(changed).toEqual(['plain']);
  for (const name of ['plain', ...added])
    expect(textOf(name)).toContain('@use(ptr noundef @plain)');
  expect(textOf(added.at(-1))).toContain('call i32 @plain(');
});

test("a variable-length array loses only the zeroing that the program didn't ask for", async () => {
  const { changed, textOf } = await applyPass(
    leaveVariableArraysUnset,
    `void use(void *);
     void unset(int n) { int a[n]; use(a); }
     void cleared(int n) { int a[n]; __builtin_memset(a, 0, sizeof a); use(a); }
     void small(void) { int a[3]; use(a); }
     void empty_braces(int n) { int a[n] = {}; use(a); }`,
  );
  expect(changed).toContain('unset');
  const zeroings = (name) => textOf(name).split('@llvm.memset').length - 1;
  expect(['unset', 'cleared', 'small', 'empty_braces'].map(zeroings)).toEqual([0, 1, 1, 1]);
});

test('the optimising passes are switched off together', async () => {
  const source = `void use(int *);
    int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
    void f(int n) { int a[n]; use(a); _Pragma("omp parallel for") for (int i = 0; i < n; i++) use(0); }`;
  const signs = [/fib\.unfolded/, /omp_wasm\.copy/, /static_init_4\(ptr, i32, i32, ptr nocapture/];
  for (const optimises of [true, false]) {
    const { module } = await applyPass(runPasses, source, { optimises, clashingNames: [] });
    const ir = module.toString();
    expect(signs.map((sign) => sign.test(ir))).toEqual(signs.map(() => optimises));
    expect(ir.includes('call void @llvm.memset')).toBe(!optimises);
  }
});

test('a task is marked only if a taskwait is all that follows it', async () => {
  const { changed } = await applyPass(
    markAwaitedTasks,
    `#define TASK _Pragma("omp task") work();
     #define WAIT _Pragma("omp taskwait")
     void work(void);
     volatile int flag;
     void awaited(void) { TASK TASK WAIT }
     void conditional(int n) { _Pragma("omp task if(n)") work(); WAIT }
     void work_between(void) { TASK work(); WAIT }
     void store_between(int *p) { TASK *p = 1; WAIT }
     void spin_between(void) { TASK while (!flag); WAIT }
     void perhaps_awaited(int n) { TASK if (n) { WAIT } }
     void in_loop(int n) { for (int i = 0; i < n; i++) { TASK } WAIT }
     void endless(void) { TASK for (;;); }
     void dependent(int n) { _Pragma("omp task depend(in: n)") work(); WAIT }`,
  );
  expect(changed).toEqual(['awaited', 'conditional']);
});
