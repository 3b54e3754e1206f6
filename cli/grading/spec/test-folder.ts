/** The tests in a folder: each NAME.in, with its NAME.out or NAME.ans. */
import fs from 'node:fs';
import path from 'node:path';
import { isUserFile } from '../../toolchain/source/folders.js';
import type { Key } from './document.js';
import type { SpecFiles } from './spec-files.js';

/** The paths are relative to the spec. */
export interface FolderTest {
  name: string;
  input: string;
  /** NAME.ans is first, if both exist. */
  answers: string[];
}

const MAX_TESTS = 1000;
const EXTENSION = /\.(in|ans|out)$/i;
/** Windows hides the `.txt` that Notepad adds. */
const MISNAMED = /\.(in|ans|out)\.txt$/i;

const inNaturalOrder = new Intl.Collator('en', { numeric: true }).compare;

export function testsInFolder(files: SpecFiles, key: Key, folder: string): FolderTest[] {
  // `01` and `1` are equal as numbers, and shards on different machines must agree on the order.
  const names = files
    .open(key, folder, (place) => fs.readdirSync(place))
    .filter(isUserFile)
    .sort();
  const tests = new Map<string, Partial<Record<string, string>>>();
  for (const name of names) {
    const extension = EXTENSION.exec(name)?.[1]?.toLowerCase();
    const file = path.join(folder, name);
    if (MISNAMED.test(name)) files.warn(key, `${file} is not used, because it ends with .txt`);
    if (!extension) continue;
    files.locate(file);
    const stem = name.replace(EXTENSION, '').normalize();
    tests.set(stem, { ...tests.get(stem), [extension]: file });
  }

  const found = [...tests].flatMap(([name, { in: input, ans, out }]) => {
    const answers = [ans, out].filter((file) => file !== undefined);
    if (input) return { name, input, answers };
    files.warn(key, `${answers[0] ?? ''} is not used, because there is no ${name}.in`);
    return [];
  });
  if (found.length === 0)
    files.refuse(
      key,
      `no file in ${folder} has a name that ends with .in; sub-folders are not searched`,
    );
  if (found.length > MAX_TESTS)
    files.refuse(key, `${folder} has ${found.length} tests, and at most ${MAX_TESTS} are allowed`);
  return found.sort((left, right) => inNaturalOrder(left.name, right.name));
}
