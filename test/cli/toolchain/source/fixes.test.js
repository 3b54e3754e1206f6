/** Each fix alone, on clang's words for the error, with the near misses that it must leave. */
import { describe, expect, test } from 'vitest';
import { showAsWritten } from '../../../../cli/toolchain/source/as-written.ts';
import { readErrors } from '../../../../cli/toolchain/source/diagnostics.ts';
import { TranslationUnit } from '../../../../cli/toolchain/source/translation-unit.ts';
import { FIXES, fixErrors } from '../../../../cli/toolchain/source/fixes/table.ts';
import { SourceTexts } from '../../../../cli/toolchain/source/text/source-texts.ts';
import { folderWith } from '../../../helpers/omp-wasm.js';

async function unitOf(text, { language = 'c++', isAlone = true, files, encoding } = {}) {
  const cwd = folderWith({ a: text, ...files });
  const texts = await SourceTexts.read('a', { cwd, includeFolders: [], encoding });
  return new TranslationUnit(texts, language, { hasStandard: false, isAlone, definitions: [] });
}

/** `①` marks the error's place, and `②` that of its notes. Lines end as clang ends them on Windows. */
async function fix(marked, [error, ...notes], options) {
  const text = marked.replace(/[①②]/g, '');
  const place = (mark) => {
    const lines = marked
      .slice(0, Math.max(marked.indexOf(mark), 0))
      .replace(/[①②]/g, '')
      .split('\n');
    return `a:${lines.length}:${Buffer.byteLength(lines.at(-1)) + 1}`;
  };
  const output = [
    `${place('①')}: error: ${error}`,
    ...notes.map((note) => `${place('②')}: note: ${note}`),
    '',
  ].join('\r\n');
  const unit = await unitOf(text, options);
  const { limits } = fixErrors(unit, readErrors(output), '');
  return { unit, limits, text, rewritten: unit.texts.find('a').rewritten };
}

const bare = (text) => text.replace(/__QUIET_\w+|[ \t]/g, '');

const UNKNOWN = ['expected an OpenMP directive'];
const UNDECLARED = ["use of undeclared identifier 'i'"];
const SHARED = [
  'loop iteration variable in the associated loop may not be shared',
  'defined as shared',
];
const ZERO = ["argument to 'num_threads' clause must be a strictly positive integer value"];
const SECTION = ["statement in 'omp sections' directive must be enclosed into a section region"];
const OPENMP = ["use of undeclared identifier '_OPENMP'"];
const NO_TYPE = ['a type specifier is required for all declarations'];
const VOID = ["'main' must return 'int'"];
const ARGV = ["second parameter of 'main' (argument array) must be of type 'char **'"];
const AMBIGUOUS = [
  "reference to 'count' is ambiguous",
  ...['count', 'std::count'].map((name) => `candidate found by name lookup is '${name}'`),
];
const WIDE = ['character too large for enclosing character literal type'];
const CLOCK = [
  "no viable conversion from 'time_point<system_clock>' to 'time_point<steady_clock>'",
];
const CONSTEXPR = (name) => [
  "constexpr variable 'x' must be initialized by a constant expression",
  `non-constexpr function '${name}' cannot be used in a constant expression`,
];
const UNLISTED = [
  "variable 'n' must have explicitly specified data sharing attributes",
  'explicit data sharing attribute requested here',
];
const BINDING = [
  'capturing a structured binding is not yet supported in OpenMP',
  "'a' declared here",
];
const INITIALISER = ['variable-sized object may not be initialized'];
const TASK = [
  "arguments of OpenMP clause 'firstprivate' in '#pragma omp task' directive cannot be of variably-modified type 'int[n]'",
  "'a' defined here",
];
const POINTER = (from) => [`incompatible pointer types assigning to 'int (*)[n]' from '${from}'`];
const SHOW = '#define SHOW(x) NAME(x)\n#define NAME(x) #x\n';
const NONE = '\n#pragma omp parallel ②default(none)\n①n; }';

