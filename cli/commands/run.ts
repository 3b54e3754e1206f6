import { describeFileError } from '../../runtime-wasm/node/file-errors.js';
import { UsageError } from '../../runtime-wasm/usage-error.js';
import { ExitCode } from '../harness/exit-codes.js';
import { formatCrash, formatDeadlock } from '../harness/failure-text.js';
import { say } from './shared/messages.js';
import { isModuleFile, moduleNameFor, newestModule, readModule } from '../harness/module-files.js';
import { run, type RunResult } from '../harness/run.js';
import {
  BUILD_OPTIONS,
  buildAndReport,
  COMPILER_FLAGS_HELP,
  type BuildChoices,
} from './shared/build-options.js';
import { defineCommand, type Invocation } from './command.js';
import { terminalOf } from './shared/program-input.js';
import { RUN_OPTIONS, runOptionsOf } from './shared/run-options.js';

export const runCommand = defineCommand({
  name: 'run',
  describe: 'Run a module, or build sources and run them; its arguments follow --',
  operand: {
    name: 'program',
    array: true,
    defaultDescription: 'the newest module in this folder',
    describe: 'A module, source files, or a folder of them',
  },
  options: {
    ...RUN_OPTIONS,
    ...BUILD_OPTIONS,
  },
  examples: [
    ['$0 run hello.c --threads 8', ''],
    ['$0 run pi.wasm --timeout 10 -- 1000000', ''],
  ],
  epilogue: COMPILER_FLAGS_HELP,

  async run(options, invocation) {
    const choices = { ...runOptionsOf(options, invocation), terminal: terminalOf(options) };
    const program = await obtainModule(options.program, options, invocation);
    const result = await run({ ...program, ...choices });
    explain(result, options.timeout);
    return result.exitCode;
  },
});

async function obtainModule(
  files: string[],
  choices: BuildChoices,
  invocation: Invocation,
): Promise<{ module: Uint8Array; name: string }> {
  const [first = newestModule('.'), ...others] = files;
  if (!isModuleFile(first)) {
    const { module } = await buildAndReport(files, choices, invocation);
    return { module, name: moduleNameFor(files) };
  }
  const extra = others[0] ?? invocation.compilerFlags[0];
  if (extra !== undefined) {
    throw new UsageError(
      `${first} is built already, so ${extra} has no use; the program's arguments go after --`,
    );
  }
  if (files.length === 0) say(`running ${first}`);
  return { module: readModule(first), name: first };
}

function explain({ outcome, exitCode }: RunResult, timeout = 0): void {
  if (outcome.kind === 'crash') say(formatCrash(outcome.crash));
  if (outcome.kind === 'deadlock') say(formatDeadlock(outcome.deadlock));
  if (outcome.kind === 'timeout') say(`the program was stopped at its time limit of ${timeout} s`);
  if (outcome.kind === 'output-failed') {
    const reason =
      exitCode === ExitCode.closedPipe ? 'the pipe was closed' : describeFileError(outcome.error);
    say(`the program was stopped, as its output cannot be written: ${reason}`);
  }
}
