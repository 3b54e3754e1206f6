/**
 * A command, declared as data. Both parsers, the help, and the types of the values that `run`
 * receives all come from this one declaration.
 */

/** Turns the texts given for an option, one for each use, into its value. `flag` is for messages. */
export type Reader<Value> = (given: string[], flag: string) => Value;

/** A switch, one of a few words, or text with a reader. The library applies the default. */
export type Option = {
  describe: string;
  /** One letter. */
  alias?: string;
  defaultDescription?: string;
  /** The options that cannot be given together with this one. */
  conflicts?: readonly string[];
} & ({ type: 'boolean' } | { choices: readonly string[] } | { read: Reader<unknown> });

/** The words of a command line that are not options, such as file names. */
export interface Operand {
  name: string;
  describe: string;
  /** Takes any number of words, and not at most one. */
  array?: true;
  default?: string;
  defaultDescription?: string;
}

type OptionValue<Declared> = Declared extends { read: Reader<infer Value> }
  ? Value
  : Declared extends { choices: readonly (infer Choice)[] }
    ? Choice
    : boolean;

export type OptionValues<Options> = { [Name in keyof Options]?: OptionValue<Options[Name]> };

type OperandValues<Declared extends Operand> = Record<
  Declared['name'],
  Declared extends { array: true }
    ? string[]
    : Declared extends { default: string }
      ? string
      : string | undefined
>;

/** What every command receives besides its operand and options. */
export interface Invocation {
  compilerFlags: string[];
  /** The words after `--`. */
  programArgs: string[];
  /** Aborted by Ctrl-C. */
  signal: AbortSignal;
}

export interface Command<
  Options = Record<string, Option>,
  DeclaredOperand = Operand,
  Values = Record<string, unknown>,
> {
  name: string;
  describe: string;
  operand?: DeclaredOperand;
  options: Options;
  examples: [command: string, description: string][];
  /** Text for the end of the help. */
  epilogue?: string;
  /** Returns the exit code. */
  run(values: Values, invocation: Invocation): Promise<number>;
}

/** What a parser makes of a command line. An option that was not given has no key. */
export interface ParsedCommand {
  command: Command;
  values: Record<string, unknown>;
}

/** Infers the types of the values that `run` receives from the operand and the options. */
export function defineCommand<
  const Options extends Record<string, Option>,
  const DeclaredOperand extends Operand = never,
>(
  command: Command<
    Options,
    DeclaredOperand,
    OptionValues<Options> & OperandValues<DeclaredOperand>
  >,
): Command {
  return command;
}
