import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { buildModule, ompWasm, TEAM_SIZES } from '../helpers/omp-wasm.js';
import { expectSameAsGcc } from '../helpers/oracle.js';

const PROGRAMS = path.join(import.meta.dirname, 'programs');

const OPTIONS = {
  cancellation: { env: { OMP_CANCELLATION: 'true' } },
  'task-order': { teams: [1], repeats: 1, env: { OMP_MAX_TASK_PRIORITY: '9' } },
};

test.each(fs.readdirSync(PROGRAMS))('%s behaves as under gcc', (file) => {
  const { name } = path.parse(file);
  return expectSameAsGcc(`language/${name}`, path.join(PROGRAMS, file), {
    repeats: 2,
    ...OPTIONS[name],
  });
});

const BEYOND_GCC = path.join(import.meta.dirname, 'beyond-gcc');

test.each(fs.readdirSync(BEYOND_GCC))('%s prints what its first comment expects', async (file) => {
  const source = path.join(BEYOND_GCC, file);
  const expected = /Expected:\n(.*?) \*\//s
    .exec(fs.readFileSync(source, 'utf8'))[1]
    .replace(/^ \* /gm, '');
  const module = await buildModule(source);
  for (const threads of TEAM_SIZES) {
    expect(await ompWasm(['run', module, '-t', `${threads}`])).toMatchObject({
      stdout: expected,
      stderr: '',
      exitCode: 0,
    });
  }
});