// prettier-ignore
const CHANGED = [
  ['{ a = b ①+ 1; }', POINTER('int[n][m]'), '{ a = (__typeof__(a))(b + 1); }'],
  ['#pragma omp ①paralel \\\n for /* a */\nb;', UNKNOWN, '\\\n/* a */\nb;'],
  ['#pragma omp for private(①i, a)\nfor (int i = 0;;);', UNDECLARED, '#pragma omp for private(a)\nfor (int i = 0;;);'],
  ['#pragma omp parallel for nowait, shared(②i) // shared(i)\nfor (①i = 0;;);', SHARED, '#pragma omp parallel for nowait // shared(i)\nfor (i = 0;;);'],
  ['#pragma omp parallel num_threads(①N - 1)', ZERO, '#pragma omp parallel num_threads((N - 1) > 0 ? (N - 1) : 1)'],
  ['{ a; ①b("}");\n#pragma omp section\nc; }', SECTION, '{{ a; b("}");\n} _Pragma("omp section") {\nc; }}'],
  ['#ifdef _OPENMP\n#endif\nf("я_OPENMP", ①_OPENMP);', OPENMP, '#ifdef _OPENMP\n#endif\nf("я_OPENMP", 201511);'],
  ['①main() {}', NO_TYPE, 'int main() {}'],
  ['①void main() { app.main("main"); }', VOID, 'void __void_main() { app.main("main"); }'],
  ['int ①main(int c, char v[]) {}', ARGV, 'int main(int c, char **__argv) { char (*v) = (__typeof__(v))(unsigned long)__argv; }'],
  ['f("count", ①count);', AMBIGUOUS, 'f("count", ::count);'],
  [`f("'я'", ①'я');`, WIDE, String.raw`f("'я'", '\xd1\x8f');`],
  ['①high_resolution_clock::now("high_resolution_clock");', CLOCK, 'steady_clock::now("high_resolution_clock");'],
  ['static constexpr double ①x = acos(-1);', CONSTEXPR('acos'), 'static const double x = acos(-1);'],
  [`{ const int m = 2, n = 2 * m;${NONE}`, UNLISTED, '{ const int m = 2, n = 2 * m;\n#pragma omp parallel default(none) firstprivate(n)\nn; }'],
  ['{ auto [②a, b] = f("a;"); ①a; }', BINDING, '{ auto [__a_8, b] = f("a;"); auto &a = *__builtin_addressof(__a_8); a; }'],
];

test.each(CHANGED)('%j is fixed', async (marked, messages, expected) => {
  expect(bare((await fix(marked, messages)).rewritten)).toBe(bare(expected));
});

const inTaskloop = (body, before = '') =>
  `${before}{\n①#pragma omp taskloop\nfor (;;) { ${body} } }`;

// prettier-ignore
const LEFT_ALONE = [
  ['{ a = ①b; }', POINTER('long (*)[n]')],
  ['{ a = ①b; }', POINTER('int (*)[n][n]')],
  ['{ a = ①b; }', POINTER('const int (*)[n]')],
  ['#pragma omp ①declare simdd', UNKNOWN],
  ['#define WHAT parallel\n#pragma omp ①WHAT', UNKNOWN],
  ['#pragma omp parallel private(①i)\n{ a; }\nfor (int i = 0;;);', UNDECLARED],
  ['#pragma omp for lastprivate(①i)\nfor (int i = 0;;);', UNDECLARED],
  ['#pragma omp parallel for simd shared(②i)\nfor (①i = 0;;);', SHARED],
  ['#define TEAM num_threads(0)\n#pragma omp parallel ①TEAM', ZERO],
  ['{ a; ①b;\n#if A\n{\n#else\n{\n#endif\n} }', SECTION],
  [`${SHOW}SHOW(①_OPENMP);`, OPENMP],
  ['struct App { ①main() {} };', NO_TYPE],
  ['①double main() { return 3; }', VOID],
  ['int ①main(c, v) char *v; {}', ARGV],
  [`${SHOW}SHOW(1 + f(①count));`, AMBIGUOUS],
  ['①count;', [...AMBIGUOUS, "candidate found by name lookup is 'mine::count'"]],
  ["①u8'я';", WIDE],
  [String.raw`①'\nя';`, WIDE],
  ['①f("high_resolution_clock");', CLOCK],
  ['constexpr double ①x = mine(1);', CONSTEXPR('mine')],
  ['struct A { static constexpr double ①x = acos(-1); };', CONSTEXPR('acos')],
  [`{ int n = 2;${NONE}`, UNLISTED],
  [`{ const int n = argc;${NONE}`, UNLISTED],
  [`const int n = 2; void f(int n) {${NONE}`, UNLISTED],
  ['#line 1\n①main() {}', NO_TYPE],
];

