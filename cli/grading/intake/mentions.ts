/** Which file names stand in a student's sources, in the teacher's, or in the spec. */
import fs from 'node:fs';
import { isCode } from '../../toolchain/source/file-kinds.js';
import { listFolder } from '../../toolchain/source/folders.js';
import type { HandedFile } from './handed-files.js';

export type Mentions = (name: string) => boolean;

const MAX_SEARCHED_BYTES = 1 << 20;
const AROUND_A_NAME = /[\s"'`<>/\\,:;=()[\]{}]+/;

/** Good enough to find ASCII in any encoding, and much faster than guessing which it is. */
export const roughText = (bytes: Buffer): string =>
  bytes.toString('utf8', 0, MAX_SEARCHED_BYTES).replace(/[\0\ufeff\ufffd]/g, '');

/** Nothing is searched until the first question. */
export function mentionsIn(files: HandedFile[], teacherFiles: string[]): Mentions {
  let words: Record<'own' | 'teachers', Set<string>> | undefined;
  return (name) => {
    const sources = (): Buffer[] =>
      files.filter((file) => isCode(file.name.replace(/\.txt$/i, ''))).map(({ bytes }) => bytes);
    words ??= { own: wordsIn(sources()), teachers: wordsIn(teacherTexts(teacherFiles)) };
    const word = wordsOf(name).at(-1) ?? '';
    // Otherwise a file called `42` would show a student whether a hidden test has that number.
    return words.own.has(word) || (/\.[a-z]/.test(word) && words.teachers.has(word));
  };
}

const wordsOf = (text: string): string[] => text.toLowerCase().split(AROUND_A_NAME);

export const wordsIn = (texts: Buffer[]): Set<string> =>
  new Set(texts.flatMap((bytes) => wordsOf(roughText(bytes))));

function teacherTexts(teacherFiles: string[]): Buffer[] {
  return teacherFiles
    .flatMap((file) => {
      const found = fs.statSync(file, { throwIfNoEntry: false });
      return found?.isDirectory() ? listFolder(file, '.') : found?.isFile() ? [file] : [];
    })
    .filter((file) => isCode(file) || /\.(ya?ml|json)$/i.test(file))
    .map((file) => fs.readFileSync(file));
}
