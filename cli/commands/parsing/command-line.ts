/** Separates gcc's flags and the program's arguments from the words that omp-wasm must parse. */
import { expectsValue, isCompilerFlag } from '../../toolchain/flags.js';
import type { Command, Invocation } from '../command.js';

export interface CommandLine extends Omit<Invocation, 'signal'> {
  /** The command's name, operands and options. An option is joined to its value by `=`. */
  commandWords: string[];
}

export function splitCommandLine(words: readonly string[], commands: Command[]): CommandLine {
  // A value after one of these is never a compiler flag, even if it looks like `-1`.
  const withValue = commands
    .flatMap(({ options }) => Object.entries(options))
    .filter(([, option]) => !('type' in option))
    .flatMap(([name, { alias }]) => [`--${name}`, ...(alias ? [`-${alias}`] : [])]);
  const line: CommandLine = { commandWords: [], compilerFlags: [], programArgs: [] };
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') {
      line.programArgs = rest.splice(0);
    } else if (withValue.includes(word) && rest.length > 0) {
      line.commandWords.push(`${word}=${rest.shift() ?? ''}`);
    } else if (isCompilerFlag(word)) {
      line.compilerFlags.push(word, ...(expectsValue(word) ? rest.splice(0, 1) : []));
    } else {
      const hasJoinedValue = withValue.includes(word.slice(0, 2)) && /^..[^=]/.test(word);
      line.commandWords.push(hasJoinedValue ? `${word.slice(0, 2)}=${word.slice(2)}` : word);
    }
  }
  return line;
}
