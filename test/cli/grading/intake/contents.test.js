/** Which of one student's files are used, and under what names. Nothing is compiled. */
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { otherPrograms } from '../../../../cli/grading/intake/other-programs.ts';
import { REASONS } from '../../../../cli/grading/intake/reasons.ts';
import { tar, tarGz, zip } from '../../../helpers/archives.js';
import { takeIn, takeInOne, takeInZip } from '../../../helpers/intake.js';

const MAIN = 'int main(void) { return 0; }\n';
const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));

test('leftovers of Visual Studio, CLion and macOS are listed, in a folder and in a zip', async () => {
  const files = {
    'main.cpp': '#include "debug/log.h"\nchar *model = "obj/pot.obj";',
    ...empty('debug/log.h', 'debug/log.o', 'obj/pot.obj', 'Lab.sln', 'Lab.exe', '.git/HEAD'),
    ...empty('.vs/Lab/v17/.suo', 'x64/Debug/main.obj', 'x64/Debug/Lab.log', '__MACOSX/._main.cpp'),
    ...empty('cmake-build-debug/CMakeFiles/CMakeCCompilerId.c', 'CMakeCCompilerId.c'),
    ...empty('build/CMakeCache.txt', 'build/_deps/other.c'),
  };
  for (const row of [await takeInOne(files), ...(await takeInZip(files))]) {
    expect(row.names).toEqual(['Lab.sln', 'debug/log.h', 'main.cpp', 'obj/pot.obj']);
    const unused = Object.entries(row.unused).map(([file, why]) => [
      file.replace('export.zip/', ''),
      why,
    ]);
    const leftovers = [
      '.vs/',
      'x64/',
      '__MACOSX/',
      'cmake-build-debug/',
      'build/',
      'CMakeCCompilerId.c',
      'Lab.exe',
      'debug/log.o',
    ];
    expect(Object.fromEntries(unused)).toEqual({
      ...Object.fromEntries(leftovers.map((file) => [file, REASONS.leftover])),
      '.git/': REASONS.hidden,
      'Lab.sln': REASONS.notCode,
    });
  }
});

test.each([
  [{ 'Release/a.c': MAIN, 'Release/a.exe': '' }, 'Release/a.c'],
  [{ 'lab/a.c': MAIN, 'lab/CMakeCache.txt': '' }, 'lab/a.c'],
  [{ 'grid.h': '' }, 'grid.h'],
  [{ 'a.cpp.txt': MAIN, 'a.h.TXT': '' }, 'a.cpp,a.h'],
  [{ 'a.c': MAIN, 'a.c.txt': MAIN, 'old.c.txt': MAIN }, 'a.c'],
  [
    { 'a.c': `#include "grid.h"\n${MAIN}`, 'grid.h': '', 'grid.c.txt': 'int n;' },
    'a.c,grid.c,grid.h',
  ],
  [{ 'lab.txt': `#include <iostream>\n${MAIN}`, 'input.txt': '1' }, 'input.txt,lab.cpp'],
  [{ 'a.c': MAIN, 'old.zip': zip({ 'b.c': MAIN }), 'broken.zip': '' }, 'a.c'],
  [
    {
      'a.tgz': tarGz({
        './lab/a.c': MAIN,
        './lab/._a.c': '',
        './lab/b.h': { target: '../../b.h' },
      }),
      'grid.h': '',
    },
    'a.c,grid.h',
  ],
  [{ 'a.tar': tar({ 'lab.zip': zip({ 'lab\\src\\a.c': MAIN, 'lab\\in': '' }) }) }, 'in,src/a.c'],
  [{ 'a.zip': zip({ 'a.c': MAIN }), 'report.zip': zip({ 'a.pdf': '' }), 'b.rar': '' }, 'a.c'],
  [{ 'a.zip': zip({ 'x.c': MAIN }), 'b.zip': zip({ 'x.c': MAIN }) }, 'a/x.c,b/x.c'],
])('case %# gives the right files', async (files, names) => {
  const row = await takeInOne(files);
  expect(row.refusal ?? `${row.names}`).toBe(names);
});

