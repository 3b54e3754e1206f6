/** What goes back to the course system from `check` and `merge`: the gradebook and the feedback. */
import path from 'node:path';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import type { ClassOptions } from '../../grading/check.js';
import type { Roster } from '../../grading/gradebook/roster.js';
import type { CheckReport } from '../../grading/result.js';
import { oneLine } from '../../support/text-layout.js';
import type { OptionValues } from '../command.js';
import { nonEmptyText, positiveNumber } from '../parsing/option-values.js';
import { writeReport } from './report-files.js';

export const COURSE_OPTIONS = {
  roster: {
    read: nonEmptyText,
    describe: 'The sheet of grades that you downloaded from Moodle, Canvas or Blackboard',
  },
  gradebook: {
    read: nonEmptyText,
    describe: 'Write the roster, with the grades filled in, to this file',
  },
  'grade-column': {
    read: nonEmptyText,
    describe: "The roster's column for the grade: its title or its number",
    defaultDescription: 'the only one',
  },
  'id-column': {
    read: nonEmptyText,
    describe: "The roster's column with each submission's name or id",
    defaultDescription: 'found by its header',
  },
  'max-grade': {
    read: positiveNumber,
    describe: 'The grade for full points',
    defaultDescription: "the roster's maximum",
  },
  'replace-grades': { type: 'boolean', describe: 'Replace the grades that the roster already has' },
  feedback: {
    read: nonEmptyText,
    describe: 'Write a page for each student into this folder, or this .zip for Moodle',
  },
} as const;

const ROSTER_FLAGS = [
  'gradebook',
  'grade-column',
  'id-column',
  'max-grade',
  'replace-grades',
] as const;

export interface CourseFiles {
  gradebook?: { file: string; roster: Roster; replaceGrades?: boolean };
  feedback?: string;
  /** Absent for `merge`, which has no submissions. */
  source?: ClassOptions;
}

/** Reads the roster, and checks that the feedback can be written. */
export async function prepareCourseFiles(
  options: OptionValues<typeof COURSE_OPTIONS>,
): Promise<CourseFiles> {
  const { roster: sheet, gradebook: file, feedback } = options;
  const stray = ROSTER_FLAGS.find((flag) => options[flag] !== undefined);
  if (stray && !sheet)
    throw new UsageError(`--${stray} needs --roster SHEET, the sheet from your course system`);
  if (sheet && !file)
    throw new UsageError('--roster needs --gradebook FILE, for the filled-in sheet');
  if (file && /\.(xlsx|ods)$/i.test(file))
    throw new UsageError(`the gradebook is a text file like the roster, so it cannot be ${file}`);
  if (feedback === '-') throw new UsageError('--feedback needs a folder or a .zip, not -');
  if (feedback) (await import('../../pages/feedback/feedback.js')).prepareFeedback(feedback);
  if (!sheet || !file) return { feedback };

  const { readRoster } = await import('../../grading/gradebook/roster.js');
  const roster = await readRoster(sheet, {
    gradeColumn: options['grade-column'],
    idColumn: options['id-column'],
    maxGrade: options['max-grade'],
  });
  return { gradebook: { file, roster, replaceGrades: options['replace-grades'] }, feedback };
}

/** Refuses, before anybody is judged, the roster of another class, and feedback among the submissions. */
export async function requireFitForClass(
  { gradebook, feedback }: CourseFiles,
  source: ClassOptions,
): Promise<void> {
  const isInside =
    feedback !== undefined &&
    (path.resolve(feedback) + path.sep).startsWith(path.join(path.resolve(source.place), path.sep));
  if (!gradebook && !isInside) return;
  const { submissions } = await (await import('../../grading/class-files.js')).listClass(source);
  if (isInside && submissions.some((submission) => submission.path !== source.place))
    throw new UsageError(
      `${feedback} is among the submissions, where the next check would take it for one. Give --feedback another place`,
    );
  if (gradebook)
    (await import('../../grading/gradebook/gradebook.js')).requireSameClass(
      gradebook.roster,
      submissions,
    );
}

/** Returns what to tell the teacher. */
export async function writeCourseFiles(
  report: CheckReport,
  { gradebook, feedback, source }: CourseFiles,
  signal: AbortSignal,
): Promise<string[]> {
  const messages = [];
  if (gradebook) {
    const { fillGradebook } = await import('../../grading/gradebook/gradebook.js');
    const { gradebookSummary } = await import('../../grading/gradebook/summary.js');
    const filled = fillGradebook(gradebook.roster, report, gradebook);
    await writeReport(gradebook.file, filled.bytes);
    messages.push(
      gradebookSummary(gradebook.file === '-' ? 'The gradebook' : gradebook.file, filled),
    );
  }
  if (feedback) {
    const { writeFeedback } = await import('../../pages/feedback/feedback.js');
    const files = await writeFeedback(report, feedback, {
      ...source,
      roster: gradebook?.roster,
      signal,
    });
    const others = files.filter(({ isForMoodle }) => !isForMoodle).map(({ name }) => oneLine(name));
    messages.push(
      `${feedback} has ${files.length} ${files.length === 1 ? 'page' : 'pages'} of feedback.` +
        (others.length > 0 && others.length < files.length
          ? ` Moodle will skip those with no id: ${others.join(', ')}.`
          : ''),
    );
  }
  return messages;
}
