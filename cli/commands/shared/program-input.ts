/** A program's arguments and standard input. PowerShell drops `--` and has no `<`, so each has an option too. */
import fs from 'node:fs';
import { describeFileError } from '../../../runtime-wasm/node/file-errors.js';
import { processTerminal } from '../../../runtime-wasm/node/terminal.js';
import type { Terminal } from '../../../runtime-wasm/supervisor/job.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import type { InputSource } from '../../../runtime-wasm/wasi/descriptor.js';
import { cleanText } from '../../grading/spec/clean-text.js';
import { inputSourceOf } from '../../harness/run-choices.js';
import { formatBytes } from '../../support/quantities.js';
import type { Invocation, OptionValues } from '../command.js';
import { allWords, nonEmptyText } from '../parsing/option-values.js';
import { say } from './messages.js';
import { showStatus } from './progress.js';

const MAX_INPUT_BYTES = 256 << 20;

export const INPUT_OPTIONS = {
  args: { read: allWords, describe: "The program's arguments, in place of the words after --" },
  stdin: { read: nonEmptyText, describe: 'The file to give the program as its input' },
} as const;

type InputChoices = OptionValues<typeof INPUT_OPTIONS>;

export function programArgsOf({ args }: InputChoices, { programArgs }: Invocation): string[] {
  if (args && programArgs.length > 0)
    throw new UsageError("give the program's arguments with --args or after --, not both");
  return args ?? programArgs;
}

export function terminalOf({ stdin }: InputChoices): Terminal {
  const terminal = processTerminal();
  if (stdin === undefined) return terminal;
  const isInteractive = { ...terminal.isInteractive, stdin: false };
  return { ...terminal, isInteractive, input: inputSourceOf(readInput(stdin)) };
}

/** For the commands that hide the program's prompts. `prompt` is shown when it reads from a keyboard. */
export function standardInput(choices: InputChoices, prompt: string): InputSource {
  const { input, isInteractive } = terminalOf(choices);
  return () => {
    showStatus('');
    if (isInteractive.stdin) say(prompt);
    return input();
  };
}

/** Text is read as a lab spec's files are, so that the program gets what it would get in `check`. */
function readInput(file: string): Uint8Array {
  let bytes;
  try {
    const status = fs.statSync(file);
    bytes = status.isFile() && status.size <= MAX_INPUT_BYTES && fs.readFileSync(file);
  } catch (error) {
    throw new UsageError(`cannot read ${file}: ${describeFileError(error)}`);
  }
  if (!bytes)
    throw new UsageError(
      `--stdin needs a file of at most ${formatBytes(MAX_INPUT_BYTES)}, and ${file} is not one`,
    );
  const cleaned = cleanText(bytes);
  if (!cleaned.equals(bytes))
    say(`${file} is read as it would be saved on Linux: in UTF-8, with no \\r`);
  return cleaned;
}
