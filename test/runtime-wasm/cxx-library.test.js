/** We ship libc++, but expected outputs are made with g++ and its libstdc++. */
import path from 'node:path';
import { test } from 'vitest';
import { expectSameAsGcc } from '../helpers/oracle.js';

const program = (name) => path.join(import.meta.dirname, 'cxx-library', `${name}.cpp`);

test.each([
  ['details', 'c++17', [1]],
  ['random', 'c++20', [1]],
  ['order', 'c++20', [1]],
  ['parallel', 'c++11', [1, 2, 3, 8]],
])('%s.cpp prints what it does with libstdc++', (name, standard, teams) =>
  expectSameAsGcc(`cxx-library/${name}`, program(name), {
    teams,
    repeats: teams.length,
    flags: [`-std=${standard}`, '-O1', '-Wall', '-Wextra', '-pedantic', '-Werror'],
  }),
);
