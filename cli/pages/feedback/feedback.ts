/** Writes a page for each student, into a folder or a zip. Only one page is in memory at a time. */
import fs from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { describeFileError } from '../../../runtime-wasm/node/file-errors.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import type { ClassOptions } from '../../grading/check.js';
import { listClass } from '../../grading/class-files.js';
import { matchRows } from '../../grading/gradebook/matching.js';
import type { Roster } from '../../grading/gradebook/roster.js';
import { isZip } from '../../grading/intake/archives/kinds.js';
import type { CheckReport, SubmissionResult } from '../../grading/result.js';
import { prepareFile, saveFile } from '../../support/save-file.js';
import { moodlePath, pageNames } from './file-names.js';
import { studentPage } from './student-page.js';
import { writeZip } from './zip-writer.js';

/** With the `place` that was checked, the pages also list each student's code. */
export interface FeedbackOptions extends Partial<ClassOptions> {
  /** Moodle's sheet gives the ids that its zip needs, where the submissions have none. */
  roster?: Roster;
  signal?: AbortSignal;
}

export interface FeedbackFile {
  name: string;
  /** Inside the folder or the zip. */
  file: string;
  /** Whether Moodle's upload will find the student. */
  isForMoodle: boolean;
}

/** Fails now if the feedback could not be written later. It does not make the feedback's own folder. */
export function prepareFeedback(target: string): void {
  const isFolder = fs.existsSync(target) && fs.statSync(target).isDirectory();
  if (isZip(target) || !fs.existsSync(target)) prepareFile(target);
  else if (isFolder) prepareFile(path.join(target, 'feedback.html'));
  else
    throw new UsageError(
      `${target} is a file; --feedback needs a folder, or a name that ends in .zip`,
    );
}

/** @param target A folder, or a file whose name ends in `.zip`. */
export async function writeFeedback(
  report: CheckReport,
  target: string,
  { place, specFile, layout, roster, signal }: FeedbackOptions = {},
): Promise<FeedbackFile[]> {
  prepareFeedback(target);
  const { submissions } = report;
  const source = place === undefined ? undefined : await listClass({ place, specFile, layout });
  const moodlePaths = isZip(target) ? moodlePathsOf(submissions, roster) : [];
  const files = pageNames(submissions).map((file, index) => ({
    name: submissions[index]?.name ?? '',
    file: moodlePaths[index] ?? file,
    isForMoodle: moodlePaths[index] !== undefined,
  }));

  async function* pages(): AsyncGenerator<[string, string]> {
    for (const [index, result] of submissions.entries()) {
      // Ctrl-C is only seen between turns of the event loop.
      await setImmediate();
      signal?.throwIfAborted();
      const contents = (await source?.filesOf(result)) ?? new Map<string, Buffer>();
      yield [files[index]?.file ?? '', await studentPage(report.name, result, contents)];
    }
  }

  try {
    if (isZip(target)) await writeZip(target, pages());
    else {
      fs.mkdirSync(target, { recursive: true });
      for await (const [file, page] of pages()) saveFile(path.join(target, file), page);
    }
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new UsageError(`cannot write ${target}: ${describeFileError(error)}`);
  }
  return files;
}

function moodlePathsOf(submissions: SubmissionResult[], roster?: Roster): (string | undefined)[] {
  const matches = roster?.layout.system === 'moodle' ? matchRows(roster, submissions) : [];
  const taken = new Set<string | undefined>();
  return submissions.map(({ name, exportName }, index) => {
    const [row] = matches[index]?.rows ?? [];
    const id = row && roster?.layout.idOf?.(row);
    // Moodle before 4.1 needs the closing `_`, and later versions accept it.
    const file = moodlePath(exportName ?? (id ? `${name}_${id}_assignsubmission_file_` : ''));
    if (taken.has(file)) return undefined;
    taken.add(file);
    return file;
  });
}
