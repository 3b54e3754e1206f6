/** Which of the provided files can be published, and how the page shows them. */
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { isUtf8 } from '../../toolchain/host/bytes.js';
import { isCode, languageOf } from '../../toolchain/source/file-kinds.js';
import { definesMain } from '../../toolchain/source/folders.js';
import { decode } from '../../toolchain/source/text/decode.js';
import { wordsIn } from '../intake/mentions.js';
import { codeOf, contentsOfProvided } from '../judging/provided/provided-files.js';
import { referenceFiles } from '../judging/provided/reference-files.js';
import { inputStarts } from '../judging/test-input.js';
import { literalsOf } from '../judging/value-rules.js';
import {
  lastName,
  type ProvidedFile,
  type ProvidedFiles,
  type TeacherCode,
} from '../spec/provided.js';
import type { LabTest, Spec } from '../spec/spec.js';
import { readStored, store } from '../spec/stored.js';
import type { TextFile } from './outline.js';
import { addSecrets, secretIn, type Secrets } from './secrets.js';
import { REFERENCE, type Solution } from './solution.js';
import { allTests } from './visible-spec.js';

const MAX_SHOWN_BYTES = 1 << 20;
const MAX_NAMES = 10;
const SEARCHED_INPUT_BYTES = 4096;

/**
 * Leaves out the data files that are secret, or that only hidden tests name. Those join the secrets.
 * @throws UsageError if a visible test may need one, since its expected result would then be wrong.
 */
export async function withoutSecretData(
  whole: Spec,
  visible: Spec,
  secrets: Secrets,
  warn: (text: string) => void,
): Promise<ProvidedFiles | undefined> {
  const { provided, reference } = whole;
  if (!provided) return undefined;
  const solution = reference === undefined ? new Map<string, Buffer>() : referenceFiles(whole);
  const literals = await Promise.all(
    [solution, contentsOfProvided(codeOf(provided))].map(literalsOf),
  );
  const inCode = wordsIn(literals.map(({ strings }) => Buffer.from(strings)));
  const hidden = allTests(whole).filter((test) => test.hidden);
  const inVisible = wordsIn(allTests(visible).flatMap(textsOf));
  const inHidden = wordsIn(hidden.flatMap(textsOf));
  const known = new Map(secrets);
  addSecrets(known, REFERENCE, solution.values());

  const unnamed: string[] = [];
  const files = provided.files.filter(({ name, key }) => {
    if (isCode(name)) return true;
    const isUsed = inCode.has(wordOf(name)) || isNamedIn(inVisible, name);
    const what =
      secretIn(known, readStored(key)) ??
      (!isUsed && isNamedIn(inHidden, name) && 'data that only hidden tests name');
    if (!what) {
      if (!isUsed) unnamed.push(name);
      return true;
    }
    if (isUsed) refuse(name, `${what}, and a visible test may need it`);
    warn(`provided: ${name} is left out of the playground, because it is ${what}`);
    addSecrets(secrets, what, [readStored(key)]);
    return false;
  });
  if (hidden.length > 0 && unnamed.length > 0)
    warn(
      `provided: the playground publishes data that no visible test names: ${unnamed.slice(0, MAX_NAMES).join(', ')}${unnamed.length > MAX_NAMES ? ', and more' : ''}. ` +
        "If it is for a hidden test, move it to that test's copy",
    );
  return { ...provided, files };
}

function textsOf(test: LabTest): Buffer[] {
  // Generated input is not made yet, and never for a hidden test.
  const starts = inputStarts({ ...test, stored: undefined }, SEARCHED_INPUT_BYTES);
  return [...starts, ...Object.values(test.env)].map((text) => Buffer.from(text));
}

const wordOf = (file: string): string => lastName(file).replace(/.* /, '');

/** A program may add the extension itself. A bare number is more likely to be a size. */
function isNamedIn(words: Set<string>, file: string): boolean {
  const name = wordOf(file);
  const stem = name.replace(/\.[^.]*$/, '');
  return words.has(name) || (/\p{L}/u.test(stem) && words.has(stem));
}

/**
 * Empties the starter code that is secret, as when the provided folder holds the reference.
 * @throws UsageError if a file that is built is secret.
 */
export function withoutSecretCode(
  code: TeacherCode,
  secrets: Secrets,
  { sources }: Solution,
): TeacherCode {
  for (const { name, key } of code.files) {
    const what = secretIn(secrets, readStored(key));
    if (what) refuse(name, what);
  }
  // Students write these files, so the reference's version of one is the solution.
  const known = new Map(secrets);
  addSecrets(known, REFERENCE, sources);
  const emptied = (file: ProvidedFile): ProvidedFile =>
    secretIn(known, readStored(file.key)) ? { ...file, key: store(new Uint8Array()) } : file;
  return { ...code, starters: code.starters.map(emptied) };
}

function refuse(name: string, what: string): never {
  throw new UsageError(
    `provided: ${name} is ${what}. The playground must not publish it, so provide another file`,
  );
}

/** Leaves out the programs that are not built, and data that an editor cannot show. */
export async function shownFilesOf({ files, sources }: TeacherCode): Promise<TextFile[]> {
  const shown: TextFile[] = [];
  for (const { name, key } of files) {
    const bytes = readStored(key);
    if (isCode(name)) {
      const { text } = await decode(bytes, undefined);
      const isOtherProgram = languageOf(name) && !sources.includes(name) && definesMain(text);
      if (!isOtherProgram) shown.push({ name, text });
    } else if (bytes.length <= MAX_SHOWN_BYTES && isUtf8(bytes) && !bytes.includes(0)) {
      shown.push({ name, text: bytes.toString() });
    }
  }
  return shown;
}
