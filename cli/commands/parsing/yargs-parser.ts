/** Parses any command line with yargs, which also prints the help and explains mistakes. */
import fs from 'node:fs';
import path from 'node:path';
import type { Argv, Options } from 'yargs';
import { packageRoot } from '../../../runtime-wasm/node/package-root.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import type { Command, Option, ParsedCommand } from '../command.js';
import { readOption } from './option-values.js';

/** The first word when the shell asks how to complete a command line. */
export const COMPLETION_REQUEST = '--get-yargs-completions';

/** yargs drops an operand that is a lone `-`, so it gets this in its place. No real word has a NUL. */
const ESCAPED_DASH = '\0-';

const escapeDash = (word: string): string => (word === '-' ? ESCAPED_DASH : word);
const restoreDashes = (text: string): string => text.replaceAll(ESCAPED_DASH, '-');

/** Returns undefined if it has printed the help or the version. */
export async function parseWithYargs(
  commands: Command[],
  words: string[],
): Promise<ParsedCommand | undefined> {
  const { default: yargs } = await import('yargs');
  const parser = yargs(words[0] === COMPLETION_REQUEST ? words : words.map(escapeDash))
    .scriptName('omp-wasm')
    .usage('$0 <command>\n\nCompiles OpenMP programs to WebAssembly threads, and runs them.')
    .parserConfiguration({
      'parse-positional-numbers': false,
      'dot-notation': false,
      'boolean-negation': false,
    })
    .locale('en');
  let parsed: ParsedCommand | undefined;
  for (const command of commands) {
    const { operand } = command;
    parser.command(
      operand ? `${command.name} [${operand.name}${operand.array ? '..' : ''}]` : command.name,
      command.describe,
      (subparser) => declare(command, subparser),
      (argv) => void (parsed = { command, values: declaredValues(command, argv) }),
    );
  }
  const names = commands.map(({ name }) => name);
  const { closestMatch } = await import('leven');
  const suggest = (message: string): string => {
    const unknown = /^Unknown arguments?: ([^,]+)/.exec(message)?.[1] ?? '';
    const options = Object.keys(commands.find(({ name }) => name === words[0])?.options ?? {});
    const closest = unknown.length > 2 && closestMatch(unknown, options, { maxDistance: 2 });
    return closest ? `; did you mean --${closest}?` : '';
  };
  await parser
    .demandCommand(1, `name a command: ${names.slice(0, -1).join(', ')} or ${names.at(-1) ?? ''}`)
    .example([
      ['$0 run hello.c --threads 8', ''],
      ['$0 compare pi.c', ''],
      ['$0 diagnose lab.cpp', ''],
      ['$0 check submissions --spec lab.yaml', ''],
    ])
    .completion('completion', 'Print a script that completes commands in bash or zsh')
    .strict()
    .recommendCommands()
    .version(packageVersion())
    .alias('help', 'h')
    .exitProcess(false)
    .fail((message: string | null, error: Error | undefined) => {
      throw message === null
        ? (error as Error)
        : new UsageError(
            error ? message : `${restoreDashes(message)}${suggest(message)} (see omp-wasm --help)`,
          );
    })
    .parseAsync();
  return parsed;
}

function declare({ operand, options, examples, epilogue }: Command, parser: Argv): Argv {
  if (operand)
    parser.positional(operand.name, {
      type: 'string',
      ...(operand.array && { default: [] }),
      ...operand,
    });
  for (const [name, option] of Object.entries(options))
    parser.option(name, yargsOption(name, option));
  if (epilogue) parser.epilogue(epilogue);
  return parser.example(examples);
}

function yargsOption(name: string, option: Option): Options {
  return {
    ...option,
    ...('read' in option && { type: 'string' }),
    coerce: (given: unknown) => readOption(name, option, [given].flat()),
  };
}

/** Leaves out the keys that yargs adds, such as `_` and each alias. */
function declaredValues(
  { operand, options }: Command,
  argv: Record<string, unknown>,
): ParsedCommand['values'] {
  const given = Object.keys(options).filter((name) => argv[name] !== undefined);
  const values = Object.fromEntries(given.map((name) => [name, argv[name]]));
  if (!operand) return values;
  const words = argv[operand.name] as string[] | string | undefined;
  values[operand.name] = Array.isArray(words)
    ? words.map(restoreDashes)
    : words && restoreDashes(words);
  return values;
}

function packageVersion(): string {
  const manifest = fs.readFileSync(path.join(packageRoot, 'package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
