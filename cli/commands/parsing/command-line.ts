/** Takes out of a command line what yargs must not see: gcc's flags, and the program's arguments. */
import type { Command } from '../command.js';
import { expectsValue, isCompilerFlag } from '../../toolchain/flags.js';

export interface CommandLine {
  own: string[];
  compilerFlags: string[];
  programArgs: string[];
}

export function splitCommandLine(words: readonly string[], commands: Command[]): CommandLine {
  // A value after one of these is never a compiler flag, even if it looks like `-1`.
  const withValue = commands
    .flatMap(({ options }) => Object.entries(options))
    .filter(([, { type }]) => type !== 'boolean')
    .flatMap(([name, { alias }]) => [`--${name}`, ...(alias ? [`-${alias}`] : [])]);
  const line: CommandLine = { own: [], compilerFlags: [], programArgs: [] };
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') {
      line.programArgs = rest.splice(0);
    } else if (withValue.includes(word) && rest.length > 0) {
      line.own.push(`${word}=${rest.shift() ?? ''}`);
    } else if (isCompilerFlag(word)) {
      line.compilerFlags.push(word, ...(expectsValue(word) ? rest.splice(0, 1) : []));
    } else {
      line.own.push(word.replace(/^(-[ot])(?=[^=])/, '$1='));
    }
  }
  return line;
}
