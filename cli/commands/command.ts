import type { Options as Option } from 'yargs';
import type { CommandLine } from './parsing/command-line.js';

/** What every command gets, beside its own options. */
export interface Invocation extends Omit<CommandLine, 'own'> {
  /** Aborted by Ctrl-C. */
  signal: AbortSignal;
}

/** A command as data, from which both its parsing and its help are made. */
export interface Command<Values = never> {
  name: string;
  describe: string;
  operand?: {
    name: string;
    describe: string;
    array?: true;
    default?: string | string[];
    defaultDescription?: string;
  };
  options: Record<string, Option & { alias?: string; conflicts?: string[] }>;
  examples: [command: string, description: string][];
  /** Returns the exit code. */
  run(values: Values, invocation: Invocation): Promise<number>;
}

export interface Call {
  command: Command;
  values: Record<string, unknown>;
}
