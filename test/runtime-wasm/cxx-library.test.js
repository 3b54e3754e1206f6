/** We ship libc++, but expected outputs are made with g++ and its libstdc++. */
import path from 'node:path';
import { test } from 'vitest';
import { expectSameAsGcc } from '../helpers/oracle.js';

const program = (name) => path.join(import.meta.dirname, 'cxx-library', `${name}.cpp`);

test.each([
  ['extensions', 'c++17'],
  ['random', 'c++20'],
])('%s.cpp prints what it does with libstdc++', (name, standard) =>
  expectSameAsGcc(`cxx-library/${name}`, program(name), {
    teams: [1],
    flags: [`-std=${standard}`, '-Wall', '-Wextra', '-pedantic'],
  }),
);