test.each(LEFT_ALONE)('%j is left alone', async (marked, messages) => {
  const { text, rewritten } = await fix(marked, messages);
  expect(rewritten).toBe(text);
});

// prettier-ignore
const LIMITS = [
  ['{ auto [②a, b] = p; decltype(a) c = ①a; }', BINDING],
  ['#define LIKE(x) decltype(x)\n{ auto [②a, b] = p; LIKE(a) c = ①a; }', BINDING],
  ['#define UNPACK auto [a, b]\n{ ②UNPACK = p; ①a; }', BINDING],
  ['{ for (int a[①n] = {1};;); }', INITIALISER],
  ['{ Row ①a = {1}; }', INITIALISER],
  ['{ ①SPAWN(a); }', TASK],
  ['{\n①#pragma omp taskloop collapse(DEPTH)\nfor (;;) a; }', TASK],
  [inTaskloop('f(&a);'), TASK, 'c'],
  [inTaskloop('LENGTH(a);', '#define LENGTH(x) sizeof x\n'), TASK, 'c'],
  [inTaskloop('SIZE;', '#define SIZE sizeof a\n'), TASK, 'c'],
  [inTaskloop('\n#pragma omp task\na[0]++;'), TASK, 'c'],
];

test.each(LIMITS)(
  '%j is left alone, and named as our limit',
  async (marked, messages, language) => {
    const { text, rewritten, limits } = await fix(marked, messages, { language });
    expect(rewritten).toBe(text);
    expect(limits).toMatch(/^a:\d+: error: omp-wasm cannot .* limit of omp-wasm; .*\n$/);
  },
);

test.each([
  ['int main() { void f() ①{ }', ['function definition is not allowed here']],
  ['{ int a[①n] = {0}; }', INITIALISER],
  ['int a = ①mine(2);', ['initializer element is not a compile-time constant']],
])('%j is a mistake in C, and no limit of ours', async (marked, messages) => {
  const { text, rewritten, limits } = await fix(marked, messages, { language: 'c' });
  expect({ rewritten, limits }).toEqual({ rewritten: text, limits: '' });
});

describe('a fix that changes no text', () => {
  const call = (name) => [`call to undeclared function '${name}'; ISO C99 and later do not`];
  const inC = async (marked, messages, options) =>
    (await fix(marked, messages, { language: 'c', ...options })).unit;

  test("includes a header, unless the name may be the program's", async () => {
    expect([...(await inC('{ ①link(1); } // int link() {}', call('link'))).headers]).toEqual([
      'unistd.h',
    ]);
    expect((await inC('{ ①link(1); } int link(int n) {}', call('link'))).headers.size).toBe(0);
    expect([...(await inC('{ ①max(1, 2); }', call('max'))).headers]).toEqual(['windows.h']);
    expect((await inC('{ ①max(a, 2); }', call('max'), { isAlone: false })).headers.size).toBe(0);
  });

  test('declares a function only if it is void', async () => {
    const conflict = ["conflicting types for 'f'", 'previous implicit declaration is here'];
    expect([...(await inC('{ ②f(); } void ①f() {}', conflict)).declarations]).toEqual([
      'void f();',
    ]);
    expect((await inC('{ ②f("void f("); } double ①f() {}', conflict)).declarations.size).toBe(0);
  });

  test("switches to C++ only for a header of C++'s", async () => {
    expect((await inC('#include ①<vector>', ["'vector' file not found"])).language).toBe('c++');
    expect((await inC('#include ①<stdio>', ["'stdio' file not found"])).language).toBe('c');
  });

  test('tries a mode for code and not for comments, and withdraws one that cures nothing', async () => {
    expect((await fix('①a; // requires windows.h', ['wrong'])).unit.flags.size).toBe(0);
    const { unit } = await fix('①a.contains(1); __int64 b;', ['wrong']);
    expect([...unit.flags]).toEqual(['-std=gnu++20']);
    fixErrors(unit, readErrors('a:1:1: error: wrong\n'), '');
    expect([...unit.flags]).toEqual(['-fms-extensions', '-fdelayed-template-parsing']);
  });
});

