/** On Windows, clang's output has CRLF line ends. They must change no result. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, ompWasm, ROOT } from '../../helpers/omp-wasm.js';

const PRELOAD = path.join(ROOT, 'test', 'helpers', 'crlf.cjs');
const lab = (clause) => `#include <stdio.h>
static double table[200000];
int main(void) {
  int unused;
  long sum = 0;
#pragma omp parallel for ${clause}
  for (int i = 0; i < 200000; i++) sum += table[i] = i % 2 ? 0 : 1;
  printf("%d %d\\n", sum > 0, sizeof table);
}
`;
const FILES = {
  'class/right.c': lab('reduction(+ : sum)'),
  'class/racy.c': lab(''),
  'class/typo.c': lab('reduction(+ : summ)'),
  'lab.yaml':
    'threads: [2]\nrequire: [reduction]\ntests:\n  - { name: sum, stdout: "1 1600000" }\n',
};

async function runBothWays(args) {
  const results = [];
  for (const isCrlf of [false, true]) {
    const [cwd, log] = [folderWith(FILES), path.join(folderWith(), 'log')];
    const env = isCrlf
      ? { NODE_OPTIONS: `--require ${JSON.stringify(PRELOAD)}`, CRLF_LOG: log }
      : {};
    const { exitCode, stdout, stderr } = await ompWasm(args, { cwd, env });
    expect(fs.existsSync(log), 'whether CRLF was injected').toBe(isCrlf);
    results.push({ exitCode, stdout, stderr });
  }
  expect(results[1]).toEqual(results[0]);
  return results[1];
}

test('run', async () => {
  const { stdout, stderr } = await runBothWays(['run', 'class/right.c', '-Wall']);
  expect(stdout).toBe('1 1600000\n');
  expect(stderr).toContain("unused variable 'unused'");
});

test('diagnose', async () => {
  const { stdout } = await runBothWays(['diagnose', 'class/racy.c']);
  expect(stdout).toMatch(/data-race: .*`sum`[^]*racy\.c:7/);
});

test('check', async () => {
  const { stdout } = await runBothWays([
    'check',
    'class',
    '--spec',
    'lab.yaml',
    '--fresh',
    '--jobs',
    '1',
    '--json',
    '-',
  ]);
  const [racy, right, typo] = JSON.parse(stdout).submissions;
  expect(racy.checks.map(({ verdict }) => verdict)).toContain('data-race');
  expect([racy.score, right.verdict, typo.verdict]).toEqual([0, 'pass', 'build-error']);
});
