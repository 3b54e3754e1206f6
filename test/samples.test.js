import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './helpers/omp-wasm.js';
import { expectSameAsGcc } from './helpers/oracle.js';
import { SAMPLE_OPTIONS } from './helpers/sample-options.js';

const SAMPLES = path.join(ROOT, 'samples');

const samples = fs
  .readdirSync(SAMPLES, { recursive: true })
  .filter((file) => /\.c(pp)?$/.test(file))
  .map((file) => file.replaceAll(path.sep, '/'))
  .filter((file) => !file.startsWith('labs/'));

test.each(samples.filter((file) => !/^(mistakes|mpi)\//.test(file)))(
  '%s prints what it prints under gcc',
  (file) => {
    const name = file.replace(/\.\w+$/, '');
    return expectSameAsGcc(`samples/${name}`, path.join(SAMPLES, file), SAMPLE_OPTIONS[name]);
  },
);

test('the index lists every sample', () => {
  const index = fs.readFileSync(path.join(SAMPLES, 'README.md'), 'utf8');
  expect(samples.filter((file) => !index.includes(`(${file})`))).toEqual([]);
});
