/** Copies a program's files into an empty folder, with those that the teacher provides, to build them there. */
import type { BuildOptions } from '../../toolchain/build.js';
import { cacheFolder, digest } from '../../toolchain/cache/cache.js';
import type { Provided } from '../../toolchain/provided/provided.js';
import { isHeader } from '../../toolchain/source/file-kinds.js';
import { createFile } from '../../toolchain/host/files.js';
import { host, path } from '../../toolchain/host/host.js';
import type { Contents } from '../intake/file-contents.js';
import { BadSubmission } from '../intake/submission.js';
import { isMainFile } from '../spec/main-file.js';
import { foldedName, lastName, type TeacherCode } from '../spec/provided.js';
import type { Spec } from '../spec/spec.js';
import { readStored } from '../spec/stored.js';
import { isSameText, merge, type Merged, originalOf, unmerged } from './provided/merge.js';
import { codeOf, contentsOfProvided } from './provided/provided-files.js';

export interface Staged extends Merged {
  options: BuildOptions;
}

/** Of a student's files that define the same function, the one with the highest rank is built. */
const Rank = {
  untouched: -2,
  untouchedAsked: -1,
  usual: 0,
  likeAHeader: 1,
  asked: 2,
  askedWithFolder: 3,
} as const;

/**
 * @param folder An empty folder, with no symbolic links in its path.
 * @throws BadSubmission if a file's name cannot be used.
 */
export function stage(folder: string, contents: Contents, spec: Spec): Staged {
  const { teacherCode: code, flags, main } = spec;
  const merged = code ? merge(contents, code) : unmerged(contents);
  const cwd = code ? path.join(folder, 'program') : folder;
  writeTree(cwd, merged.tree);
  const hasMainFile = [...merged.own.keys()].some((name) => isMainFile(name, main));
  const provided = code && {
    ...stageProvided(path.join(folder, 'provided'), code),
    ranks: new Map([...merged.own].map((file) => [file[0], rankOf(file, code, spec)])),
  };
  return {
    ...merged,
    options: {
      sources: ['.'],
      cwd,
      flags,
      confined: true,
      main: hasMainFile ? main : undefined,
      provided,
    },
  };
}

export function stageProvided(folder: string, code: TeacherCode): Provided {
  writeTree(folder, contentsOfProvided(code.files));
  return {
    folder,
    digest: digest(...code.files.flatMap(({ name, key }) => [name, key])),
    files: codeOf(code).map(({ name }) => name),
    sources: code.sources,
    standalone: code.standalone,
    ranks: new Map(),
  };
}

export async function inScratchFolder<Result>(
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = host.files.makeUniqueFolder(path.join(cacheFolder('scratch'), 'program-'));
  try {
    return await work(host.files.realPath?.(folder) ?? folder);
  } finally {
    host.files.remove(folder);
  }
}

function rankOf([name, bytes]: [string, Buffer], code: TeacherCode, spec: Spec): number {
  const { handIn = code.starters.map((file) => lastName(file.name)), main } = spec;
  const asked = [...handIn, ...(main === undefined ? [] : [main])];
  const isAsked = asked.some((place) => lastName(place) === lastName(name));
  const starter = originalOf(name, code.starters);
  if (starter && isSameText(bytes, readStored(starter.key)))
    return isAsked ? Rank.untouchedAsked : Rank.untouched;
  const isAt = (place: string): boolean => foldedName(`/${name}`).endsWith(foldedName(`/${place}`));
  if (asked.some((place) => place.includes('/') && isAt(place))) return Rank.askedWithFolder;
  if (isAsked) return Rank.asked;
  const stemOf = (file: string): string => lastName(file).replace(/\.[^.]*$/, '');
  const hasHeader = code.files.some(
    (file) => isHeader(file.name) && stemOf(file.name) === stemOf(name),
  );
  return hasHeader ? Rank.likeAHeader : Rank.usual;
}

function writeTree(folder: string, tree: Contents): void {
  host.files.makeFolder(folder);
  for (const [name, bytes] of tree) {
    try {
      createFile(path.join(folder, name), bytes);
    } catch (error) {
      const { code = '' } = error as { code?: string };
      throw code === 'ENOSPC'
        ? error
        : new BadSubmission(`the file name ${name} cannot be used (${code})`);
    }
  }
}
