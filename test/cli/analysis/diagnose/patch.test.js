import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { writePatch } from '../../../../cli/analysis/diagnose/fixes/patch.ts';
import { folderWith, spawn } from '../../../helpers/omp-wasm.js';

const BEFORE = ['#pragma omp parallel // все потоки', '{', '  сумма++;', '}', 'x = 1;'];
const CHANGED = {
  1: ['#pragma omp parallel reduction(+:сумма) // все потоки'],
  5: ['#pragma omp barrier', 'x = 1;'],
};

test.each([
  ['utf8', '', '\n'],
  ['utf8', '\ufeff', '\r\n'],
  ['cp1251', '', '\r\n'],
  ['utf-16le', '\ufeff', '\r\n'],
  ['utf8', '', '\r'],
])('git applies a patch to a file in %s with %j and %j', async (encoding, mark, lineEnd) => {
  const saved = (lines) => iconv.encode(mark + lines.join(lineEnd), encoding);
  const file = 'моя папка/lab 1.c';
  const cwd = folderWith({ [file]: saved(BEFORE) });
  const changes = Object.entries(CHANGED).map(([line, after]) => ({
    file,
    line: Number(line),
    before: BEFORE[line - 1],
    after,
  }));
  const findings = [{ fix: { changes } }, { fix: { changes: changes.slice(0, 1) } }, {}];
  const input = await writePatch({ findings }, { cwd, encoding: 'cp1251' });
  const { exitCode, stderr } = await spawn('git', ['apply'], { cwd, input });
  expect(exitCode, stderr).toBe(0);
  const expected = saved(BEFORE.flatMap((line, at) => CHANGED[at + 1] ?? line));
  expect(fs.readFileSync(path.join(cwd, file))).toEqual(expected);
});
