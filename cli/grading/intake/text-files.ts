/** Finds code that was handed in as text: Notepad adds `.txt`, and some course sites accept nothing else. */
import { isCode, isHeader, languageOf } from '../../toolchain/source/file-kinds.js';
import { definesMain } from '../../toolchain/source/folders.js';
import { type HandedFile, type IntakeLog, isSource } from './handed-files.js';
import { type Mentions, roughText } from './mentions.js';
import { REASONS } from './reasons.js';

const TXT = /(\.txt)+$/i;
const DIRECTIVE = /^[ \t]*#[ \t]*(include[ \t]*[<"]|pragma[ \t]+omp\b)/m;
const CXX = /^[ \t]*#[ \t]*include[ \t]*<(\w+|bits\/stdc\+\+\.h)>|\bstd::|\busing\s+namespace\b/m;

export const looksLikeCode = (text: string): boolean => DIRECTIVE.test(text) || definesMain(text);
export const extensionFor = (code: string): string => (CXX.test(code) ? '.cpp' : '.c');

const stemOf = (name: string): string => name.replace(/\.[^./]*$/, '');

/** Renames `lab.c.txt` to `lab.c`. Beside real sources it may be an old copy, so it must be needed. */
export function withoutTxt(files: HandedFile[], mentions: Mentions, log: IntakeLog): HandedFile[] {
  const names = new Set(files.map(({ name }) => name));
  const sources = files.filter(isSource);
  const isNeeded = (name: string, { bytes }: HandedFile): boolean => {
    if (sources.length === 0 || isHeader(name)) return true;
    if (sources.some((source) => stemOf(source.name) === stemOf(name))) return false;
    if (definesMain(roughText(bytes)))
      return !sources.some((source) => definesMain(roughText(source.bytes)));
    return ['.h', '.hpp'].some((extension) => mentions(stemOf(name) + extension)) || mentions(name);
  };
  return files.flatMap((file) => {
    const name = file.name.replace(TXT, '');
    if (name === file.name || !isCode(name) || mentions(file.name)) return file;
    if (!names.has(name) && isNeeded(name, file)) {
      names.add(name);
      return { ...file, name };
    }
    log.skip(file.origin, REASONS.besideSources);
    if (languageOf(name)) log.doubts.add(`${file.origin} has code that was not built.`);
    return [];
  });
}

/** For files of which none is a source. Renames `lab.txt`, if it is the only text with code. */
export function withCodeFromText(files: HandedFile[], log: IntakeLog): HandedFile[] {
  const [text, ...others] = files.filter(
    ({ name, bytes }) => TXT.test(name) && looksLikeCode(roughText(bytes)),
  );
  if (!text || others.length > 0) return files;
  const name = text.name.replace(TXT, extensionFor(roughText(text.bytes)));
  log.doubts.add(`${text.origin} was taken to be the source file.`);
  return files.map((file) => (file === text ? { ...file, name } : file));
}
