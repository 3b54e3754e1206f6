import { expect, test } from 'vitest';
import { convertAsX86 } from '../../../../cli/toolchain/ir/passes/float-conversions.ts';
import { matchFormatArguments } from '../../../../cli/toolchain/ir/passes/format-arguments.ts';
import { orderInlineVariables } from '../../../../cli/toolchain/ir/passes/inline-variables.ts';
import { renameLibraryNames } from '../../../../cli/toolchain/ir/passes/library-names.ts';
import { narrowParameters } from '../../../../cli/toolchain/ir/passes/narrow-parameters.ts';
import { adaptThreadRoutines } from '../../../../cli/toolchain/ir/passes/thread-routines.ts';
import { applyPass } from '../../../helpers/ir.js';
import { runSource } from '../../../helpers/omp-wasm.js';

test('a name that the library has too is changed as a symbol, and nowhere else', async () => {
  const { module, textOf } = await applyPass(
    renameLibraryNames,
    `int random(void) { return 4; }
     int (*pointer)(void) = random, random_seed;
     const char text[] = "@random";
     int f(void) { int index = random(); return index + random_seed; }`,
    { clashingNames: ['random', 'index'] },
  );
  expect(module.definitions.map(({ name }) => name)).toEqual(['random.own', 'f']);
  expect(textOf('pointer')).toContain('ptr @random.own');
  expect(textOf('text')).toContain('c"@random\\00"');
  expect(textOf('f')).toMatch(/%index = alloca[^]*@random\.own\(\)[^]*@random_seed,/);
});

test('arguments are converted only where the format is known and they do not fit it', async () => {
  const { changed } = await applyPass(
    matchFormatArguments,
    `#include <stdarg.h>
     int printf(const char *, ...), vprintf(const char *, va_list);
     void take(const char **);
     int dprintf(int level, const char *format, ...) { return 0; }
     void say(const char *f, ...) { va_list l; va_start(l, f); vprintf(f, l); va_end(l); }
     void skip(const char *f, ...) { va_list l; va_start(l, f); va_arg(l, long); vprintf(f, l); }
     void shift(const char *f, ...) { va_list l; va_start(l, f); f++; vprintf(f, l); }
     char writable[] = "%d";
     void wrong(long n) { printf("%d", n); }
     void wrong_wrapped(long n) { say("%d", n); }
     void wrong_either(long n) { printf(n ? "%d" : "%x", n); }
     void fits(long n) { printf("%ld %% %s %*d %m", n, "", 1, 2); }
     void extra(long n) { printf("%ld", n, 1.5); }
     void after_nul(long n) { printf("%ld\\0%d", n); }
     void numbered(long n) { printf("%2$ld %1$d", 1, n); }
     void unknown(long n) { printf("%y %d", n); }
     void disagree(long n) { printf(n ? "%d" : "%ld", n); }
     void may_change(long n) { printf(writable, n); }
     void escapes(long n) { const char *f = "%d"; take(&f); printf(f, n); }
     void own_function(long n) { dprintf(1, "%d", n); }
     void takes_some(long n) { skip("%d", n, 1); }
     void moves_format(long n) { shift("%d%ld", n); }`,
  );
  expect(changed).toEqual(['wrong', 'wrong_either', 'wrong_wrapped']);
});

test('a 32-bit argument is widened as a register or the stack would hold it', async () => {
  const { textOf } = await applyPass(
    matchFormatArguments,
    `int printf(const char *, ...);
     void f(int n) { printf("%ld %ld %d %d %d %ld", n, -1, 0, 0, 0, -2); }`,
  );
  expect(
    textOf('f')
      .match(/[sz]ext i32 \S+/g)
      .map((cast) => cast.slice(0, 4)),
  ).toEqual(['zext', 'zext', 'sext']);
});

test('only the routine of pthread_create gets an adapter, and only if it may need one', async () => {
  const { changed, added, textOf } = await applyPass(
    adaptThreadRoutines,
    `#include <pthread.h>
     pthread_t thread; pthread_attr_t attributes;
     void *right(void *data) { return data; }
     void wrong(void) {}
     void of_wrong(void) { pthread_create(&thread, &attributes, (void *(*)(void *))wrong, wrong); }
     void of_right(void) { pthread_create(&thread, &attributes, right, wrong); }
     void of_pointer(void *(*routine)(void *)) { pthread_create(&thread, &attributes, routine, wrong); }`,
  );
  expect(changed).toEqual(['of_wrong']);
  expect(textOf('of_wrong')).toContain(
    `@attributes, ptr noundef @${added[0]}, ptr noundef @wrong)`,
  );
});

test('an inline variable waits only for the globals above it', async () => {
  const { textOf, module } = await applyPass(
    orderInlineVariables,
    `int make(int);
     inline int first = make(1);
     int above = make(2);
     inline int second = make(3);
     int below = make(4);`,
    { language: 'c++' },
  );
  const made = (name) => /@_Z4makei\(i32 noundef (\d)/.exec(textOf(name))?.[1];
  const called = (name) =>
    module
      .function(name)
      .mentions.slice(1)
      .map((each) => made(each.name));
  expect(called('_GLOBAL__sub_I_lab.cpp')).toEqual(['2', '3', '4']);
  expect(textOf('llvm.global_ctors')).toMatch(/^\S+ = appending global \[2 x .*ptr @first \}/);
});

test('only a function that C can call without a prototype narrows its parameters', async () => {
  const { changed } = await applyPass(
    narrowParameters,
    `static int own(char c) { return c; }
     int open(char c) { return own(c); }
     int wide(int n) { return n; }
     int truth(_Bool b) { return b; }`,
  );
  expect(changed).toEqual(['open']);
});

test("another file's function, called without a prototype, gives gcc's result or is refused", async () => {
  const files = { 'other.c': 'int narrow(char c) { return c; } int say(int n, ...) { return n; }' };
  const run = (body) =>
    runSource(`int narrow(), say(); int main() { return ${body}; }`, ['other.c', '-w'], { files });
  expect((await run('narrow(300) == 44 ? 7 : 1')).exitCode).toBe(7);
  expect((await run('say(1, 2)')).stderr).toMatch(/lab\.c: error: .*'say' without a prototype/);
});

test("only the program's own conversions from floating point to an integer follow x86", async () => {
  const { changed } = await applyPass(
    convertAsX86,
    `#include <immintrin.h>
     int narrows(double x) { return x; }
     double widens(int n) { return n; }
     _Bool tests(double x) { return x; }
     __int128 huge(double x) { return x; }
     int intrinsic(__m128d x) { return _mm_cvttsd_si32(x); }`,
  );
  expect(changed).toEqual(['narrows']);
});
