/** What `check` and `merge` share: the options for reports, their writing, and the exit code. */
import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import type { CheckReport } from '../../grading/result.js';
import { ExitCode } from '../../harness/exit-codes.js';
import { nonEmptyText } from '../parsing/option-values.js';
import { asJson } from '../../support/text-layout.js';
import { prepareReportFile, print, writeReport } from './report-files.js';
import type { Command } from '../command.js';

interface Format {
  describe: string;
  /** Each format's library is loaded only if that report is wanted. */
  load(): Promise<(report: CheckReport) => string>;
}

/** Each is an option of both commands. */
const FORMATS = {
  json: {
    describe: 'Write the report to this file; - is standard output',
    load: () => Promise.resolve(asJson),
  },
  junit: {
    describe: 'Write it as JUnit XML',
    load: async () => (await import('../../grading/reports/junit.js')).junitReport,
  },
  csv: {
    describe: 'Write it as CSV, for a gradebook',
    load: async () => (await import('../../grading/reports/csv.js')).csvReport,
  },
  gradescope: {
    describe: "Write it as Gradescope's results.json",
    load: async () => (await import('../../grading/reports/gradescope.js')).gradescopeReport,
  },
  html: {
    describe: 'Write it as a page, with a sortable table of the class',
    load: async () => (await import('../../pages/check.js')).htmlReport,
  },
} satisfies Record<string, Format>;

export type ReportOptions = Record<keyof typeof FORMATS, string | undefined>;

export interface Target {
  format: Format;
  file: string;
}

export const REPORT_OPTIONS: Command['options'] = Object.fromEntries(
  Object.entries(FORMATS).map(([name, { describe }]) => [
    name,
    { type: 'string', coerce: nonEmptyText(`--${name}`), describe },
  ]),
);

/** @param inputs Files that no report may replace. */
export function prepareTargets(options: ReportOptions, inputs: string[] = []): Target[] {
  const targets = Object.entries(FORMATS).flatMap(([name, format]) => {
    const file = options[name as keyof ReportOptions];
    return file ? [{ format, file }] : [];
  });
  if (new Set(targets.map(({ file }) => path.resolve(file))).size < targets.length)
    throw new UsageError('two reports cannot go to the same place');
  for (const { file } of targets) {
    if (inputs.some((input) => path.resolve(input) === path.resolve(file)))
      throw new UsageError(`${file} is among the reports to read, and will not be overwritten`);
    prepareReportFile(file);
  }
  return targets;
}

/** Writes the reports and the summary, and returns the exit code. */
export async function deliver(report: CheckReport, targets: Target[]): Promise<number> {
  for (const { format, file } of targets) await writeReport(file, (await format.load())(report));
  await summarise(report, targets.some(({ file }) => file === '-') ? 'stderr' : 'stdout');
  const verdicts = report.submissions.map(({ verdict }) => verdict);
  if (verdicts.includes('internal-error')) return ExitCode.usage;
  return verdicts.every((verdict) => verdict === 'pass')
    ? ExitCode.success
    : ExitCode.programAtFault;
}

async function summarise(report: CheckReport, stream: 'stdout' | 'stderr'): Promise<void> {
  const { GITHUB_ACTIONS, GITHUB_STEP_SUMMARY } = process.env;
  const { githubAnnotations, githubSummary } = await import('../../grading/reports/github.js');
  const { terminalReport } = await import('../../grading/reports/terminal.js');
  await print(
    stream,
    (GITHUB_ACTIONS === 'true' ? githubAnnotations(report) : '') + terminalReport(report),
  );
  if (GITHUB_STEP_SUMMARY) fs.appendFileSync(GITHUB_STEP_SUMMARY, githubSummary(report));
}