describe('untied', () => {
  test('goes from tasks, and from nothing else', async () => {
    const rest = 'if(untied) // untied\nputs("#pragma omp task untied");';
    const unit = await unitOf(`#pragma omp task untied, ${rest}`);
    for (const early of FIXES.beforeCompiling) early(unit);
    const source = unit.texts.find('a');
    expect(bare(source.rewritten)).toBe(bare(`#pragma omp task ${rest}`));
    expect(source.withoutHiddenRewrites().rewritten).toBe(source.text);
  });

  test('is defined away only if that changes nothing else', async () => {
    const preprocessor =
      (code) =>
      async ({ flags }) =>
        `# 1 "a"\r\n#pragma omp task untied\r\n${code}\r\n`.replaceAll(
          'untied',
          flags.size ? '' : 'untied',
        );
    const unit = await unitOf('SPAWN(untied)');
    await expect(FIXES.afterCompiling(unit, preprocessor('int untied;'))).rejects.toMatchObject({
      diagnostics: expect.stringMatching(/limit of omp-wasm; remove the clause/),
    });
    await FIXES.afterCompiling(unit, preprocessor('int a;'));
    expect([...unit.flags]).toEqual(['-Duntied=']);
  });
});

test.each([
  ['simd safelen(4)\nfor (i = 0;;);', 'lastprivate(i)\nfor (i = 0;;);'],
  ['simd private(i)\nfor (i = 0;;);', 'private(i)\nfor (i = 0;;);'],
  ['simd\nfor (int i = 0;;);', undefined],
  ['simd linear(j)\nfor (i = 0;;);', undefined],
])('taskloop %j becomes %j', async (before, after = before) => {
  const unit = await unitOf(`#pragma omp taskloop ${before}`);
  for (const early of FIXES.beforeCompiling) early(unit);
  expect(bare(unit.texts.find('a').rewritten)).toBe(bare(`#pragma omp taskloop ${after}`));
});

test.each([
  ['typedef long __int64; __int32 a;', ['-U__int64']],
  ['__int64 a; // #define __int64', []],
])("Visual Studio's keywords give way in %j with %j", async (text, flags) => {
  const unit = await unitOf(text);
  for (const early of FIXES.beforeCompiling) early(unit);
  expect([...unit.flags]).toEqual(flags);
});

test('an include is respelled, and text that looks like one is not', async () => {
  const rest = '\nR"(\n#include "UTIL.H"\n)"';
  const unit = await unitOf(`#include "UTIL.H"${rest}`, { files: { 'util.h': '' } });
  // Where the file system ignores case, the name is found as it is.
  expect(unit.texts.find('a').rewritten).toMatch(
    /^#include "(util\.h|UTIL\.H)"\nR"\(\n#include "UTIL\.H"/,
  );
  expect(unit.texts.files.size).toBe(2);
});

test('a character from a code page keeps the byte that it was saved as', async () => {
  const unit = await unitOf(Buffer.from("c = '\xff';", 'latin1'), { encoding: 'cp1251' });
  fixErrors(unit, readErrors(`a:1:5: error: ${WIDE[0]}\n`), '');
  expect(unit.texts.find('a').rewritten).toBe(String.raw`c = '\xff';`);
});

test("a message about a rewritten line has the user's text and column", async () => {
  const { unit } = await fix('①main() { oops; }', NO_TYPE);
  const output =
    'a:1:14: error: no\r\n    1 | int main() { oops; }\r\n      |              ^\r\n1 error\r\n';
  expect(showAsWritten(output, unit.texts)).toBe(
    'a:1:10: error: no\r\n    1 | main() { oops; }\n      |          ^\n1 error\r\n',
  );
});
