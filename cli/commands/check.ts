import path from 'node:path';
import { UsageError } from '../../runtime-wasm/usage-error.js';
import type { CheckOptions } from '../grading/check.js';
import { NOT_FOR_A_SHARD, parseShard, slurmShard } from '../grading/shards/shard.js';
import { BUILD_OPTIONS } from './shared/build-options.js';
import { say } from './shared/messages.js';
import { count, nonEmptyText } from './parsing/option-values.js';
import { showStatus, sysrootProgress } from './shared/progress.js';
import { oneLine } from '../support/text-layout.js';
import { writeClassReports, prepareTargets, REPORT_OPTIONS } from './shared/class-reports.js';
import { isToolchainName } from '../toolchain/host/node/toolchain-names.js';
import { defineCommand } from './command.js';

export const checkCommand = defineCommand({
  name: 'check',
  describe: "Check a class's submissions, or one, against a lab spec",
  operand: {
    name: 'place',
    describe:
      "A course system's export, or a folder with a sub-folder, zip or file for each student; or one submission",
  },
  options: {
    spec: {
      read: nonEmptyText,
      describe: 'The lab spec; omp-wasm init writes one',
    },
    as: {
      choices: ['class', 'single'],
      describe: 'Whether the folder holds a class or a single submission',
      defaultDescription: 'guessed from its files',
    },
    jobs: {
      read: count,
      describe: 'How many submissions to check at once',
      defaultDescription: 'one for each core',
    },
    fresh: { type: 'boolean', describe: 'Check again, and ignore the cached results' },
    shard: {
      read: (given: string[]) => parseShard(given.at(-1) ?? ''),
      describe: 'Check only part I/N of the class; omp-wasm merge joins the parts',
      defaultDescription: "all, or this task's part in a SLURM job array",
    },
    toolchain: BUILD_OPTIONS.toolchain,
    ...REPORT_OPTIONS,
  },
  examples: [
    ['$0 check submissions --spec lab.yaml --csv grades.csv', ''],
    [
      '$0 check export.zip --spec lab.yaml --roster sheet.csv --gradebook grades.csv --feedback feedback.zip',
      '',
    ],
  ],

  async run(options, invocation) {
    const { place, spec: specFile, as: layout, jobs, fresh, shard = 'slurm' } = options;
    if (!place)
      throw new UsageError(
        'name the folder of submissions, as in: omp-wasm check submissions --spec lab.yaml',
      );
    const extra = invocation.compilerFlags[0] ?? invocation.programArgs[0];
    if (extra !== undefined)
      throw new UsageError(`${extra} has no use here; flags and arguments go in the spec`);
    if (options.gradebook && (shard !== 'slurm' || slurmShard()))
      throw new UsageError(NOT_FOR_A_SHARD);
    const targets = await prepareTargets(options, { source: { place, specFile, layout } });

    if (options.toolchain) useToolchainEverywhere(options.toolchain);
    const { check } = await import('../grading/check.js');
    const report = await check({
      place,
      specFile,
      layout,
      jobs,
      fresh,
      showHidden: options['show-hidden'],
      shard,
      signal: invocation.signal,
      onProgress: sysrootProgress(),
      onWarning: (text) => say(`warning: ${oneLine(text)}`),
      onResult: showProgress,
    }).finally(() => showStatus(''));
    return writeClassReports(report, targets, invocation.signal);
  },
});

/** The variable reaches every build, in the judging processes too. Those build in other folders. */
function useToolchainEverywhere(choice: string): void {
  process.env.OMP_WASM_TOOLCHAIN = isToolchainName(choice) ? choice : path.resolve(choice);
}

const showProgress: CheckOptions['onResult'] = (
  { name, verdict, review },
  { done, total, wasCached },
) => {
  const text = `[${done}/${total}] ${verdict}: ${oneLine(name)}${review ? ' (to review)' : ''}${wasCached ? ' (cached)' : ''}`;
  if (process.stderr.isTTY) showStatus(`omp-wasm: ${text}`);
  else say(text);
};
