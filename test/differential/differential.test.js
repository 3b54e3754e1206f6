import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, spawn } from '../helpers/omp-wasm.js';
import { hasGcc } from '../helpers/oracle.js';
import { KINDS } from './generator/kinds.js';
import { generateProgram } from './generator/program.js';
import { findDifferences } from './runner/differences.js';

const QUICK_COUNT = 50;

const differential = (args, options) =>
  spawn(process.execPath, [path.join(import.meta.dirname, 'main.js'), ...args], options);

if (!hasGcc)
  console.warn('The differential tests are left out: they need gcc 12 or later on x86-64 Linux.');

describe.runIf(hasGcc)('against gcc', () => {
  test(
    'generated programs print the same, with and without tuning',
    { timeout: 300_000 },
    async () => {
      const { stdout, stderr, exitCode } = await differential(
        ['--count', `${QUICK_COUNT}`, '--jobs', '1'],
        {
          timeout: 290_000,
        },
      );
      expect(exitCode, stdout + stderr).toBe(0);
      expect(stdout).toContain(`${QUICK_COUNT} generated and 0 csmith programs: 0 differ`);
    },
  );

  test('a program that differs is kept, and one that gcc never ends is replaced', async () => {
    const differing =
      '#include <stdio.h>\nint main(void) { printf("%d\\n", __LDBL_MANT_DIG__); }\n';
    const folder = folderWith({
      csmith: '#!/bin/sh\ncat "$(dirname "$0")/$2.c"\n',
      '7.c': 'int main(void) { for (;;); }\n',
      '8.c': differing,
    });
    fs.chmodSync(path.join(folder, 'csmith'), 0o755);
    const { stdout, exitCode } = await differential(
      ['--csmith', '1', '--seed', '7', '--keep', folder],
      {
        env: { PATH: folder + path.delimiter + process.env.PATH },
      },
    );
    expect(stdout).toContain('omp-wasm --no-tuning:\n    gcc: 64\n    got: 113');
    expect(stdout).toMatch(/1 csmith programs \(1 more replaced.*: 1 differ/);
    expect(fs.readFileSync(path.join(folder, 'csmith-8.c'), 'utf8')).toBe(differing);
    expect(exitCode).toBe(1);
  });
});

test('a seed always gives the same program', () => {
  expect(generateProgram(12)).toEqual(generateProgram(12));
});

test('the quick set has every kind of piece', () => {
  const pieces = Array.from(
    { length: QUICK_COUNT },
    (_, index) => generateProgram(index + 1).pieces,
  );
  const drawn = new Set(pieces.flat().map(({ label }) => label.split(' ').at(-1)));
  expect(KINDS.map(({ name }) => name).filter((name) => !drawn.has(name))).toEqual([]);
});

describe('comparing runs', () => {
  const stdout = '# seed 1 piece 0 heap\nout 1\n# seed 1 piece 1 statics\nintact 1\n';
  const against = (run) =>
    findDifferences({ name: 'gcc', stdout }, [{ name: 'ours', stdout, ...run }]);

  test('names only the piece that differs', () => {
    expect(against({})).toBeUndefined();
    expect(against({ stdout: stdout.replace('intact 1', 'intact 0') }).differences).toEqual([
      'ours, seed 1 piece 1 statics:\n  gcc: intact 1\n  got: intact 0',
    ]);
  });

  test('notices missing output, and a bad end after the right output', () => {
    expect(against({ stdout: stdout.slice(0, -1) })).toBeDefined();
    expect(against({ problem: 'exit code 139' }).differences).toEqual([
      'ours, seed 1 piece 1 statics: exit code 139',
    ]);
  });

  test('does not take a failure of gcc for agreement', () => {
    const failed = { name: 'gcc', stdout: '', problem: 'does not build' };
    expect(findDifferences(failed, [{ name: 'ours', stdout: '' }]).differences).toEqual([
      'gcc: does not build',
    ]);
  });
});

test.each([
  [['--count', 'many'], /--count needs a positive whole number/],
  [['--only', 'loops'], /no kind of piece "loops"/],
])('%j is refused', async (args, message) => {
  const { stderr, exitCode } = await differential(args);
  expect(stderr).toMatch(message);
  expect(exitCode).toBe(2);
});
