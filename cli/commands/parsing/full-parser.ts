/** Reads any command line with yargs, which also gives the help and explains mistakes. */
import fs from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../../runtime-wasm/node/package-root.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import type { Call, Command } from '../command.js';

/** Returns undefined if it has printed the help or the version. */
export async function parseFully(commands: Command[], words: string[]): Promise<Call | undefined> {
  const { default: yargs } = await import('yargs');
  const parser = yargs(words)
    .scriptName('omp-wasm')
    .usage('$0 <command>\n\nCompiles OpenMP programs to WebAssembly threads, and runs them.')
    .parserConfiguration({
      'parse-positional-numbers': false,
      'dot-notation': false,
      'boolean-negation': false,
    })
    .locale('en');
  let call: Call | undefined;
  for (const command of commands) {
    const { operand } = command;
    parser.command(
      operand ? `${command.name} [${operand.name}${operand.array ? '..' : ''}]` : command.name,
      command.describe,
      (own) => {
        if (operand) own.positional(operand.name, { type: 'string', ...operand });
        return own.options(command.options).example(command.examples);
      },
      (values) => void (call = { command, values }),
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
        : new UsageError(error ? message : `${message}${suggest(message)} (see omp-wasm --help)`);
    })
    .parseAsync();
  return call;
}

function packageVersion(): string {
  const manifest = fs.readFileSync(path.join(packageRoot, 'package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}
