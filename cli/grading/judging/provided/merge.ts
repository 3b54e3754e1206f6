/** Puts the teacher's files and a student's into one tree, in which the teacher's replace their copies. */
import { isCode, isHeader, languageOf } from '../../../toolchain/source/file-kinds.js';
import { path } from '../../../toolchain/host/host.js';
import { withSlashes } from '../../../toolchain/provided/provided.js';
import type { Contents } from '../../intake/file-contents.js';
import { foldedName, lastName, type ProvidedFile, type TeacherCode } from '../../spec/provided.js';
import { readStored } from '../../spec/stored.js';
import { contentsOfProvided } from './provided-files.js';

export interface Merged {
  /** The student's files, without their copies of the teacher's code. */
  own: Contents;
  /** All that the compiler sees. */
  tree: Contents;
  /** The student's files that the teacher's replaced. */
  copies: { file: string; isEdited: boolean }[];
}

export const unmerged = (files: Contents): Merged => ({ own: files, tree: files, copies: [] });

export function merge(submitted: Contents, code: TeacherCode): Merged {
  const merged: Merged = { own: new Map(), tree: contentsOfProvided(code.files), copies: [] };
  const { own, tree, copies } = merged;
  const taken = code.files.map(({ name }) => foldedName(name));
  for (const [name, bytes] of submitted) {
    const original = originalOf(name, code.files);
    const folded = foldedName(name);
    // A file and a folder cannot have one name.
    const isInTheWay = taken.some((other) => holds(folded, other) || holds(other, folded));
    if (original)
      copies.push({ file: name, isEdited: !isSameText(bytes, readStored(original.key)) });
    if (original && isCode(name)) {
      // An `#include` of the copy must still work, however it spells the path.
      if (isHeader(name) && !isInTheWay) tree.set(name, including(original.name, name));
    } else if (!isInTheWay) {
      own.set(name, original ? readStored(original.key) : bytes);
      tree.set(name, own.get(name) ?? bytes);
    }
  }

  for (const name of code.included.filter((each) => !each.includes('..') && !tree.has(each))) {
    const meant = fileMeantBy(name, [...own.keys()]);
    if (meant !== undefined && foldedName(meant) !== foldedName(name))
      tree.set(name, including(meant, name));
  }
  return merged;
}

/** Of several provided files with its last name, the one whose folders are most like its own. */
export function originalOf(name: string, files: ProvidedFile[]): ProvidedFile | undefined {
  const parts = foldedName(name).split('/').reverse();
  const likeness = (file: ProvidedFile): number =>
    [...foldedName(file.name).split('/').reverse(), ''].findIndex((part, at) => part !== parts[at]);
  return files
    .filter((file) => lastName(file.name) === lastName(name))
    .sort((left, right) => likeness(right) - likeness(left))[0];
}

/** Editors and git change the ends of lines, and add a byte-order mark. */
export function isSameText(left: Buffer, right: Buffer): boolean {
  const clean = (bytes: Buffer): string =>
    bytes
      .toString('latin1')
      .replace(/^\xef\xbb\xbf|\r/g, '')
      .trimEnd();
  return clean(left) === clean(right);
}

export const isSameKind = (left: string, right: string): boolean =>
  isHeader(left)
    ? isHeader(right)
    : languageOf(left) !== undefined && languageOf(right) !== undefined;

/** The student's only file of that last name, or else their only one of that kind. */
function fileMeantBy(included: string, names: string[]): string | undefined {
  const named = names.filter((name) => lastName(name) === lastName(included));
  const found = named.length > 0 ? named : names.filter((name) => isSameKind(included, name));
  return found.length === 1 ? found[0] : undefined;
}

const holds = (outer: string, inner: string): boolean => `${inner}/`.startsWith(`${outer}/`);

function including(file: string, from: string): Buffer {
  return Buffer.from(
    `#include "${withSlashes(path.relative(path.dirname(`/${from}`), `/${file}`))}"\n`,
  );
}
