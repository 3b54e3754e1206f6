/** One test, with the contents of the files that its entry names. */
import { digest } from '../../toolchain/cache/cache.js';
import { cleanText } from './clean-text.js';
import type { Key } from './document.js';
import type { Generator, LabTest } from './spec.js';
import type { SpecFiles } from './spec-files.js';
import { store, type StoredInput } from './stored.js';
import { teacherProgram } from './teacher-program.js';
import type { NamedEntry } from './test-entries.js';

const MAX_INLINE_BYTES = 16 << 10;

const asBytes = (text: string): string => Buffer.from(text).toString('latin1');

const entriesOf = (files: Record<string, string>): [string, string][] =>
  Object.entries(files).map(([name, contents]) => [name, asBytes(contents)]);

/** @param generators The entry's generator is added to them. */
export async function labTestOf(
  files: SpecFiles,
  entry: NamedEntry,
  generators: Generator[],
  isExact: boolean,
): Promise<LabTest> {
  const { name, args, env, exitCode, points, stdinFile, stdoutFile, generate } = entry;
  const load = (key: Key, file: string): Buffer => {
    const place = [...entry.key, ...(entry.folder === undefined ? key : ['folder'])];
    const bytes = files.read(place, file);
    if (entry.raw) return bytes;
    // A lab may be about a copied file's bytes, or about exact output, so those are only warned of.
    const used = key[0] === 'copy' ? bytes : cleanText(bytes, isExact);
    if (!used.equals(cleanText(bytes)))
      files.warn(
        place,
        `${file} has a byte-order mark, UTF-16 or Windows's line ends, and is used so. Save it as plain UTF-8, or add raw: true`,
      );
    return used;
  };
  const stored: StoredInput[] = [];
  /** Undefined if it is stored. */
  const inline = (bytes: Buffer, name?: string): string | undefined => {
    if (bytes.length <= MAX_INLINE_BYTES) return bytes.toString('latin1');
    stored.push({ key: store(bytes), name });
    return undefined;
  };
  const stdin =
    stdinFile === undefined ? asBytes(entry.stdin ?? '') : inline(load(['stdinFile'], stdinFile));
  const copies = entry.copy.flatMap((file, item): [string, string][] => {
    const contents = inline(load(['copy', item], file), file);
    return contents === undefined ? [] : [[file, contents]];
  });
  if (generate) {
    const program = await teacherProgram(
      files,
      [...entry.key, 'generate', 'source'],
      generate.source,
    );
    const key = digest('input', program.digest, ...generate.args);
    generators.push({ program, args: generate.args, key, test: name });
    stored.push({ key, name: generate.file });
  }
  return {
    name,
    args,
    env,
    exitCode,
    points,
    stdin: stdin ?? '',
    stdout:
      stdoutFile === undefined
        ? entry.stdout && asBytes(entry.stdout)
        : load(['stdoutFile'], stdoutFile).toString('latin1'),
    outputFiles: entriesOf(entry.outputFiles),
    files: [...copies, ...entriesOf(entry.files)],
    ...(stored.length > 0 && { stored }),
    ...secrecyOf(entry),
  };
}

/** Each of the two keys implies the other, so that a teacher who gives only one is safe. */
function secrecyOf({ hidden, visibility }: NamedEntry): Pick<LabTest, 'hidden' | 'visibility'> {
  if (hidden ?? (visibility ?? 'visible') !== 'visible')
    return { hidden: true, visibility: visibility ?? 'hidden' };
  return visibility ? { visibility } : {};
}
