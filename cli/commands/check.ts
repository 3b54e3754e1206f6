import { UsageError } from '../../runtime-wasm/usage-error.js';
import type { CheckOptions } from '../grading/check.js';
import { parseShard, type Shard } from '../grading/shards/shard.js';
import type { Layout } from '../grading/intake/submissions.js';
import { say } from './shared/messages.js';
import { count, nonEmptyText } from './parsing/option-values.js';
import { showStatus, sysrootProgress } from './shared/progress.js';
import { oneLine } from '../support/text-layout.js';
import {
  deliver,
  prepareTargets,
  REPORT_OPTIONS,
  type ReportOptions,
} from './shared/class-reports.js';
import type { Command } from './command.js';

interface Options extends ReportOptions {
  place: string | undefined;
  spec: string | undefined;
  as: Layout | undefined;
  jobs: number | undefined;
  fresh: boolean | undefined;
  shard: Shard | undefined;
}

export const checkCommand: Command<Options> = {
  name: 'check',
  describe: "Check a class's submissions, or one, against a lab spec",
  operand: {
    name: 'place',
    describe: 'A folder with a sub-folder, zip or file for each student; or one submission',
  },
  options: {
    spec: {
      type: 'string',
      coerce: nonEmptyText('--spec'),
      describe: 'The lab spec; omp-wasm init writes one',
    },
    as: {
      choices: ['class', 'single'] as const,
      describe: 'What the folder is',
      defaultDescription: 'told from its files',
    },
    jobs: {
      type: 'string',
      coerce: count('--jobs'),
      describe: 'How many to check at once',
      defaultDescription: 'one for each core',
    },
    fresh: { type: 'boolean', describe: 'Ignore the results of earlier checks' },
    shard: {
      type: 'string',
      coerce: (given: string | string[]) => parseShard([given].flat().at(-1) ?? ''),
      describe: 'Check only part I/N of the class; omp-wasm merge joins the parts',
      defaultDescription: "all, or the task's part in a SLURM array",
    },
    ...REPORT_OPTIONS,
  },
  examples: [['$0 check submissions --spec lab.yaml --csv grades.csv', '']],

  async run(options, invocation) {
    const { place, spec: specFile, as: layout, jobs, fresh, shard = 'slurm' } = options;
    if (!place)
      throw new UsageError(
        'name the folder of submissions, as in: omp-wasm check submissions --spec lab.yaml',
      );
    const stray = invocation.compilerFlags[0] ?? invocation.programArgs[0];
    if (stray !== undefined)
      throw new UsageError(`${stray} has no use here; flags and arguments go in the spec`);
    const targets = prepareTargets(options);

    const { check } = await import('../grading/check.js');
    const report = await check({
      place,
      specFile,
      layout,
      jobs,
      fresh,
      shard,
      signal: invocation.signal,
      onProgress: sysrootProgress(),
      onResult: showProgress,
    }).finally(() => showStatus(''));
    return deliver(report, targets);
  },
};

const showProgress: CheckOptions['onResult'] = ({ name, verdict }, { done, total, wasCached }) => {
  const text = `[${done}/${total}] ${verdict}: ${oneLine(name)}${wasCached ? ' (cached)' : ''}`;
  if (process.stderr.isTTY) showStatus(`omp-wasm: ${text}`);
  else say(text);
};
