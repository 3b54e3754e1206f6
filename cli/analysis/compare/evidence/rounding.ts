/**
 * Measures how far rounding errors can move each printed value. A copy of the program rounds its
 * sums up or down at random, and prints every digit:
 *
 *     fadd double %a, %b    →    call double @__round_sum(double %a, double %b)
 *
 * This changes results, so the copy's output is only ever evidence about the real program's. An
 * operation whose result is exact is left exact. So a small value that is computed without loss has
 * no noise, and a difference of two equal sums has much.
 */
import type { Instrumentation } from '../../../toolchain/context.js';
import { host, path } from '../../../toolchain/host/host.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import { optionalLibrary } from '../../../toolchain/sysroot/guest.js';
import type { Library } from '../../../toolchain/sysroot/library.js';
import type { Facts, NumberToken } from '../lines.js';
import { lastDigitUnit } from '../numbers.js';

/** Seed zero rounds as usual, and so gives the digits that the real program left out. */
export const ROUNDING_SEEDS = [0, 1, 2, 3];
/** Three samples give only the order of the error's size. */
const NOISE_FACTOR = 8;

/** A product of doubles is left alone: its relative error stays far below the default tolerance. */
const HOOKS: Partial<Record<string, string>> = {
  'fadd double': '__round_sum',
  'fsub double': '__round_difference',
  'fadd float': '__round_float_sum',
  'fsub float': '__round_float_difference',
  'fmul float': '__round_float_product',
  'fptrunc double float': '__round_to_float',
};

export function roundingLibrary(): Library {
  const folder = path.join(host.folder('package'), 'cli', 'analysis', 'compare', 'guest');
  return optionalLibrary('rounding', 'the random rounding', folder, []);
}

export function randomRounding(): Instrumentation {
  return {
    library: roundingLibrary(),
    linkFlags: ['--wrap=__print_value', '--undefined=__wrap___print_value'],
    optimises: false,
    rewrite(module, _texts, { runPasses }) {
      runPasses(module);
      roundAtRandom(module);
      return Promise.resolve(module);
    },
  };
}

function roundAtRandom(module: Module): void {
  for (const owner of module.definitions) {
    for (const instruction of owner.body.outsideHandlers) {
      if (!instruction.result || !('type' in instruction)) continue;
      const { opcode, operands, result } = instruction;
      const type = instruction.type.text;
      const from = 'source' in instruction ? instruction.source.type.text : type;
      const hook = HOOKS[[opcode, ...new Set([from, type])].join(' ')];
      if (!hook) continue;
      const args = operands.map(({ value }) => `${from} ${value.text}`);
      module.declare(`${type} @${hook}(${args.map(() => from).join(', ')}) nounwind`);
      owner.replaceInstruction(
        instruction,
        `${result.text} = call ${type} @${hook}(${args.join(', ')})`,
      );
    }
  }
}

/** @param samples The same number in the copy's runs, in the order of `ROUNDING_SEEDS`. */
export function roundingFacts(
  printed: NumberToken,
  [plain, ...others]: (NumberToken | undefined)[],
): Facts | undefined {
  const isThatReal =
    plain &&
    /\.\d{16}e/.test(plain.text) &&
    Math.abs(plain.value - printed.value) <=
      Math.max(lastDigitUnit(printed), ...wholeUnit(printed));
  if (!isThatReal) return undefined;
  const moves = others.map((sample) => Math.abs((sample?.value ?? NaN) - plain.value));
  return {
    exact: plain.value,
    noise: NOISE_FACTOR * Math.max(0, ...moves.filter(Number.isFinite)),
  };
}

/** `%.0f` prints no point. */
const wholeUnit = ({ text }: NumberToken): number[] => (text.includes('.') ? [] : [1]);
