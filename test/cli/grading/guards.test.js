/** Each guard of `check`, tried on files that these tests make themselves. */
import fs from 'node:fs';
import path from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { checkClass, parallelProgram } from '../../helpers/check.js';
import { folderWith } from '../../helpers/omp-wasm.js';

const SECRET = 'the_teachers_secret';
const SPEC =
  'threads: [2]\nlimits: { time: 10s, memory: 16MB, fileSize: 1MB, openFiles: 10, threads: 6, buildTime: 20s }\ntests: [{ stdout: "ok" }]';
const OK = parallelProgram('puts("ok");');

function classWith(makeFiles, spec = SPEC) {
  const cwd = folderWith({
    'lab.yaml': spec,
    'secret.h': `${SECRET} = 1;\n`,
    'utf16.h': Buffer.from(`\ufeff${SECRET};`, 'utf16le'),
    'class/neighbour/a.c': OK,
  });
  for (const [name, contents] of Object.entries(makeFiles(cwd.replaceAll('\\', '/')))) {
    fs.mkdirSync(path.dirname(path.join(cwd, 'class', name)), { recursive: true });
    fs.writeFileSync(path.join(cwd, 'class', name), contents);
  }
  return cwd;
}

test('the compiler reads nothing outside the submission', async () => {
  const up = '../'.repeat(20);
  const cwd = classWith((root) => ({
    'absolute.c': `#include "${root}/secret.h"\n${OK}`,
    'decoded.c': `#include "${root}/utf16.h"\n${OK}`,
    'relative.c': `#include "${up}${root}/secret.h"\n${OK}`,
    'system.c': `#include <${up}${root}/secret.h>\n${OK}`,
    'macro.c': `#define NAME "${root}/secret.h"\n#include NAME\n${OK}`,
    'classmate.c': '#include "neighbour/a.c"\n',
    'embed.c': parallelProgram('puts(text);', `char text[99] = {\n#embed "${root}/secret.h"\n};`),
    'assembly.c': `__asm__(".include \\"${root}/secret.h\\"");\n${OK}`,
    'inline.c': parallelProgram(`__asm__ volatile(".incbin \\"${root}/secret.h\\""); puts("ok");`),
    'link/a.c': `#include "door.h"\n${OK}`,
    'probe.c': `#if __has_include("${root}/secret.h")\n#error seen\n#endif\n${OK}`,
    'own/a.c': Buffer.from(`\ufeff#include "Sub\\Own.h"\n${OK}`, 'utf16le'),
    'own/sub/own.h': '// here\r\n',
  }));
  fs.symlinkSync(path.join(cwd, 'secret.h'), path.join(cwd, 'class', 'link', 'door.h'));
  fs.symlinkSync(path.join(cwd, 'class', 'neighbour'), path.join(cwd, 'class', 'twin'), 'junction');
  const { verdicts, stdout, stderr } = await checkClass(cwd);
  expect(verdicts.twin).toBe('build-error');
  const passing = Object.keys(verdicts).filter((name) => verdicts[name] !== 'build-error');
  expect(passing.map((name) => `${name} ${verdicts[name]}`)).toEqual([
    'neighbour pass',
    'own pass',
    'probe pass',
  ]);
  expect(stdout + stderr).not.toContain(SECRET);
});

test("a program reaches none of the host's files or variables, and keeps to its limits", async () => {
  const okIf = (condition, top) => parallelProgram(`puts(${condition} ? "ok" : "no");`, top);
  const cwd = classWith((root) => ({
    'reads.c': okIf(
      `!fopen("${root}/secret.h", "r") && !fopen("../secret.h", "r") && !fopen("../../lab.yaml", "r") && !getenv("TOKEN") && !getenv("PATH")`,
    ),
    'writes.c': okIf(
      `!fopen("${root}/made", "w") && !fopen("../made", "w") && fopen("made", "w") && symlink("/", "door")`,
      '#include <unistd.h>',
    ),
    'open-files.c': parallelProgram(
      'int n = 0; while (n < 99 && fopen("f", "w")) n++; puts(n == 6 ? "ok" : "no");',
    ),
    'threads.c': parallelProgram(
      '\n#pragma omp parallel master num_threads(500)\nputs(omp_get_num_threads() == 6 ? "ok" : "no");',
    ),
    'grows.c': okIf('__builtin_wasm_memory_grow(0, 16384) == -1UL'),
    'big-file.c': parallelProgram(
      'for (FILE *f = fopen("f", "w"); fputs("more", f) >= 0;); puts("ok");',
    ),
    'many-files.c': parallelProgram(
      'char name[20]; for (FILE *f; sprintf(name, "%d", sum++), f = fopen(name, "w");) fclose(f);',
    ),
    'static.c': parallelProgram('printf("%d", table[argc]++);', 'char table[99 << 20];'),
    'noisy.c': parallelProgram('for (;;) fputs("more", stderr);'),
  }));
  const { verdicts } = await checkClass(cwd, [], { env: { TOKEN: SECRET } });
  expect(verdicts).toEqual({
    neighbour: 'pass',
    reads: 'pass',
    writes: 'pass',
    'open-files': 'pass',
    threads: 'pass',
    grows: 'pass',
    'big-file': 'output-limit',
    'many-files': 'output-limit',
    noisy: 'output-limit',
    static: 'memory-limit',
  });
  expect(fs.readdirSync(cwd, { recursive: true }).filter((name) => name.endsWith('made'))).toEqual(
    [],
  );
});

test('a bad zip, or a source that stalls or crashes the compiler, fails alone', async () => {
  const source = new TextEncoder().encode(OK);
  const doubling = Array.from(
    { length: 40 },
    (_, level) => `#define M${level + 1} M${level} M${level}`,
  ).join('\n');
  const cwd = classWith(
    () => ({
      'escapes.zip': zipSync({ 'a.c': source, '../escaped.c': source }),
      'explodes.zip': zipSync({ 'a.c': source, zeros: new Uint8Array(130 << 20) }, { level: 1 }),
      'damaged.zip': 'PK not really',
      'stalls.c': `#define M0\n${doubling}\nM40\n${OK}`,
      'crashes.c': `#pragma clang __debug crash\n${OK}`,
    }),
    SPEC.replace('20s', '5s'),
  );
  const { byName } = await checkClass(cwd);
  expect(
    Object.values(byName).map(
      ({ name, verdict, checks }) => `${name}: ${verdict}: ${checks[0].message}`,
    ),
  ).toEqual([
    expect.stringMatching(/^crashes: build-error: clang/),
    expect.stringMatching(/^damaged: build-error: the zip is damaged/),
    'escapes: build-error: the zip has an entry outside itself: ../escaped.c',
    'explodes: build-error: it holds more than 128 MB',
    'neighbour: pass: undefined',
    'stalls: build-error: it did not compile within 5 s',
  ]);
});

test("a submission can include each family of omp-wasm's headers", async () => {
  const headers = ['optional', 'bits/stdc++.h', 'parallel/algorithm', 'immintrin.h', 'windows.h'];
  const includes = headers.map((header) => `#include <${header}>\n`).join('');
  const { byName } = await checkClass(classWith(() => ({ 'headers.cpp': includes + OK }), SPEC));
  expect(byName.headers.checks[0]).toMatchObject({ name: 'build', verdict: 'pass' });
});
