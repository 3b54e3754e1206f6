/**
 * Puts a red zone after each global array, and registers the arrays with the detector at start-up.
 */
import { readEntries, writeEntries } from '../../../toolchain/ir/analysis/start-and-exit.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import type { GlobalVariable } from '../../../toolchain/ir/model/symbols.js';
import { sizeOf } from '../../../toolchain/ir/model/types.js';
import { REDZONE_BYTES } from '../detector.js';
import { callHook } from './hooks.js';

/** With any other keyword, a global is per thread, a literal, or one that the linker may merge. */
const PLAIN_WORDS = ['internal', 'common', 'hidden', 'dso_local'];
/** C++'s type information, LLVM's lists, and what clang generates. */
const GENERATED_PREFIXES = ['_ZT', 'llvm.', '.'];
const REDZONE = `[${REDZONE_BYTES} x i8]`;
/** This constructor runs after the detector's, and before the program's. */
const PRIORITY = 102;

export function guardGlobals(module: Module): void {
  const calls = module.variables.filter(isUsersArray).map((variable) => {
    const { type, initialiser, definition } = variable.header;
    const value =
      initialiser?.text === 'zeroinitializer'
        ? initialiser.text
        : `{ ${variable.textOf(definition)}, ${REDZONE} zeroinitializer }`;
    variable.replace(definition, `{ ${type.text}, ${REDZONE} } ${value}`);
    return `  ${callHook('global', variable.reference, sizeOf(type))}\n`;
  });
  if (calls.length === 0) return;
  module.add(`define internal void @.diagnose.globals() {\n${calls.join('')}  ret void\n}`);
  const entry = { priority: PRIORITY, routine: '@.diagnose.globals', key: 'null' };
  writeEntries(module, 'llvm.global_ctors', [entry, ...readEntries(module, 'llvm.global_ctors')]);
}

function isUsersArray({ name, header }: GlobalVariable): boolean {
  const { kind, type, prefix, options, initialiser } = header;
  // An array that is given fewer values than it has items is a packed structure.
  const isArray = type.kind === 'array' || (type.kind === 'struct' && type.isPacked);
  return (
    isArray &&
    kind !== 'alias' &&
    initialiser !== undefined &&
    !options.includes('section') &&
    prefix.every((word) => PLAIN_WORDS.includes(word.name)) &&
    !GENERATED_PREFIXES.some((start) => name.startsWith(start))
  );
}
