/** Reads a plain and correct command line. Loading yargs would take as long as running a lab. */
import { parseArgs, type ParseArgsConfig } from 'node:util';
import type { Call, Command } from '../command.js';

/** Returns undefined for whatever needs yargs: help, a mistake, or an unusual spelling. */
export function parsePlainly(commands: Command[], [name, ...words]: string[]): Call | undefined {
  const command = commands.find((each) => each.name === name);
  if (!command || words.includes('help')) return undefined;
  try {
    const { values, positionals } = parseArgs({
      args: words.map((word) => word.replace(/^(-\w)=(?=.)/, '$1')),
      options: describeOptions(command),
      allowPositionals: true,
    });
    return readValues(command, values, positionals);
  } catch {
    return undefined;
  }
}

function describeOptions({ options }: Command): ParseArgsConfig['options'] {
  return Object.fromEntries(
    Object.entries(options).map(([name, { type, alias }]) => [
      name,
      {
        type: type === 'boolean' ? type : 'string',
        multiple: true,
        ...(alias && { short: alias }),
      },
    ]),
  );
}

function readValues(
  command: Command,
  given: Record<string, unknown>,
  positionals: string[],
): Call | undefined {
  const { operand, options } = command;
  if (!operand?.array && positionals.length > (operand ? 1 : 0)) return undefined;
  const values: Call['values'] = operand
    ? { [operand.name]: (operand.array ? positionals : positionals[0]) ?? operand.default }
    : {};
  for (const [name, [value, ...repeats]] of Object.entries(given) as [string, string[]][]) {
    const { choices, conflicts = [], coerce } = options[name] ?? {};
    const isDoubtful = repeats.length > 0 || value === '=' || /^["']/.test(String(value));
    if (isDoubtful || choices?.includes(value) === false) return undefined;
    if (conflicts.some((other) => other in given)) return undefined;
    values[name] = coerce ? coerce(value) : value;
  }
  return { command, values };
}
