/** The fast parser must decline a command line, or parse it exactly as yargs does. */
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { COMMANDS } from '../../../../cli/commands/all.ts';
import { splitCommandLine } from '../../../../cli/commands/parsing/command-line.ts';
import { parseFast } from '../../../../cli/commands/parsing/fast-parser.ts';
import { readOption } from '../../../../cli/commands/parsing/option-values.ts';
import { parseWithYargs } from '../../../../cli/commands/parsing/yargs-parser.ts';

const SEED = 1;
const RUNS = { ordinary: 10, unusual: 80 };

// prettier-ignore
const ORDINARY_VALUES = ['1', '4', '1,2,4', '0.5', '1e-6', '500ms', '256MB', '2/4', 'out.json', 'my lab/a.c', '-'];
const ORDINARY_OPERANDS = ['lab.c', 'my lab', '../src/main.cpp', 'Лаба №1', '007', 'C:\\labs\\a.c'];
// prettier-ignore
const UNUSUAL_WORDS = [
  '', ' ', ' 2 ', '-', '--', '---', '=', '=2', '==', 'a=b', '0', '-1', '-.5', '0x10', '1e3', 'true', 'false',
  'help', 'completion', 'run', '"a"', "'2'", '"', '"a', 'a"', '""', 'a\nb', '\n', '(', '__proto__',
  '-h', '--help', '--version', '-o', '-t', '-t2', '-t=', '-o=', '-oa', '-ot', '-O2', '-I', '-DN=1',
  '--no-tuning', '--no-fresh', '--thread', '--sources', '--place=a', '--o', '--t=2', '--constructor', '--_',
];

const isSwitch = (option) => option.type === 'boolean';

function isValid(name, option, text) {
  try {
    return readOption(name, option, [text]) !== undefined;
  } catch {
    return false;
  }
}

function validValues(name, option) {
  return option.choices ?? ORDINARY_VALUES.filter((text) => isValid(name, option, text));
}

/** The words of one use of an option: `--name value`, `--name=value` or `-n value`. */
function uses(name, option, values) {
  const flags = fc.constantFrom(`--${name}`, ...(option.alias ? [`-${option.alias}`] : []));
  return fc
    .tuple(flags, values, fc.boolean())
    .map(([flag, value, isJoined]) => (isJoined ? [`${flag}=${value}`] : [flag, value]));
}

function validUses(name, option) {
  return isSwitch(option)
    ? fc.constant([`--${name}`])
    : uses(name, option, fc.constantFrom(...validValues(name, option)));
}

/** Correct command lines, with the operands and options in any order. */
function ordinaryLines({ name, operand, options }) {
  const operands = fc.array(fc.constantFrom(...ORDINARY_OPERANDS.map((word) => [word])), {
    maxLength: operand ? (operand.array ? 3 : 1) : 0,
  });
  return fc
    .subarray(Object.keys(options))
    .map((names) =>
      names.filter((key) => !options[key].conflicts?.some((other) => names.includes(other))),
    )
    .chain((names) => fc.tuple(operands, ...names.map((key) => validUses(key, options[key]))))
    .map(([words, ...rest]) => [...words, ...rest])
    .chain((parts) => fc.shuffledSubarray(parts, { minLength: parts.length }))
    .map((parts) => [name, ...parts.flat()]);
}

/** Any mix of correct, repeated, conflicting and malformed words. */
function unusualLines({ name, options }) {
  const words = fc.oneof(
    { weight: 3, arbitrary: fc.constantFrom(...UNUSUAL_WORDS) },
    fc.constantFrom(...ORDINARY_OPERANDS),
    fc.string({ unit: fc.constantFrom(...'-="\' .,ot1\n'), maxLength: 4 }),
  );
  const optionUses = Object.entries(options).flatMap(([key, option]) => [
    validUses(key, option),
    uses(key, option, words),
    ...(isSwitch(option) ? [uses(key, option, fc.constantFrom('true', 'false'))] : []),
  ]);
  const operands = words.map((word) => [word]);
  return fc
    .array(fc.oneof(operands, fc.oneof(operands, ...optionUses)), { maxLength: 3 })
    .map((parts) => [name, ...parts.flat()]);
}

/** Returns whether the fast parser accepted the line. */
async function expectAgreement(line) {
  const { commandWords } = splitCommandLine(line, COMMANDS);
  const fast = parseFast(COMMANDS, commandWords);
  if (!fast) return false;
  const full = await parseWithYargs(COMMANDS, commandWords);
  expect(full?.command).toBe(fast.command);
  expect(full.values).toStrictEqual(fast.values);
  return true;
}

// yargs prints the help with console.log. It lays the help out at every parse, and wrapping is slow.
const log = vi.spyOn(console, 'log').mockImplementation(() => {});
vi.stubEnv('YARGS_DISABLE_WRAP', '1');

describe.each(COMMANDS)('$name', (command) => {
  test('the fast parser accepts ordinary lines, and agrees with yargs', () =>
    fc.assert(
      fc.asyncProperty(ordinaryLines(command), async (line) => {
        expect(await expectAgreement(line)).toBe(true);
      }),
      { seed: SEED, numRuns: RUNS.ordinary },
    ));

  test('the fast parser declines any other line, or agrees with yargs', () =>
    fc.assert(
      fc.asyncProperty(unusualLines(command), async (line) => {
        await expectAgreement(line);
      }),
      { seed: SEED, numRuns: RUNS.unusual },
    ));
});

test.each([[['run', '-']], [['check', '-']], [['build', '--verbose', 'true']]])(
  'the parsers agree on %j, which yargs treats specially',
  async (line) => {
    await expectAgreement(line);
  },
);

test.each(['build', 'run', 'compare', 'diagnose', 'trace'])(
  'the help of %s lists --no-tuning, which goes to the toolchain',
  async (name) => {
    await parseWithYargs(COMMANDS, [name, '--help']);
    expect(log.mock.lastCall[0]).toMatch(/^ +--no-tuning +Switch off/m);
    expect(splitCommandLine([name, '--no-tuning', 'a.c'], COMMANDS)).toEqual({
      commandWords: [name, 'a.c'],
      compilerFlags: ['--no-tuning'],
      programArgs: [],
    });
  },
);
