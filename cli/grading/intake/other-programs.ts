import { languageOf } from '../../toolchain/source/file-kinds.js';
import { definesMain } from '../../toolchain/source/folders.js';
import type { UnusedFile } from '../result.js';
import { isMainFile } from '../spec/main-file.js';
import type { Contents } from './file-contents.js';
import { roughText } from './mentions.js';

/** The sources that the build leaves out, because the spec's `main` names another. */
export function otherPrograms(contents: Contents, main: string | undefined): UnusedFile[] {
  const isChosen = (name: string): boolean => isMainFile(name, main);
  if (![...contents.keys()].some(isChosen)) return [];
  return [...contents]
    .filter(([name, bytes]) => !isChosen(name) && languageOf(name) && definesMain(roughText(bytes)))
    .map(([file]) => ({ file, reason: `the main function of ${main ?? ''} was taken instead` }));
}
