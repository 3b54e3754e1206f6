/** What gcc builds and clang does not gives gcc's output, whatever warnings are errors. */
import path from 'node:path';
import { test } from 'vitest';
import { expectSameAsGcc } from '../../../helpers/oracle.js';

const STRICT = ['-Wall', '-Wextra', '-Wshadow', '-Werror'];

test.each([
  ['array-initialisers.cpp', []],
  ['bindings.cpp', [...STRICT, '-pedantic']],
  ['task-arrays.c', ['-std=c99', '-Wall', '-Wextra', '-Werror', '-pedantic']],
  ['task-objects.cpp', STRICT],
])('%s', (name, flags) =>
  expectSameAsGcc(
    `source/${path.parse(name).name}`,
    path.join(import.meta.dirname, 'programs', name),
    {
      flags,
      teams: [1, 8],
      repeats: 2,
    },
  ),
);
