/** What the passes do, seen through the whole toolchain. */
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'vitest';
import { expectSameAsGcc } from '../../../helpers/oracle.js';

const PROGRAMS = path.join(import.meta.dirname, 'programs');

test.each(fs.readdirSync(PROGRAMS))('%s gives the results of gcc', (file) =>
  expectSameAsGcc(`passes/${path.parse(file).name}`, path.join(PROGRAMS, file), { teams: [3] }),
);
