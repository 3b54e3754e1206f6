/** Turns the entries of `tests` into one named entry for each test. */
import { cleanText } from './clean-text.js';
import type { Key } from './document.js';
import type { SpecFile } from './schema.js';
import type { SpecFiles } from './spec-files.js';
import { type FolderTest, testsInFolder } from './test-folder.js';
import type { TestEntry } from './test-schema.js';

export interface NamedEntry extends TestEntry {
  name: string;
  /** Where it stands in the spec. */
  key: Key;
}

/** What may give the expected output of a test that has none. Undefined if outputs are not compared. */
export type Answerers = Pick<SpecFile, 'reference' | 'checker'> | undefined;

const CONFLICTS: [keyof TestEntry, ...(keyof TestEntry)[]][] = [
  ['stdin', 'stdinFile'],
  ['stdout', 'stdoutFile'],
  ['folder', 'stdin', 'stdinFile', 'stdout', 'stdoutFile', 'generate'],
];

export function namedEntries(
  files: SpecFiles,
  entries: TestEntry[],
  list: Key,
  answerers: Answerers,
): NamedEntry[] {
  const named = entries.flatMap((entry, index) => {
    const key = [...list, index];
    refuseConflicts(files, entry, key);
    if (entry.folder === undefined)
      return { ...entry, key, name: entry.name ?? `test ${index + 1}` };
    const tests = testsInFolder(files, [...key, 'folder'], entry.folder);
    if (answerers) requireAnswers(files, [...key, 'folder'], tests, answerers);
    return tests.map(({ name, input, answers }) => ({
      ...entry,
      key,
      name: entry.name === undefined ? name : `${entry.name}/${name}`,
      stdinFile: input,
      stdoutFile: answers[0],
    }));
  });
  // Folders often have the same names, such as 1.in.
  const clashing = new Set(
    named
      .filter((entry) => named.some((other) => other !== entry && other.name === entry.name))
      .map(({ key }) => key),
  );
  return named.map((entry) =>
    entry.folder !== undefined && clashing.has(entry.key)
      ? { ...entry, name: `${entry.folder.replace(/[/\\]+$/, '')}/${entry.name}` }
      : entry,
  );
}

function refuseConflicts(files: SpecFiles, entry: TestEntry, key: Key): void {
  const printsStdin = entry.generate && entry.generate.file === undefined;
  const conflicts: typeof CONFLICTS = printsStdin ? [['generate', 'stdin', 'stdinFile']] : [];
  for (const [first, ...others] of [...CONFLICTS, ...conflicts]) {
    const other = others.find((name) => entry[name] !== undefined);
    if (other && entry[first] !== undefined)
      files.refuse([...key, other], `give either this or ${first}`);
  }
}

/** Without this, a forgotten answer would let any program pass that agrees with its own sequential build. */
function requireAnswers(
  files: SpecFiles,
  key: Key,
  tests: FolderTest[],
  { reference, checker }: NonNullable<Answerers>,
): void {
  const lacking = tests.filter(({ answers }) => answers.length === 0);
  const needsNone = checker !== undefined && lacking.length === tests.length;
  if (lacking[0] && reference === undefined && !needsNone) {
    const { input, name } = lacking[0];
    files.refuse(key, `${input} has no answer; add ${name}.out or ${name}.ans, or a reference`);
  }
  // A checker's answer may be in a form of its own, with an example of the output beside it.
  if (checker !== undefined) return;
  for (const { answers } of tests.filter((test) => test.answers.length > 1))
    if (
      new Set(answers.map((file) => cleanText(files.read(key, file)).toString('latin1'))).size > 1
    )
      files.refuse(key, `${answers.join(' and ')} differ; keep only one of them`);
}
