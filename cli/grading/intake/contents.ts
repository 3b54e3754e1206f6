/** From what a student handed in to the files that are built and tested. */
import fs from 'node:fs';
import path from 'node:path';
import { isCode } from '../../toolchain/source/file-kinds.js';
import type { UnusedFile } from '../result.js';
import { Budget } from './budget.js';
import { type HandedFile, IntakeLog, isSource, withoutWrapper } from './handed-files.js';
import { listPart } from './listing.js';
import { mentionsIn } from './mentions.js';
import { REASONS } from './reasons.js';
import type { Contents } from './file-contents.js';
import { BadSubmission, NO_SOURCE, type Part, type Submission } from './submission.js';
import { withCodeFromText, withoutTxt } from './text-files.js';
import { withTypedCode } from './typed-code.js';
import { Unpacker } from './unpacking.js';
import { withoutVersionSuffixes } from './version-suffixes.js';

export type { Contents };

export interface Intake {
  /** Empty if there is a refusal. */
  contents: Contents;
  /** Why nothing can be built. */
  refusal?: string;
  unused: UnusedFile[];
  /** Reasons for review. */
  review: string[];
  /** Reasons for review if the submission does not pass. */
  doubts: string[];
}

/**
 * The files that are built and tested, with archives unpacked and names restored.
 * @throws BadSubmission if they cannot be read.
 */
export async function contentsOf(
  submission: Submission,
  teacherFiles: string[],
): Promise<Contents> {
  const { contents, refusal } = await intakeOf(submission, teacherFiles);
  if (refusal) throw new BadSubmission(refusal);
  return contents;
}

/** The result does not depend on where the files are stored. */
export async function intakeOf(submission: Submission, teacherFiles: string[]): Promise<Intake> {
  const log = new IntakeLog();
  for (const { file, reason } of submission.unused ?? []) log.skip(file, reason);
  let contents: Contents = new Map();
  let refusal = submission.refusal;
  try {
    if (!refusal) contents = contentsFrom(await filesOf(submission, teacherFiles, log), log);
  } catch (error) {
    const { syscall, code = '', message } = error as NodeJS.ErrnoException;
    if (!syscall && !(error instanceof BadSubmission)) throw error;
    refusal = syscall ? `it cannot be read (${code})` : message;
  }
  return {
    contents,
    refusal,
    unused: log.unused,
    review: [...log.review],
    doubts: [...log.doubts],
  };
}

async function filesOf(
  submission: Submission,
  teacherFiles: string[],
  log: IntakeLog,
): Promise<HandedFile[]> {
  const { parts = [wholeOf(submission)], typed, hasVersionSuffixes } = submission;
  const budget = new Budget();
  const unpacker = new Unpacker(budget, log);
  let files = await unpacker.read(parts.flatMap((part) => listPart(part, budget, teacherFiles)));
  if (hasVersionSuffixes)
    files = withoutVersionSuffixes(files, mentionsIn(files, teacherFiles), log);
  files = await unpacker.unpack(submission.parts ? withoutWrapper(files) : files);
  files = withoutTxt(files, mentionsIn(files, teacherFiles), log);
  if (typed) files = await withTypedCode(files, typed, budget, log);
  if (!files.some(isSource)) files = withCodeFromText(files, log);

  // The program may still open these, as by a name that it puts together.
  const mentions = mentionsIn(files, teacherFiles);
  for (const { name, origin } of files)
    if (!isCode(name) && !mentions(name)) log.skip(origin, REASONS.notCode);
  if (unpacker.failure && !files.some(isSource)) throw unpacker.failure;
  // A header is enough where the teacher provides the sources.
  if (!files.some(({ name }) => isCode(name))) throw new BadSubmission(NO_SOURCE);
  return files;
}

/** A link is followed only here, where the user may have named it. */
function wholeOf({ path: place, kind }: Submission): Part {
  const isLink = fs.lstatSync(place).isSymbolicLink();
  return {
    name: kind === 'folder' ? '' : path.basename(place),
    place: isLink ? fs.realpathSync(place) : place,
  };
}

function contentsFrom(files: HandedFile[], log: IntakeLog): Contents {
  const byName = new Map<string, HandedFile>();
  for (const file of files) {
    const earlier = byName.get(file.name);
    if (earlier) log.skip(earlier.origin, REASONS.sameName);
    byName.set(file.name, file);
  }
  const sorted = [...byName.values()].sort((left, right) => (left.name < right.name ? -1 : 1));
  return new Map(sorted.map(({ name, bytes }) => [name, bytes]));
}
