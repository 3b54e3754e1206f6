/** The options of `run` and `trace`, which run a program with access to the user's real files. */
import { allTexts, byteSize, rankCount, seconds, threadCount } from '../parsing/option-values.js';
import type { RunOptions } from '../../harness/run.js';
import type { Invocation, OptionValues } from '../command.js';
import { INPUT_OPTIONS, programArgsOf } from './program-input.js';

export const RANKS_OPTION = {
  read: rankCount,
  describe: 'MPI ranks to start, each with its own team of threads',
  defaultDescription: '1',
} as const;

export const RUN_OPTIONS = {
  threads: {
    alias: 't',
    read: threadCount,
    describe: 'Threads in a team',
    defaultDescription: 'OMP_NUM_THREADS, or one for each core',
  },
  ranks: RANKS_OPTION,
  timeout: {
    read: seconds,
    describe: 'Stop the program after this many seconds',
  },
  memory: {
    read: byteSize,
    describe: "The program's memory limit, as in 256MB",
    defaultDescription: '4GB',
  },
  dir: {
    read: allTexts,
    describe: 'Let the program use the files in this folder too',
  },
  ...INPUT_OPTIONS,
} as const;

export function runOptionsOf(
  values: OptionValues<typeof RUN_OPTIONS>,
  invocation: Invocation,
): Omit<RunOptions, 'module'> {
  return {
    threads: values.threads,
    ranks: values.ranks,
    folders: values.dir,
    args: programArgsOf(values, invocation),
    signal: invocation.signal,
    timeoutSeconds: values.timeout,
    memoryBytes: values.memory,
    environment: process.env,
    onNotice: (text) => process.stderr.write(text),
  };
}
