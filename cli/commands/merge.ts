import { UsageError } from '../../runtime-wasm/usage-error.js';
import {
  deliver,
  prepareTargets,
  REPORT_OPTIONS,
  type ReportOptions,
} from './shared/class-reports.js';
import type { Command } from './command.js';

interface Options extends ReportOptions {
  reports: string[] | undefined;
}

export const mergeCommand: Command<Options> = {
  name: 'merge',
  describe: 'Join the reports of check --shard into one for the class',
  operand: { name: 'reports', array: true, describe: 'The JSON report of every shard' },
  options: REPORT_OPTIONS,
  examples: [['$0 merge shards/*.json --csv grades.csv', '']],

  async run(options, invocation) {
    const { reports = [] } = options;
    const stray = invocation.compilerFlags[0] ?? invocation.programArgs[0];
    if (stray !== undefined) throw new UsageError(`${stray} has no use here`);
    const targets = prepareTargets(options, reports);
    const { mergeReports } = await import('../grading/shards/merge.js');
    return deliver(mergeReports(reports), targets);
  },
};
