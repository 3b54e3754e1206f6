/** Finds the submissions in a file or folder, and guesses whether a folder is a class or one program. */
import fs from 'node:fs';
import path from 'node:path';
import { describeFileError } from '../../../runtime-wasm/node/file-errors.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { isHeader, languageOf } from '../../toolchain/source/file-kinds.js';
import { definesMain, isUserFile, listFolder } from '../../toolchain/source/folders.js';
import { decode } from '../../toolchain/source/text/decode.js';
import type { SubmissionResult } from '../result.js';

export interface Submission extends Pick<SubmissionResult, 'name' | 'path' | 'kind'> {
  /** Why it will not be read. It is still listed, so that no student is overlooked. */
  refusal?: string;
}

export type Layout = 'class' | 'single';

/** Sub-folder names that suggest one project, and not a class with a folder for each student. */
const PROJECT_FOLDERS = /^(src|source|sources|include|inc|lib|data|input|build|docs?|tests?)$/i;
const OTHER_ARCHIVE = /\.(rar|7z|tgz|tar(\.\w+)?)$/i;
const MAX_SNIFFED_BYTES = 1 << 20;

export const isZip = (file: string): boolean => /\.zip$/i.test(file);

/** @param teacherFiles Absolute paths of the spec and its files, which are never submissions. */
export async function findSubmissions(
  place: string,
  layout: Layout | undefined,
  teacherFiles: string[],
): Promise<Submission[]> {
  let entries;
  try {
    if (!fs.statSync(place).isDirectory()) return [asSubmission(place, false) ?? refuseFile(place)];
    entries = fs.readdirSync(place, { withFileTypes: true });
  } catch (error) {
    throw error instanceof UsageError
      ? error
      : new UsageError(`cannot read ${place}: ${describeFileError(error)}`);
  }
  const visible = entries
    .filter((entry) => isUserFile(entry.name))
    .map((entry) => ({ file: path.join(place, entry.name), entry }))
    .filter(
      ({ file }) =>
        !teacherFiles.some((excluded) =>
          (excluded + path.sep).startsWith(path.resolve(file) + path.sep),
        ),
    )
    // `a01` and `a1` are equal as numbers, and shards on different machines must agree on the order.
    .sort(
      (left, right) =>
        left.file.localeCompare(right.file, 'en', { numeric: true }) ||
        (left.file < right.file ? -1 : 1),
    );
  const members = visible.flatMap(({ file, entry }) => asMember(file, entry) ?? []);
  if (members.length === 0)
    throw new UsageError(`there is no submission in ${place}: no folder, zip, or C or C++ file`);
  const hasHeader = visible.some(({ file }) => isHeader(file));
  const isSingle = layout ? layout === 'single' : await looksLikeOneProgram(members, hasHeader);
  if (isSingle) return [{ name: path.basename(path.resolve(place)), path: place, kind: 'folder' }];
  const isShared = (name: string): boolean =>
    members.filter((other) => other.name === name).length > 1;
  return members.map((member) =>
    isShared(member.name) ? { ...member, name: path.basename(member.path) } : member,
  );
}

function asMember(file: string, entry: fs.Dirent): Submission | undefined {
  if (entry.isFile() || entry.isDirectory()) return asSubmission(file, entry.isDirectory());
  // A link could lead to a classmate's work, or anywhere on the machine.
  return {
    name: path.parse(file).name,
    path: file,
    kind: 'file',
    refusal: 'it is a link or a special file, and is not read',
  };
}

function asSubmission(file: string, isFolder: boolean): Submission | undefined {
  const { base, name } = path.parse(file);
  if (isFolder) return { name: base, path: file, kind: 'folder' };
  if (isZip(file)) return { name, path: file, kind: 'zip' };
  if (OTHER_ARCHIVE.test(base)) {
    return {
      name: base.replace(OTHER_ARCHIVE, ''),
      path: file,
      kind: 'file',
      refusal: 'only zip archives are unpacked',
    };
  }
  return languageOf(file) && { name, path: file, kind: 'file' };
}

function refuseFile(file: string): never {
  throw new UsageError(`${file} is not a submission: name a folder, a zip, or a C or C++ file`);
}

function hasSources({ kind, path: place, refusal }: Submission): boolean {
  if (refusal) return false;
  try {
    return (
      kind !== 'folder' || listFolder(place, '.').some((file) => isZip(file) || languageOf(file))
    );
  } catch {
    // It is kept, so that its check reports why it cannot be read.
    return true;
  }
}

/** Two files with a `main` mean a class, so one student's odd file cannot change the guess. */
async function looksLikeOneProgram(all: Submission[], hasHeader: boolean): Promise<boolean> {
  const members = all.filter(hasSources);
  if (
    members.some(
      ({ kind, name }) => kind === 'zip' || (kind === 'folder' && !PROJECT_FOLDERS.test(name)),
    )
  )
    return false;
  const files = members.filter(({ kind }) => kind === 'file');
  let mains = 0;
  for (const { path: file } of files) {
    if (
      fs.statSync(file).size > MAX_SNIFFED_BYTES ||
      (mains += Number(definesMain((await decode(fs.readFileSync(file), undefined)).text))) > 1
    )
      return false;
  }
  return (
    members.length > files.length ||
    (mains === 1 && (hasHeader || files.length > 1 || files[0]?.name === 'main'))
  );
}
