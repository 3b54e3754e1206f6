/** The options of the commands that run a program on the host's own files. */
import { byteSize, rankCount, seconds, threadCount } from '../parsing/option-values.js';
import type { RunOptions } from '../../harness/run.js';
import type { Command, Invocation } from '../command.js';

export interface RunValues {
  threads: number | undefined;
  ranks: number | undefined;
  timeout: number | undefined;
  memory: number | undefined;
  dir: string[] | undefined;
}

export const RANKS_OPTION = {
  type: 'string',
  coerce: rankCount('--ranks'),
  describe: 'MPI ranks to start, each with a team of its own',
  defaultDescription: '1',
} as const;

export const RUN_OPTIONS: Command['options'] = {
  threads: {
    alias: 't',
    type: 'string',
    coerce: threadCount('--threads'),
    describe: 'Threads in a team',
    defaultDescription: 'OMP_NUM_THREADS, or one for each core',
  },
  ranks: RANKS_OPTION,
  timeout: {
    type: 'string',
    coerce: seconds('--timeout'),
    describe: 'Stop the program after this many seconds',
  },
  memory: {
    type: 'string',
    coerce: byteSize('--memory'),
    describe: 'Limit its data, as in 256MB',
    defaultDescription: '4GB',
  },
  dir: {
    type: 'string',
    coerce: (given: string | string[]) => [given].flat(),
    describe: 'Let it use the files in another folder too',
  },
};

export function runChoicesOf(
  values: RunValues,
  { programArgs, signal }: Invocation,
): Omit<RunOptions, 'module'> {
  return {
    ...{
      threads: values.threads,
      ranks: values.ranks,
      folders: values.dir,
      args: programArgs,
      signal,
    },
    ...{ timeoutSeconds: values.timeout, memoryBytes: values.memory },
    environment: process.env,
    onNotice: (text) => process.stderr.write(text),
  };
}