test('an archive that stays packed is listed, and is a doubt', async () => {
  expect(await takeInOne({ 'a.c': MAIN, 'new.zip': zip({ 'b.c': MAIN }) })).toMatchObject({
    unused: { 'new.zip': REASONS.besideSources },
    doubts: ['new.zip was not unpacked, as there are source files beside it.'],
  });
});

test('the list of unused files does not tell which numbers are in the spec', async () => {
  const [row] = await takeIn({
    'lab.yaml': 'tests: [{ hidden: true, args: [42, 1.5, in.txt] }]',
    ...empty('one/a.c', 'one/42', 'one/1.5', 'one/in.txt'),
  });
  expect(Object.keys(row.unused).sort()).toEqual(['1.5', '42']);
});

test("a program that the spec's main does not choose is unused", () => {
  const files = Object.entries({ 'src/a.c': MAIN, 'b.c': MAIN, 'util.c': '' });
  const contents = new Map(files.map(([name, text]) => [name, Buffer.from(text)]));
  expect(otherPrograms(contents, 'a.c').map(({ file }) => file)).toEqual(['b.c']);
  for (const main of ['other.c', undefined]) expect(otherPrograms(contents, main)).toEqual([]);
});

const nested = (depth) => zip(depth > 1 ? { 'a.zip': nested(depth - 1) } : { 'a.c': MAIN });
const megabyte = gzipSync(Buffer.alloc(1 << 20));

test.each([
  ['a.tar.gz', '', /^the archive is damaged/],
  ['a.tar.gz', tarGz({ 'a.c': MAIN }).subarray(0, 40), /^the archive is damaged/],
  ['a.tar', tar({ 'a.c': MAIN.repeat(99) }).subarray(0, 999), /^the archive is damaged/],
  ['a.tar.gz', gzipSync(tarGz({ 'a.c': MAIN })), /compressed twice/],
  ['a.tar.gz', tarGz({ 'a.c': MAIN, '../b.c': '' }), /outside itself: \.\.\/b\.c/],
  ['a.tar.gz', Buffer.concat(Array(257).fill(megabyte)), /archives hold more than 256 MB/],
  ['a.zip', nested(5), /too many folders or archives/],
  [
    'a.zip',
    zip(empty(...Array.from({ length: 5001 }, (_, at) => `${at}.c`)), { level: 0 }),
    /more than 5000 files/,
  ],
  ['a.7z', '', /^only zip, tar and tar\.gz/],
])('the bad archive %#, %s, is refused with the cause', async (name, bytes, cause) => {
  expect((await takeInOne({ [name]: bytes })).refusal).toMatch(cause);
});

describe('typed code', () => {
  const typed = async (html, files = {}) =>
    (await takeInZip({ 's_1_assignsubmission_onlinetext/onlinetext.html': html, ...files }))[0];
  const INCLUDE = '#include &lt;omp.h&gt;';

  test.each([
    [`<p>${INCLUDE}</p>\r\n<p>&nbsp;\u00a0a &amp;&amp; &#x62;&#91;0];</p>`, '  a && b[0];'],
    [`<div>${INCLUDE}<br />\n#define A \\<br />\n  1</div>`, '#define A \\\n  1'],
    [`<p>${INCLUDE}<br></p><p><br></p><p><span>in</span><b>t</b>\u200b a;</p>`, '\nint a;'],
    [`<p>My code:</p><pre><code>${INCLUDE}\n\n  a;</code></pre><p>Thanks</p>`, '\n  a;'],
    [`<p>Here:</p><p>\`\`\`c</p><p>${INCLUDE}</p><p>a;</p><p>\`\`\`</p>`, 'a;'],
    [`<style>p {}</style>${INCLUDE}<br>sqrt<img class="emoticon" src="theme/1/s/no">;`, 'sqrt(n);'],
    [`${INCLUDE}<br>puts(&quot;&amp;lt; é&quot;);`, 'puts("&lt; é");'],
  ])('%j', async (html, code) => {
    expect((await typed(html)).files).toEqual({ 'typed.c': `#include <omp.h>\n${code}\n` });
  });

  test('files come before it', async () => {
    expect(await typed(INCLUDE, { 's_1_assignsubmission_file/a.c': MAIN })).toMatchObject({
      names: ['a.c'],
      unused: { 'onlinetext.html': REASONS.besideSources },
    });
  });
});
