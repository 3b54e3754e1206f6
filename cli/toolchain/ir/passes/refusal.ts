import { BuildError } from '../../build-error.js';
import { placesOf } from '../analysis/debug-info.js';
import type { Instruction } from '../model/instructions.js';
import type { Module } from '../model/module.js';

/** For code that a pass cannot make right. */
export function refuse(
  module: Module,
  instruction: Instruction,
  what: string,
  instead: string,
): never {
  const [place] = placesOf(module, instruction);
  const where = place ? `${place.file}:${place.line}: ` : '';
  throw new BuildError(
    `${where}error: omp-wasm cannot compile ${what}. That is a limit of omp-wasm; ${instead}\n`,
  );
}
