import { expect, test } from 'vitest';
import { build } from '../../../../cli/toolchain/build.ts';
import { chooseSources } from '../../../../cli/toolchain/provided/choose-sources.ts';
import { replaceDefinitions } from '../../../../cli/toolchain/provided/replace-definitions.ts';
import { applyPass } from '../../../helpers/ir.js';
import { folderWith } from '../../../helpers/omp-wasm.js';

const unit = (
  file,
  defines,
  { needs = [], weak = [], includes = [], rank = 0, text = file } = {},
) => ({
  file,
  text,
  rank,
  strong: new Map(defines.map((name) => [name, ''])),
  weak: new Set(weak),
  needed: new Set(needs),
  includes: new Set(includes),
});
const DRIVER = unit('main.c', ['main', 'util'], { needs: ['sum', 'printf'], weak: ['size'] });

// prettier-ignore
test.each([
  ['what is needed in turn', [unit('a', ['sum'], { needs: ['help'] }), unit('b', ['help']), unit('c', ['other'])], 'a b'],
  ['no copy of provided code', [unit('a', ['sum'], { needs: ['util'] }), unit('b', ['util']), unit('c', ['main'])], 'a'],
  ['a value for a global', [unit('a', ['sum'], { weak: ['size'] }), unit('b', ['size'])], 'a b'],
  ['the higher rank', [unit('a', ['sum']), unit('b', ['sum', 'main'], { rank: 1 })], 'b'],
  ['the one without main', [unit('a', ['sum', 'main']), unit('b', ['sum'])], 'b'],
  ['not the test that includes it', [unit('a', ['sum'], { includes: ['b'] }), unit('b', ['sum'])], 'b'],
  ['one of two that are the same', [unit('a', ['sum']), unit('b', ['sum'], { text: 'a' })], 'a'],
  ['both of two that differ', [unit('a', ['sum']), unit('b', ['sum'])], 'a b'],
  ['the same name in C++', [unit('a', ['_Z3sumv', 'main']), unit('b', ['_Z4sumsv'])], 'a'],
  ['all but the tests, if none is named', [unit('a', ['other']), unit('b', ['main'])], 'a'],
])('of the sources, it takes %s', (_name, units, files) => {
  expect(chooseSources([DRIVER], units).units.map(({ file }) => file).join(' ')).toBe(files);
});

test("only what the teacher defines too is replaced, and a function of another type stays the student's", async () => {
  const provided = new Map(
    Object.entries({ main: '', same: 'i32 (i32)', other: 'i32 (i32)', hidden: 'i32 ()', n: '' }),
  );
  const { changed, textOf } = await applyPass(
    (module) => replaceDefinitions(module, provided),
    `int n = 8, own = 1; int same(int x) { return x; } double other(double x) { return x; }
     static int hidden(void) { return 1; } int sum(void) { return hidden(); } int main(void) { return sum(); }`,
  );
  expect(changed).toEqual(['__main_void', 'main', 'n', 'other', 'same']);
  expect(
    ['main', 'n', 'other', 'same'].map((name) => /declare|weak|internal/.exec(textOf(name))[0]),
  ).toEqual(['declare', 'weak', 'internal', 'weak']);
});

test("a provided source is compiled once for all students, and never with a student's header", async () => {
  const teachers = { 'main.c': '#include "stdlib.h"\nint f(void);\nint main(void) { exit(f()); }' };
  const [names, digest] = [['main.c'], String(Math.random())];
  const buildWith = async (files) => {
    const provided = {
      files: names,
      sources: names,
      standalone: names,
      digest,
      folder: folderWith(teachers),
      ranks: new Map(),
    };
    const { sources } = await build({
      sources: ['.'],
      cwd: folderWith({ ...teachers, ...files }),
      confined: true,
      provided,
    });
    return sources.map(({ wasCached }) => wasCached);
  };
  expect(await buildWith({ 'f.c': 'int f(void) { return 1; }', 'stdlib.h': '#error' })).toEqual([
    false,
    false,
  ]);
  expect(await buildWith({ 'f.c': 'int f(void) { return 2; }' })).toEqual([true, false]);
});
