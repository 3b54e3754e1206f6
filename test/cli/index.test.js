import path from 'node:path';
import { expect, test } from 'vitest';
import { build, BuildError, check, compare, diagnose, run, UsageError } from '../../dist/index.cjs';
import { folderWith, ROOT } from '../helpers/omp-wasm.js';

const ECHO = `#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
int main(int argc, char **argv) {
  int n, team = 0;
  char word[9];
  if (scanf("%d", &n) != 1) for (;;);
  fscanf(fopen("word", "r"), "%8s", word);
#pragma omp parallel reduction(+ : team)
  team++;
  printf("%d %s %s %s", n, word, argv[1], getenv("WHO"));
  fprintf(stderr, "%d", team);
  return 3;
}`;

const project = (word = 'none') => ({
  sources: ['lab.c'],
  cwd: folderWith({ 'lab.c': ECHO, word }),
});

test('calls that overlap share nothing', async () => {
  const results = await Promise.all(
    [1, 2, 3, 5].map(async (threads) => {
      const options = project(`w${threads}`);
      const { module } = await build(options);
      return run({
        module,
        cwd: options.cwd,
        threads,
        input: `${threads}`,
        args: ['a'],
        environment: { WHO: 'me' },
      });
    }),
  );
  expect(results).toMatchObject(
    [1, 2, 3, 5].map((n) => ({ exitCode: 3, stdout: `${n} w${n} a me`, stderr: `${n}` })),
  );
});

test('compare, diagnose and check return their reports', async () => {
  const given = { ...project(), input: '1', args: ['a'], environment: { WHO: 'me' } };
  expect(await compare({ ...given, threads: [2], runs: 1 })).toMatchObject({
    schemaVersion: 1,
    verdict: 'match',
  });
  expect(await diagnose(given)).toMatchObject({ findings: [], complete: true });
  const lab = path.join(ROOT, 'samples', 'labs', 'dot-product');
  const report = await check({
    place: path.join(lab, 'class', 'correct.c'),
    specFile: path.join(lab, 'lab.yaml'),
  });
  expect(report.submissions).toMatchObject([{ verdict: 'pass', score: 10 }]);
});

test('each ends with the reason of its signal', async () => {
  const options = project();
  const { module } = await build(options);
  const calls = {
    build: (signal) => build({ ...options, signal }),
    run: (signal) => run({ module, signal }),
    compare: (signal) => compare({ ...options, signal }),
    diagnose: (signal) => diagnose({ ...options, signal }),
    check: (signal) => check({ place: path.join(options.cwd, 'lab.c'), signal, fresh: true }),
  };
  for (const [name, call] of Object.entries(calls)) {
    await expect(call(AbortSignal.abort(name))).rejects.toBe(name);
    if (name !== 'build')
      await expect(call(AbortSignal.timeout(700))).rejects.toMatchObject({ name: 'TimeoutError' });
  }
  expect(await run({ module, timeoutSeconds: 0.1 })).toMatchObject({
    exitCode: 124,
    outcome: { kind: 'timeout' },
  });
});

test('errors have classes', async () => {
  await expect(
    build({ sources: ['a.c'], cwd: folderWith({ 'a.c': 'oops' }) }),
  ).rejects.toBeInstanceOf(BuildError);
  await expect(run({ module: new Uint8Array(9) })).rejects.toBeInstanceOf(UsageError);
  await expect(compare({ ...project(), threads: [0] })).rejects.toThrow(
    /threads needs a whole number/,
  );
});
