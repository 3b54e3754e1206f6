/**
 * Parses an ordinary, correct command line without yargs, which takes as long to load as a small
 * program takes to run. Whatever it accepts, it must parse exactly as yargs does.
 */
import { parseArgs, type ParseArgsConfig } from 'node:util';
import type { Command, ParsedCommand } from '../command.js';
import { readOption } from './option-values.js';

/** yargs reads `help` as a request for help, and `true` or `false` as the value of a switch. */
const SPECIAL_WORDS = ['help', 'true', 'false'];

/** Returns undefined for whatever needs yargs: help, a mistake, or an unusual spelling. */
export function parseFast(
  commands: Command[],
  [name, ...words]: string[],
): ParsedCommand | undefined {
  const command = commands.find((each) => each.name === name);
  if (!command || words.some((word) => SPECIAL_WORDS.includes(word))) return undefined;
  try {
    const { values, positionals } = parseArgs({
      args: words.map((word) => word.replace(/^(-\w)=(?=.)/, '$1')),
      options: parseArgsOptions(command),
      allowPositionals: true,
    });
    return readValues(command, values, positionals);
  } catch {
    // yargs finds the same mistake, and explains it.
    return undefined;
  }
}

function parseArgsOptions({ options }: Command): ParseArgsConfig['options'] {
  return Object.fromEntries(
    Object.entries(options).map(([name, option]) => [
      name,
      {
        type: 'type' in option ? option.type : 'string',
        multiple: true,
        ...(option.alias && { short: option.alias }),
      },
    ]),
  );
}

function readValues(
  command: Command,
  given: Partial<Record<string, unknown[]>>,
  positionals: string[],
): ParsedCommand | undefined {
  const { operand, options } = command;
  if (!operand?.array && positionals.length > (operand ? 1 : 0)) return undefined;
  const values: ParsedCommand['values'] = operand
    ? { [operand.name]: operand.array ? positionals : (positionals[0] ?? operand.default) }
    : {};
  for (const [name, option] of Object.entries(options)) {
    const uses = given[name];
    if (!uses) continue;
    // yargs strips quotes from a value, and reads `-o==` differently.
    if (uses.some((value) => value === '=' || /^["']/.test(String(value)))) return undefined;
    if ('choices' in option && !uses.every((value) => option.choices.includes(String(value))))
      return undefined;
    if (option.conflicts?.some((other) => other in given)) return undefined;
    values[name] = readOption(name, option, uses);
  }
  return { command, values };
}
