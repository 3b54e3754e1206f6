/** From the words of a command line to the command that they name. */
import { splitCommandLine } from './command-line.js';
import { COMMANDS } from '../all.js';
import { ExitCode } from '../../harness/exit-codes.js';
import { parseFully } from './full-parser.js';
import { parsePlainly } from './fast-parser.js';

/** Returns the exit code. */
export async function runCommandLine(words: string[], signal: AbortSignal): Promise<number> {
  // The shell asks about words that are not finished, such as `--`.
  if (words[0] === '--get-yargs-completions')
    return parseFully(COMMANDS, words).then(() => ExitCode.success);
  const { own, ...passedOn } = splitCommandLine(words, COMMANDS);
  const call = parsePlainly(COMMANDS, own) ?? (await parseFully(COMMANDS, own));
  return (
    (await call?.command.run(call.values as never, { ...passedOn, signal })) ?? ExitCode.success
  );
}
