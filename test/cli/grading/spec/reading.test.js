/** A spec and its files mean the same however they were typed or saved, or the error names the cause. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { configOf } from '../../../../cli/grading/judging/test-config.ts';
import { specDigest } from '../../../../cli/grading/shards/digests.ts';
import { cleanText } from '../../../../cli/grading/spec/clean-text.ts';
import { loadSpec } from '../../../../cli/grading/spec/load-spec.ts';
import { portable } from '../../../../cli/grading/spec/spec.ts';
import { folderWith } from '../../../helpers/omp-wasm.js';

const load = (spec, files = {}, onWarning = undefined) =>
  loadSpec(path.join(folderWith({ 'lab.yaml': spec, ...files }), 'lab.yaml'), onWarning);

test.each([
  ['threads: ["1", \'4\']', 'threads: [1, 4]'],
  ['threads: 4\nranks: "2"', 'threads: [4]\nranks: [2]'],
  ['threads: 1, 2 4', 'threads: [1, 2, 4]'],
  ['tolerance: "1e-3"\nlimits: { threads: "8" }', 'tolerance: 0.001\nlimits: { threads: 8 }'],
  ['scaling: { min: "2.5", cores: "8" }', 'scaling: { min: 2.5, cores: 8 }'],
  ['diagnose: { threads: "3" }\nexact: yes', 'diagnose: { threads: 3 }\nexact: true'],
  ['diagnose: "false"', 'diagnose: false'],
  ['tests: { points: "0.5", exitCode: "3" }', 'tests: [{ points: 0.5, exitCode: 3 }]'],
  ['flags: -O2 -lm', 'flags: [-O2, -lm]'],
  ['flags: [-O2 -DN=1, -lm]', 'flags: [-O2, -DN=1, -lm]'],
  [String.raw`flags: -DA="b c" -DS=\"s\" -I inc`, `flags: [-DA=b c, '-DS="s"', -I, inc]`],
  ['require: parallel for, reduction(+)', 'require: [parallel for, reduction(+)]'],
  ['forbid: critical\nignore: ^a, b', 'forbid: [critical]\nignore: ["^a, b"]'],
  ['# “a”\u00a0–\n{}', '{}'],
])('%j is read as %j', async (typed, plain) => {
  expect(portable(await load(typed))).toEqual(portable(await load(plain)));
});

test('text that only looks like a list or a pasted mistake stays as it is', async () => {
  const spec = await load(
    'name: “Sum”\nflags: ["-DD=a -b"]\ntests:\n  - stdin: "007"\n    stdout: |\n      ```\n      “a”\u00a0',
  );
  expect(spec).toMatchObject({ name: '“Sum”', flags: ['-DD=a -b'], tests: [{ stdin: '007' }] });
  expect(Buffer.from(spec.tests[0].stdout, 'latin1').toString()).toBe('```\n“a”\u00a0\n');
});

test.each([
  ['', /lab\.yaml: the spec is empty/],
  ['\ufeff \r\n# threads: [2]\r\n---\r\n', /the spec is empty/],
  ['```yaml\nname: a\nthreads: [2]\n```', /:1: .*Markdown fence/],
  ['name: a\n```', /:2: .*Markdown fence/],
  ['# a\u00a0b\nname:\u00a0a\nthreads: [2]', /:2: .*no-break space/],
  ['limits:\n\u00a0\u00a0time: 5s', /:2: .*no-break space/],
  ['name: a\n\u200bthreads: [2]', /:2: .*invisible character/],
  ['limits:\n\ttime: 5s', /:2: .*indented with a tab/],
  ['tests:\n  - stdout: “32\\n”', /:2: typographic quotes/],
  ['tests: [{ args: [‘a’] }]', /:1: typographic quotes/],
  ['name: a – b\nflags: –O2', /:2: .*typographic dash/],
  ['name: a\u00a0b – “c”\nthread: 2', /:2: thread: there is no such key$/],
  ['tests: [{ points: "" }]', /points: expected a number/],
  ['tests: [{ points: "0x10" }]', /points: expected a number/],
  ['tests: [{ hidden: maybe }]', /hidden: expected true or false/],
  ['tests: [{ visibility: later }]', /visibility: expected one of .*after_due_date/],
  ['tests: [{ folder: gone }]', /tests\[0\]\.folder: cannot read gone/],
  ['tests: [{ folder: . }]', /no file in \. has a name that ends with \.in/],
  ['tests: [{ folder: t }]', /t.2\.in has no answer; add 2\.out or 2\.ans, or a reference/],
  ['checker: a.c\ntests: [{ folder: t }]', /t.2\.in has no answer/],
  ['tests: [{ folder: both }]', /1\.ans and both.1\.out differ/],
  ['tests: [{ folder: t, stdout: a }]', /stdout: give either this or folder/],
  ['tests: [{ stdin: a, generate: { source: a.c } }]', /stdin: give either this or generate/],
  ['tests: [{ generate: { source: b.c } }]', /generate\.source: cannot read b\.c/],
  ['checker: a.py', /checker: a\.py is not a C or C\+\+ file/],
])('%j is refused with its cause', async (spec, pattern) => {
  const files = { 'a.c': '', 'a.py': '', 't/1.in': '', 't/1.out': '', 't/2.in': '' };
  const both = { 'both/1.in': '', 'both/1.out': '1', 'both/1.ans': '2' };
  await expect(load(spec, { ...files, ...both })).rejects.toThrow(pattern);
});

const TEXT = '3 é\n1 2 3\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['a byte-order mark and CRLF', Buffer.from('\ufeff3 é\r\n1 2 3\r\n'), TEXT],
  ['CR', Buffer.from('3 é\r1 2 3\r'), TEXT],
  ['Ctrl-Z', Buffer.from(`${TEXT}\x1a`), TEXT],
  ['UTF-16', utf16('\ufeff3 é\r\n1 2 3\r\n'), TEXT],
  ['big-endian UTF-16', utf16(`\ufeff${TEXT}`).swap16(), TEXT],
  ['UTF-16 with no mark', utf16('3\r\n4'), '3\n4'],
  ['a code page', Buffer.from('\xe0\r\n', 'latin1'), '\xe0\n', 'latin1'],
])('a file with %s is cleaned', (_how, bytes, clean, encoding = 'utf8') => {
  expect(cleanText(bytes)).toEqual(Buffer.from(clean, encoding));
});

test.each([
  [[0xff, 0xfe, 13, 10, 0, 0, 32, 0]],
  [[0xff, 0xfe, 0x41, 0, 0, 0xd8]],
  [[0xef, 0xbb, 0xbf, 1, 13, 10]],
  [[65, 0, 66, 0]],
  [[65, 0, 10, 0, 200, 0]],
])('the binary file %j is not changed', (bytes) => {
  expect([...cleanText(Buffer.from(bytes))]).toEqual(bytes);
});

test("a folder's tests are in natural order, and share the entry's keys", async () => {
  const warnings = [];
  const { tests } = await load(
    `reference: a.c
tests:
  - { folder: t, points: 2, args: x, visibility: after_due_date }
  - { folder: u/, raw: true, copy: u/1.in }
  - { folder: u, name: more, hidden: true, copy: u/1.in }`,
    {
      'a.c': '',
      't/10.in': 'ten',
      't/1.IN': '\ufeffone\r\n',
      't/1.ans': '1\r\n',
      't/1.out': '1\n',
      't/2.in': 'two',
      't/2.out': '',
      't/3.out': '',
      't/4.in.txt': '',
      't/._5.in': '',
      'u/1.in': 'u\r\n',
    },
    (text) => warnings.push(text),
  );
  const shared = { points: 2, args: ['x'], hidden: true, visibility: 'after_due_date' };
  expect(tests).toMatchObject([
    { name: 't/1', stdin: 'one\n', stdout: '1\n', ...shared },
    { name: 't/2', stdin: 'two', stdout: '', ...shared },
    { name: 't/10', stdin: 'ten', stdout: undefined, ...shared },
    { name: 'u/1', stdin: 'u\r\n', files: [['u/1.in', 'u\r\n']] },
    {
      name: 'more/1',
      files: [['u/1.in', 'u\r\n']],
      stdin: 'u\n',
      hidden: true,
      visibility: 'hidden',
    },
  ]);
  expect(tests[3].hidden).toBeUndefined();
  expect(warnings).toEqual([
    expect.stringMatching(/:3: .*4\.in\.txt is not used/),
    expect.stringMatching(/:3: .*3\.out is not used, because there is no 3\.in/),
    expect.stringMatching(/:5: .*u\/1\.in has a byte-order mark, UTF-16 or Windows's line ends/),
  ]);
});

test('exact keeps the line ends of an answer, and warns of them', async () => {
  const warnings = [];
  const spec = 'exact: true\ntests: [{ stdoutFile: a.txt }]';
  const { tests } = await load(spec, { 'a.txt': '\ufeff1\r\n' }, (text) => warnings.push(text));
  expect([tests[0].stdout, warnings]).toEqual(['1\r\n', [expect.stringContaining('line ends')]]);
});

test('a no-break space in input, and an answer that no program may print, are warned of', async () => {
  const warnings = [];
  const spec = 'tests:\n  - { stdin: "1\u00a02", stdout: 12345 }\nlimits: { output: 4B }';
  await load(spec, {}, (text) => warnings.push(text));
  expect(warnings).toEqual([
    expect.stringMatching(/:2: this input has a no-break space/),
    expect.stringMatching(/:3: limits\.output: the test "test 1" expects more output/),
  ]);
});

test('large input is not a part of the spec, and a run gets all of it', async () => {
  const input = Array.from({ length: 200_000 }, (_, index) => `${index}\n`).join('');
  const spec = await load('tests: [{ stdinFile: a.txt, copy: a.txt }]', {
    'a.txt': input.replaceAll('\n', '\r\n'),
  });
  expect(JSON.stringify(spec).length).toBeLessThan(4000);
  const { openInput, files } = configOf(spec.tests[0], spec, new Map([['a.txt', Buffer.of(1)]]));
  const [next, chunks] = [openInput(), []];
  while (chunks.at(-1)?.length !== 0) chunks.push(await next());
  expect(Buffer.concat(chunks).toString()).toBe(input);
  expect(files().map(([name, { read }]) => [name, String(read())])).toEqual([
    ['a.txt', input.replaceAll('\n', '\r\n')],
  ]);
});

test("each of the teacher's files is listed and is in the digest, wherever the lab is", async () => {
  const spec = 'checker: check.c\ntests: [{ folder: t }, { generate: { source: make, args: 1 } }]';
  const files = {
    'check.c': '#include "lib/check.h"\n',
    'lib/check.h': '',
    'make/make.cpp': '',
    't/1.in': '1'.repeat(100_000),
    't/1.ans': '',
  };
  const first = await load(spec, files);
  const folder = path.dirname(first.teacherFiles[0]);
  expect(first.teacherFiles).toEqual(
    expect.arrayContaining(Object.keys(files).map((name) => path.join(folder, name))),
  );
  expect(specDigest(await load(spec, files))).toBe(specDigest(first));
  const changed = [first, await load(spec.replace('args: 1', 'args: 2'), files)];
  for (const [name, text] of Object.entries(files))
    changed.push(await load(spec, { ...files, [name]: `${text} ` }));
  expect(new Set(changed.map(specDigest)).size).toBe(changed.length);
});

test('a released spec keeps its digest, so that its shards merge with new ones', async () => {
  const released = path.join(import.meta.dirname, '..', 'released');
  const { shard } = JSON.parse(fs.readFileSync(path.join(released, 'shard-1.json'), 'utf8'));
  expect(specDigest(await loadSpec(path.join(released, 'lab.yaml')))).toBe(shard.specDigest);
});
