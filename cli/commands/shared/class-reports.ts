/** What `check` and `merge` share: the report options, writing the reports, and the exit code. */
import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import type { ClassOptions } from '../../grading/check.js';
import type { CheckReport } from '../../grading/result.js';
import { forLogs, hasHiddenDetails } from '../../grading/student-view.js';
import { ExitCode } from '../../harness/exit-codes.js';
import { nonEmptyText } from '../parsing/option-values.js';
import { asJson } from '../../support/text-layout.js';
import {
  COURSE_OPTIONS,
  type CourseFiles,
  prepareCourseFiles,
  requireFitForClass,
  writeCourseFiles,
} from './course-files.js';
import { say } from './messages.js';
import { JSON_OPTION, prepareReportFiles, print, writeReport } from './report-files.js';
import type { OptionValues } from '../command.js';

type Formatter = (report: CheckReport) => string;

const FORMAT_OPTIONS = {
  json: JSON_OPTION,
  junit: { read: nonEmptyText, describe: 'Write it as JUnit XML' },
  csv: { read: nonEmptyText, describe: 'Write it as CSV, for a spreadsheet' },
  gradescope: { read: nonEmptyText, describe: "Write it as Gradescope's results.json" },
  html: {
    read: nonEmptyText,
    describe: 'Write it as a web page, with a sortable table of the class',
  },
} as const;

export const REPORT_OPTIONS = {
  ...FORMAT_OPTIONS,
  ...COURSE_OPTIONS,
  'show-hidden': {
    type: 'boolean',
    describe: "Put hidden tests' details into the terminal, JUnit and GitHub's reports",
  },
} as const;

type Format = keyof typeof FORMAT_OPTIONS;

/** A format's library is loaded only if that report is wanted. */
const FORMATTERS: Record<Format, () => Promise<Formatter>> = {
  json: () => Promise.resolve(asJson),
  junit: async () => (await import('../../grading/reports/junit.js')).junitReport,
  csv: async () => (await import('../../grading/reports/csv.js')).csvReport,
  gradescope: async () => (await import('../../grading/reports/gradescope.js')).gradescopeReport,
  html: async () => (await import('../../pages/check.js')).htmlReport,
};

export interface Targets {
  reports: { format: Format; file: string }[];
  course: CourseFiles;
  showsHidden: boolean;
}

/**
 * Lists what was asked for, and checks that it can be written, so that a long run is not wasted.
 * @param inputs What nothing may replace: the shards' reports, or the submissions and the spec.
 */
export async function prepareTargets(
  options: OptionValues<typeof REPORT_OPTIONS>,
  inputs: { reports?: string[]; source?: ClassOptions },
): Promise<Targets> {
  const { roster, gradebook, feedback } = options;
  const { source } = inputs;
  const reports = (Object.keys(FORMAT_OPTIONS) as Format[]).flatMap((format) => {
    const file = options[format];
    return file ? [{ format, file }] : [];
  });
  const files = [...reports.map(({ file }) => file), gradebook];
  const kept = {
    'the roster': roster,
    'the spec': source?.specFile,
    'what is checked': source?.place,
  };
  for (const file of [...files, feedback])
    for (const [role, input] of Object.entries(kept))
      if (file && input && isSameFile(file, input))
        throw new UsageError(`${file} is ${role}, and will not be overwritten`);
  if (feedback && files.some((file) => file && path.resolve(file) === path.resolve(feedback)))
    throw new UsageError('two reports cannot go to the same place');

  const course = { ...(await prepareCourseFiles(options)), source };
  prepareReportFiles(files, inputs.reports);
  if (source) await requireFitForClass(course, source);
  return { reports, course, showsHidden: options['show-hidden'] ?? false };
}

/** Also through a link, or by a name in another case. */
function isSameFile(left: string, right: string): boolean {
  const [one, other] = [left, right].map((file) => {
    if (!fs.existsSync(file)) return undefined;
    const { dev, ino } = fs.statSync(file, { bigint: true });
    // Some network drives give every file the number 0.
    return ino ? `${dev}:${ino}` : fs.realpathSync.native(file);
  });
  return one !== undefined && one === other;
}

/** Writes the reports and the summary, and returns the exit code. */
export async function writeClassReports(
  report: CheckReport,
  { reports, course, showsHidden }: Targets,
  signal: AbortSignal,
): Promise<number> {
  // In CI, students may read the log and the JUnit file.
  const logged = showsHidden ? report : forLogs(report);
  for (const { format, file } of reports)
    await writeReport(file, (await FORMATTERS[format]())(format === 'junit' ? logged : report));
  const isOutputTaken = [...reports, course.gradebook].some((target) => target?.file === '-');
  await printSummary(logged, isOutputTaken ? 'stderr' : 'stdout');
  if (!showsHidden && report.submissions.some(hasHiddenDetails))
    say('some details are for the teacher only; --show-hidden, --html and --json give them');
  for (const message of await writeCourseFiles(report, course, signal)) say(message);
  const verdicts = report.submissions.map(({ verdict }) => verdict);
  if (verdicts.includes('internal-error')) return ExitCode.usage;
  return verdicts.every((verdict) => verdict === 'pass')
    ? ExitCode.success
    : ExitCode.programAtFault;
}

async function printSummary(report: CheckReport, stream: 'stdout' | 'stderr'): Promise<void> {
  const { GITHUB_ACTIONS, GITHUB_STEP_SUMMARY } = process.env;
  const { githubAnnotations, githubSummary } = await import('../../grading/reports/github.js');
  const { terminalReport } = await import('../../grading/reports/terminal.js');
  await print(
    stream,
    (GITHUB_ACTIONS === 'true' ? githubAnnotations(report) : '') + terminalReport(report),
  );
  if (GITHUB_STEP_SUMMARY) fs.appendFileSync(GITHUB_STEP_SUMMARY, githubSummary(report));
}
