import { expect, test } from 'vitest';
import { matchFormatArguments } from '../../../../cli/toolchain/ir/passes/format-arguments.ts';
import { renameLibraryNames } from '../../../../cli/toolchain/ir/passes/library-names.ts';
import { adaptThreadRoutines } from '../../../../cli/toolchain/ir/passes/thread-routines.ts';
import { applyPass } from '../../../helpers/ir.js';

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
