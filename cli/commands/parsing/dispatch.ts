/** Parses a command line, and runs the command that it names. */
import { ExitCode } from '../../harness/exit-codes.js';
import { COMMANDS } from '../all.js';
import { splitCommandLine } from './command-line.js';
import { parseFast } from './fast-parser.js';
import { COMPLETION_REQUEST, parseWithYargs } from './yargs-parser.js';

/** Returns the exit code. */
export async function runCommandLine(words: string[], signal: AbortSignal): Promise<number> {
  // For tab completion the shell passes unfinished words, such as `--`, which must not be split off.
  if (words[0] === COMPLETION_REQUEST)
    return parseWithYargs(COMMANDS, words).then(() => ExitCode.success);
  const { commandWords, ...passedOn } = splitCommandLine(words, COMMANDS);
  const parsed =
    parseFast(COMMANDS, commandWords) ?? (await parseWithYargs(COMMANDS, commandWords));
  return (await parsed?.command.run(parsed.values, { ...passedOn, signal })) ?? ExitCode.success;
}
