/** Finds the submissions in a course system's export, in an ordinary class, or in one student's work. */
import fs from 'node:fs';
import path from 'node:path';
import { describeFileError } from '../../../runtime-wasm/node/file-errors.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { isUserFile } from '../../toolchain/source/folders.js';
import type { UnusedFile } from '../result.js';
import { isArchive, isZip } from './archives/kinds.js';
import { listZip } from './archives/zip.js';
import { asSubmission, classOf, holdsSources, looksLikeOneProgram } from './class-folder.js';
import { readExport } from './exports/recognise.js';
import { diskItem, type Item, zipItem } from './items.js';
import { REASONS } from './reasons.js';
import { BadSubmission, type Submission } from './submission.js';

export type { Submission };

export type Layout = 'class' | 'single';

export interface FoundClass {
  submissions: Submission[];
  /** The files that belong to no submission. */
  unused: UnusedFile[];
}

const MAX_EXPORT_ENTRIES = 1_000_000;
const MAX_WRAPPERS = 4;

/** @param teacherFiles Absolute paths of the spec and its files, which are never submissions. */
export async function findClass(
  place: string,
  layout: Layout | undefined,
  teacherFiles: string[],
  hasProvided = false,
): Promise<FoundClass> {
  try {
    if (fs.statSync(place).isDirectory())
      return await inFolder(place, layout, teacherFiles, hasProvided);
    const found = isZip(place) && layout !== 'single' && (await inZip(place, layout, hasProvided));
    return found || alone(asSubmission(diskItem(place, 'file')) ?? refuseFile(place));
  } catch (error) {
    const isUnreadable = error instanceof BadSubmission || (error as NodeJS.ErrnoException).syscall;
    if (!isUnreadable) throw error;
    const why = error instanceof BadSubmission ? error.message : describeFileError(error);
    throw new UsageError(`cannot read ${place}: ${why}`);
  }
}

async function inFolder(
  place: string,
  layout: Layout | undefined,
  teacherFiles: string[],
  hasProvided: boolean,
): Promise<FoundClass> {
  const roots = [path.resolve(place), fs.realpathSync.native(place)];
  const isTeachers = ({ path: file }: Item): boolean =>
    roots.some((root) => {
      const own = path.join(root, path.relative(place, file)) + path.sep;
      return teacherFiles.some((excluded) => (excluded + path.sep).startsWith(own));
    });
  const folder = diskItem(place);
  const all = folder.children().filter((item) => !isTeachers(item));
  const items = all.filter(({ name }) => isUserFile(name));
  const found = ordinaryClass(items);
  if (layout !== 'single') {
    const [only, second] = found.submissions;
    const exported =
      (await inExport(folder, all)) ??
      (only?.kind === 'zip' && !second ? await inZip(only.path, undefined) : undefined);
    if (exported) return exported;
  }
  if (found.submissions.length === 0)
    throw new UsageError(`there is no submission in ${place}: no folder, zip, or C or C++ file`);
  const isSingle = layout ? layout === 'single' : await looksLikeOneProgram(items, hasProvided);
  return isSingle ? alone({ name: folder.name, path: place, kind: 'folder' }) : found;
}

/** Undefined if the zip is one student's work. */
async function inZip(
  place: string,
  layout: 'class' | undefined,
  hasProvided = false,
): Promise<FoundClass | undefined> {
  const entries = await listZip(place, (count) => {
    if (count > MAX_EXPORT_ENTRIES)
      throw new BadSubmission(`it holds more than ${MAX_EXPORT_ENTRIES} files`);
  }).catch((error: unknown) => {
    // As one submission it gets a verdict that says what is wrong with it.
    if (layout || !(error instanceof BadSubmission)) throw error;
  });
  if (!entries) return undefined;
  const zip = zipItem(place, entries);
  const exported = await inExport(zip, zip.children());
  if (exported || !layout) return exported;
  const [, inner = []] = [...levelsOf(zip, zip.children())].at(-1) ?? [];
  const items = inner.filter(({ name }) => isUserFile(name));
  const members = items.filter((item) => isArchive(item.name) || holdsSources(item));
  const isClass = members.length > 1 && !(await looksLikeOneProgram(items, hasProvided));
  return isClass ? ordinaryClass(items) : undefined;
}

/** What the teacher put into an export, such as a file that came by e-mail, is checked too. */
async function inExport(top: Item, topItems: Item[]): Promise<FoundClass | undefined> {
  for (const [folder, items] of levelsOf(top, topItems)) {
    const exported = await readExport(items, folder);
    if (!exported) continue;
    const { submissions, unused } = ordinaryClass(exported.others.filter(isVisible));
    const unsafe = exported.others.filter(isUnsafe).flatMap((item) => item.partsAs(item.name));
    return {
      submissions: [...exported.submissions, ...submissions],
      unused: [...unused, ...unsafe.map(({ name }) => ({ file: name, reason: REASONS.outside }))],
    };
  }
  return undefined;
}

const isUnsafe = ({ name }: Item): boolean => name === '' || name === '..';
const isVisible = (item: Item): boolean => isUserFile(item.name) && !isUnsafe(item);

/** The folder, and then each folder that is all that the one before holds. */
function* levelsOf(folder: Item, items: Item[], depth = 0): Generator<[Item, Item[]]> {
  yield [folder, items];
  const [only, second] = items.filter((item) => isVisible(item) && asSubmission(item));
  if (only?.type !== 'folder' || second || depth === MAX_WRAPPERS) return;
  let inner;
  try {
    inner = only.children();
  } catch {
    // As a submission it gets a verdict that says why it cannot be read.
    return;
  }
  yield* levelsOf(only, inner, depth + 1);
}

function ordinaryClass(items: Item[]): FoundClass {
  const others = items.filter((item) => !asSubmission(item));
  return {
    submissions: classOf(items),
    unused: others.map(({ name }) => ({ file: name, reason: REASONS.nobodys })),
  };
}

const alone = (submission: Submission): FoundClass => ({ submissions: [submission], unused: [] });

function refuseFile(file: string): never {
  throw new UsageError(`${file} is not a submission: name a folder, a zip, or a C or C++ file`);
}
