/** What `check` and `merge` share: the report options, writing the reports, and the exit code. */
import fs from 'node:fs';
import type { CheckReport } from '../../grading/result.js';
import { forLogs, hasHiddenDetails } from '../../grading/student-view.js';
import { ExitCode } from '../../harness/exit-codes.js';
import { nonEmptyText } from '../parsing/option-values.js';
import { asJson } from '../../support/text-layout.js';
import { say } from './messages.js';
import { JSON_OPTION, prepareReportFiles, print, writeReport } from './report-files.js';
import type { OptionValues } from '../command.js';

type Formatter = (report: CheckReport) => string;

export const REPORT_OPTIONS = {
  json: JSON_OPTION,
  junit: { read: nonEmptyText, describe: 'Write it as JUnit XML' },
  csv: { read: nonEmptyText, describe: 'Write it as CSV, for a gradebook' },
  gradescope: { read: nonEmptyText, describe: "Write it as Gradescope's results.json" },
  html: {
    read: nonEmptyText,
    describe: 'Write it as a web page, with a sortable table of the class',
  },
} as const;

export const SHOW_HIDDEN_OPTION = {
  'show-hidden': {
    type: 'boolean',
    describe: "Put hidden tests' details into the terminal, JUnit and GitHub's reports",
  },
} as const;

type Format = keyof typeof REPORT_OPTIONS;

/** A format's library is loaded only if that report is wanted. */
const FORMATTERS: Record<Format, () => Promise<Formatter>> = {
  json: () => Promise.resolve(asJson),
  junit: async () => (await import('../../grading/reports/junit.js')).junitReport,
  csv: async () => (await import('../../grading/reports/csv.js')).csvReport,
  gradescope: async () => (await import('../../grading/reports/gradescope.js')).gradescopeReport,
  html: async () => (await import('../../pages/check.js')).htmlReport,
};

export interface Target {
  format: Format;
  file: string;
}

/**
 * Lists the reports that were asked for, and checks that they can be written.
 * @param inputs Files that no report may replace.
 */
export function prepareTargets(
  options: OptionValues<typeof REPORT_OPTIONS>,
  inputs?: string[],
): Target[] {
  const targets = (Object.keys(REPORT_OPTIONS) as Format[]).flatMap((format) => {
    const file = options[format];
    return file ? [{ format, file }] : [];
  });
  prepareReportFiles(
    targets.map(({ file }) => file),
    inputs,
  );
  return targets;
}

/** Writes the reports and the summary, and returns the exit code. */
export async function writeClassReports(
  report: CheckReport,
  targets: Target[],
  showsHidden = false,
): Promise<number> {
  // In CI, students may read the log and the JUnit file.
  const logged = showsHidden ? report : forLogs(report);
  for (const { format, file } of targets)
    await writeReport(file, (await FORMATTERS[format]())(format === 'junit' ? logged : report));
  await printSummary(logged, targets.some(({ file }) => file === '-') ? 'stderr' : 'stdout');
  if (!showsHidden && report.submissions.some(hasHiddenDetails))
    say('some details are for the teacher only; --show-hidden, --html and --json give them');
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
