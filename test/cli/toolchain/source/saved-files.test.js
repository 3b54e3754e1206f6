/** Sources as people save them, and folders as people hand them in. */
import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decode } from '../../../../cli/toolchain/source/text/decode.ts';
import { expectOneLineRefusal, folderWith, ompWasm, runSource } from '../../../helpers/omp-wasm.js';

const SOURCE =
  '#include <stdio.h>\n#include "текст.h"\n// Главная функция\nint main(void) {\n  printf("Сумма равна %d, %s\\n", __LINE__, TEXT);\n}\n';
const HEADER = '#define TEXT \\\n  "время работы"\n';

test.each([
  ['utf8', true, '\n'],
  ['utf8', false, '\r'],
  ['utf-16le', true, '\r\n'],
  ['utf-16be', true, '\n'],
  ['utf-16le', false, '\r\n'],
  ['cp1251', false, '\r\n'],
  ['cp866', false, '\r\n'],
  ['koi8-r', false, '\n'],
])(
  '%s (mark: %s, line end: %j) gives the same output, and is left as it was',
  async (encoding, addBOM, lineEnd) => {
    const save = (text) => iconv.encode(text.replaceAll('\n', lineEnd), encoding, { addBOM });
    const source = path.join('Лаба №1; (копия)', 'моя программа.c');
    const cwd = folderWith({
      [source]: save(SOURCE),
      [path.join(source, '..', 'текст.h')]: save(HEADER),
    });
    const { stdout, stderr } = await ompWasm(['run', source], { cwd });
    expect(stdout, stderr).toBe('Сумма равна 5, время работы\n');
    expect(stderr.includes(`read as ${encoding}`)).toBe(!encoding.startsWith('utf'));
    expect(fs.readFileSync(path.join(cwd, source))).toEqual(save(SOURCE));
  },
);

test.each([
  ...['Привет', 'Сумма', 'СУММА РАВНА', 'Время, сек'].flatMap((text) =>
    ['cp1251', 'cp866', 'koi8-r'].map((page) => [text, page]),
  ),
  ['Потік виконує', 'cp1251'],
  ['Потік виконує', 'koi8-u'],
  ['Wątek skończył', 'cp1250'],
  ['número de ejecución', 'cp1252'],
  ['실행 시간', 'cp949'],
  ['运行时间', 'gbk'],
  ['計算時間を表示', 'cp932'],
])('%s is recognised in %s', async (text, page) => {
  const code = `int main() { puts("${text}"); }\n`;
  expect((await decode(iconv.encode(code, page), undefined)).text).toBe(code);
});

test('a UTF-8 file with a line pasted from a code page keeps both', async () => {
  const bytes = Buffer.concat([
    Buffer.from('// один\n// два\n'),
    iconv.encode('// потоки работают\n', 'cp1251'),
  ]);
  expect((await decode(bytes, undefined)).text).toBe('// один\n// два\n// потоки работают\n');
});

test('--encoding overrides the guess, and is checked', async () => {
  const source = iconv.encode('#include <stdio.h>\nint main(void) { puts("Привет"); }', 'cp1251');
  expect(await runSource(source, ['--encoding', 'windows-1252'])).toMatchObject({
    stdout: 'Ïðèâåò\n',
    stderr: '',
  });
  expectOneLineRefusal(
    await runSource(source, ['--encoding', 'klingon']),
    /--encoding klingon is not known/,
  );
});

test.each([
  [
    'puts(“всё хорошо”);',
    /^lab\.c:3:6: error: the typographic opening quote “ \(U\+201C\).*type "\n(?!.*Cyrillic)/,
  ],
  ['int\u00a0n = 1;', /^lab\.c:3:4: error: the no-break space \(U\+00A0\)/],
  ['int n = 5 – 2;', /^lab\.c:3:11: error: the en dash – \(U\+2013\)/],
  [
    'int count = 0; сount++;',
    /^lab\.c:3:16: error: the Cyrillic letter с \(U\+0441\) in 'сount'.*type count/,
  ],
  ['рuts("a");', /^lab\.c:3:1: error: the Cyrillic letter р \(U\+0440\) in 'рuts'/],
  ['ﬂoat x;', /^lab\.c:3:1: error: the ligature .*\(U\+FB02\).*type float/],
  ['#pragma оmp parallel\n;', /^lab\.c:3:9: error: the Cyrillic letter о \(U\+043E\) in 'оmp'/],
  ['#pragma omp раrallel\n;', /^lab\.c:3:13: error: the Cyrillic letter р/],
])('%j, pasted from a PDF, is named with its line', async (line, pattern) => {
  const { exitCode, stderr } = await runSource(`#include <stdio.h>\nint main(void) {\n${line}\n}`);
  expect(stderr).toMatch(pattern);
  expect(exitCode).toBe(1);
});

test('the same characters are allowed in texts, comments and consistent names', async () => {
  const result = await runSource(
    '#include <stdio.h>\nint main(void) { int сумма = 1, с = 2; /* “a” */ printf("“%d” –", сумма + с); }',
  );
  expect(result).toMatchObject({ stdout: '“3” –', stderr: '' });
});

const PROJECT = {
  'lab 1/src/main.cpp':
    '#include <cstdio>\n#include "sum.h"\n#include "table.cpp"\nint main() { printf("%d", sum(TABLE)); }',
  'lab 1/src/table.cpp': 'int TABLE = 4;',
  'lab 1/src/sum.cpp':
    '#include "sum.h"\n// int main() {}\nint sum(int n) { return n * (n + 1) / 2; }',
  'lab 1/include/sum.h': 'int sum(int);',
  'lab 1/build/CMakeFiles/probe.c': 'int main() {}',
  'lab 1/src/._main.cpp': '\0\x05\x16\x07',
};

test('a folder is built as one program, and named after it', async () => {
  const cwd = folderWith(PROJECT);
  expect(await ompWasm(['build', 'lab 1/'], { cwd })).toMatchObject({ exitCode: 0, stderr: '' });
  expect((await ompWasm(['run', 'lab 1.wasm'], { cwd })).stdout).toBe('10');
});

test('with several mains it lists them, and --main chooses', async () => {
  const cwd = folderWith({
    ...PROJECT,
    'lab 1/old/try.c': 'void main() { puts("old"); }',
    'lab 1/old/broken.c': 'not C',
  });
  expectOneLineRefusal(
    await ompWasm(['run', 'lab 1'], { cwd }),
    /2 files have a main function: .*try\.c, .*main\.cpp\. Choose one with --main/,
  );
  expect((await ompWasm(['run', 'lab 1', '--main', 'main.cpp'], { cwd })).stdout).toBe('10');
  expectOneLineRefusal(
    await ompWasm(['run', 'lab 1', '--main', 'sum.cpp'], { cwd }),
    /sum\.cpp is not among the files with a main/,
  );
  expectOneLineRefusal(
    await ompWasm(['run', 'lab 1/include'], { cwd }),
    /no C or C\+\+ source file in lab 1.include/,
  );
});
