import { UsageError } from '../../runtime-wasm/usage-error.js';
import { writeClassReports, prepareTargets, REPORT_OPTIONS } from './shared/class-reports.js';
import { defineCommand } from './command.js';

export const mergeCommand = defineCommand({
  name: 'merge',
  describe: 'Join the reports of check --shard into one for the class',
  operand: { name: 'reports', array: true, describe: 'The JSON report of every shard' },
  options: REPORT_OPTIONS,
  examples: [
    ['$0 merge shards/*.json --csv grades.csv', ''],
    ['$0 merge shards/*.json --roster sheet.csv --gradebook grades.csv', ''],
  ],

  async run(options, invocation) {
    const { reports } = options;
    const extra = invocation.compilerFlags[0] ?? invocation.programArgs[0];
    if (extra !== undefined) throw new UsageError(`${extra} has no use here`);
    const targets = await prepareTargets(options, { reports });
    const { mergeReports } = await import('../grading/shards/merge.js');
    return writeClassReports(mergeReports(reports), targets, invocation.signal);
  },
});
