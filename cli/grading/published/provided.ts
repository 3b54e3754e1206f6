/** Which of the provided files can be published, and how the page shows them. */
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { isUtf8 } from '../../toolchain/host/bytes.js';
import { isCode, languageOf } from '../../toolchain/source/file-kinds.js';
import { definesMain } from '../../toolchain/source/folders.js';
import { decode } from '../../toolchain/source/text/decode.js';
import { wordsIn } from '../intake/mentions.js';
import { codeOf } from '../judging/provided/provided-files.js';
import { referenceFiles } from '../judging/provided/reference-files.js';
import { inputStarts } from '../judging/test-input.js';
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
import { REFERENCE } from './solution.js';
import { allTests } from './visible-spec.js';

const MAX_SHOWN_BYTES = 1 << 20;
const MAX_NAMES = 10;
const SEARCHED_INPUT_BYTES = 4096;

/** Leaves out the data files that are secret, or that only hidden tests name. Those join the secrets. */
export function withoutSecretData(
  whole: Spec,
  visible: Spec,
  secrets: Secrets,
  warn: (text: string) => void,
): ProvidedFiles | undefined {
  const { provided, reference } = whole;
  if (!provided) return undefined;
  const solution = reference === undefined ? [] : [...referenceFiles(whole).values()];
  const code = [...solution, ...codeOf(provided).map(({ key }) => readStored(key))];
  const hidden = allTests(whole).filter((test) => test.hidden);
  const [openWords, hiddenWords] = [
    wordsIn([...code, ...allTests(visible).flatMap(textsOf)]),
    wordsIn(hidden.flatMap(textsOf)),
  ];
  const known = new Map(secrets);
  addSecrets(known, REFERENCE, solution);

  const unnamed: string[] = [];
  const files = provided.files.filter(({ name, key }) => {
    if (isCode(name)) return true;
    const isOnlyHidden = isNamedIn(hiddenWords, name) && !isNamedIn(openWords, name);
    const what =
      secretIn(known, readStored(key)) ?? (isOnlyHidden && 'data that only hidden tests name');
    if (!what) {
      if (!isNamedIn(openWords, name)) unnamed.push(name);
      return true;
    }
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

/** A program may add the extension itself. A bare number is more likely to be a size. */
function isNamedIn(words: Set<string>, file: string): boolean {
  const name = lastName(file).replace(/.* /, '');
  const stem = name.replace(/\.[^.]*$/, '');
  return words.has(name) || (/\p{L}/u.test(stem) && words.has(stem));
}

/**
 * Empties the starter code that is secret, as when the provided folder holds the reference.
 * @throws UsageError if a file that is built is secret.
 */
export function withoutSecretCode(code: TeacherCode, secrets: Secrets): TeacherCode {
  for (const { name, key } of code.files) {
    const what = secretIn(secrets, readStored(key));
    if (what)
      throw new UsageError(
        `provided: ${name} is ${what}, which the playground must not publish. Take it out of provided`,
      );
  }
  const emptied = (file: ProvidedFile): ProvidedFile =>
    secretIn(secrets, readStored(file.key)) ? { ...file, key: store(new Uint8Array()) } : file;
  return { ...code, starters: code.starters.map(emptied) };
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
