/** The parts of the playground's page that need no browser. */
import { randomBytes } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { nameProblem } from '../../../../cli/pages/browser/playground/file-names.ts';
import { applyChanges, changesOf } from '../../../../cli/pages/browser/playground/fixes.ts';
import { readFragment, writeFragment } from '../../../../cli/pages/browser/playground/link.ts';
import { compilerNotes, splitAtPlaces } from '../../../../cli/pages/browser/playground/messages.ts';
import { readOpened } from '../../../../cli/pages/browser/playground/opened-files.ts';
import { joinWords, wordsOf } from '../../../../cli/support/command-words.ts';

const named = (...names) => names.map((name) => ({ name, text: '' }));

describe('a link', () => {
  const settings = { threads: '4', args: '', flags: '', environment: '', input: '' };
  const linkTo = (data) => `#code=${deflateSync(JSON.stringify(data)).toString('base64url')}`;
  const work = {
    files: [{ name: 'src/сумма.c', text: '// π 😀\n\0</script>' }],
    settings: { ...settings, args: '"a b"', input: '1\n2\n' },
  };

  test('holds files and settings, in characters that need no escape', async () => {
    const fragment = await writeFragment(work);
    expect(fragment).toMatch(/^#code=[\w-]+$/);
    expect(await readFragment(fragment, settings)).toEqual(work);
  });

  test('that is cut anywhere is refused', async () => {
    const fragment = await writeFragment(work);
    for (let length = '#code='.length; length < fragment.length; length++)
      await expect(readFragment(fragment.slice(0, length), settings)).rejects.toThrow('damaged');
  });

  test.each([
    ['no files', null, 'no files'],
    ['a text that is a number', { files: [{ name: 'a.c', text: 1 }] }, 'damaged'],
    ['a setting that is a list', { files: named('a.c'), settings: { args: [] } }, 'damaged'],
    ['a name outside the folder', { files: named('../a.c') }, '"../a.c" cannot start'],
    ['one name twice', { files: named('a.c', 'A.c') }, 'is taken by a.c'],
    ['too many files', { files: named(...Array(101).fill('a')) }, 'more than 100 files'],
    ['a huge text', { files: [{ name: 'a.c', text: ' '.repeat(2e7) }] }, 'more than 2 MB'],
  ])('with %s is refused', async (_what, data, message) => {
    await expect(readFragment(linkTo(data), settings)).rejects.toThrow(message);
  });

  test('that could not be read is not written', async () => {
    for (const text of [' '.repeat(2e6), randomBytes(90_000).toString('hex')])
      await expect(writeFragment({ settings, files: [{ name: 'a.c', text }] })).rejects.toThrow(
        'too large',
      );
    await expect(readFragment(`#code=${'A'.repeat(1e5)}`, settings)).rejects.toThrow('longer');
  });
});

test('a file name must be plain, and differ from the others', () => {
  const others = named('main.c', 'include/a.h');
  for (const name of ['b.c', 'include/b.h', 'my lab (2).cpp', 'сумма.c', 'input', '__proto__'])
    expect(nameProblem(name, others), name).toBeUndefined();
  // prettier-ignore
  const wrong = [
    '', '/a.c', 'a/', 'a//b.c', '../a.c', 'a/./b.c', '.a', 'a.c ', '-o.c', '@a', 'a\\b.c', 'c:a.c',
    'a\n.c', 'a\u202e.c', 'MAIN.c', 'include', 'main.c/b.c', 'a'.repeat(101),
  ];
  for (const name of wrong) expect(nameProblem(name, others), name).toBeTypeOf('string');
});

test('joined words split into the same words', () => {
  const word = fc.string({ unit: fc.constantFrom('a', ' ', '"', "'", '\\', '$') });
  fc.assert(
    fc.property(fc.array(word), (words) => {
      expect(wordsOf(joinWords(words), '')).toEqual(words);
    }),
  );
});

describe('fixes', () => {
  const files = [
    { name: 'a.c', text: 'one\ntwo\nthree\n' },
    { name: 'b.c', text: 'one\n' },
  ];
  const both = {
    file: 'a.c',
    line: 3,
    before: 'three',
    after: ['three private(x) reduction(+:s)'],
  };
  const added = { file: 'a.c', line: 1, before: 'one', after: ['atomic', 'one'] };
  const changes = changesOf([
    { fix: { changes: [both] } },
    {},
    { fix: { changes: [both, added] } },
  ]);

  test('that share a line change it once', () => {
    expect(changes).toEqual([added, both]);
    expect(applyChanges(files, changes)).toEqual([
      { name: 'a.c', text: 'atomic\none\ntwo\nthree private(x) reduction(+:s)\n' },
      files[1],
    ]);
  });

  test('are not applied to other text', () => {
    expect(applyChanges([{ name: 'a.c', text: '\none\ntwo\nthree\n' }], changes)).toBeUndefined();
    expect(applyChanges([files[1]], changes)).toBeUndefined();
  });
});

describe("the compiler's messages", () => {
  const files = named('a.c', 'my (1).h', 'vector');
  const messages = `In file included from a.c:2:
./my (1).h:1:16: error: use of undeclared identifier 'y'
    1 | int g(){return y;}
a.c:3:32: warning: unused [-Wunused]
a.c:1:1: note: declared here
/include/vector:9:1: error: no matching function
/include/vector:20:1: note: in instantiation
a.c:7:2: note: requested here
a.c:8:2: note: requested here
a.c:9: error: undefined reference to 'f'`;

  test("give a note for each error and warning, on the user's line", () => {
    expect(compilerNotes(messages, files)).toEqual([
      {
        file: 'my (1).h',
        line: 1,
        column: 16,
        kind: 'error',
        text: "use of undeclared identifier 'y'",
      },
      { file: 'a.c', line: 3, column: 32, kind: 'warning', text: 'unused [-Wunused]' },
      { file: 'a.c', line: 7, column: 2, kind: 'error', text: 'no matching function' },
      { file: 'a.c', line: 9, kind: 'error', text: "undefined reference to 'f'" },
    ]);
  });

  test("are cut at the places in the user's files, and lose no text", () => {
    const pieces = splitAtPlaces(messages, files);
    expect(pieces.map(({ text }) => text).join('')).toBe(messages);
    expect(pieces.flatMap(({ place }) => place?.line ?? [])).toEqual([2, 1, 3, 1, 7, 8, 9]);
  });
});

describe('an opened file', () => {
  const open = (name, bytes) => readOpened([new File([bytes], name)]);
  const russian = '// Вычисление суммы элементов массива\nputs("Введите число потоков");\n';

  test.each([
    ['utf8', russian],
    ['utf-16le', russian],
    ['utf-16be', russian],
    ['utf-32le', russian],
    ['cp1251', russian],
    ['cp866', russian],
    ['cp1252', '// Größe der Matrix für die Übung\nputs("Länge ändern");\n'],
    ['cp932', '// 配列の合計を計算するプログラムです\nputs("スレッドの数を入力してください");\n'],
  ])('in %s is read', async (encoding, text) => {
    const bytes = iconv.encode(text.replaceAll('\n', '\r\n'), encoding, { addBOM: true });
    expect((await open('a.c', bytes)).files).toEqual([{ name: 'a.c', text }]);
  });

  test('that is a zip loses its outer folder, and what is not source', async () => {
    const zip = zipSync({
      'lab/a.c': strToU8('a'),
      'lab\\include\\a.h': strToU8('h'),
      'lab/.git/config': strToU8('x'),
      '__MACOSX/lab/._a.c': strToU8('x'),
      'lab/../b.c': strToU8('b'),
      'lab/a.out': strToU8('\x7fELF\0\0\x01 and much more that is not text'),
    });
    const { files, remarks } = await open('lab.zip', zip);
    expect(files).toEqual([
      { name: 'a.c', text: 'a' },
      { name: 'include/a.h', text: 'h' },
    ]);
    expect(remarks).toEqual([
      expect.stringContaining('../b.c was left out'),
      'a.out was left out: it is not text.',
    ]);
  });

  test('that is too large or damaged is refused', async () => {
    const large = new Uint8Array(2_000_001);
    await expect(open('a.c', large)).rejects.toThrow('more than 2 MB');
    await expect(open('a.zip', zipSync({ 'a.c': large }))).rejects.toThrow('more than 2 MB');
    await expect(open('a.zip', strToU8('not a zip'))).rejects.toThrow('the zip is damaged');
  });
});
