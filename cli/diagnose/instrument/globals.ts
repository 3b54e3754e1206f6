/** Puts a red zone after each global array, and has the program announce them as it starts. */
import type { Module } from '../../toolchain/ir/model/module.js';
import type { GlobalVariable } from '../../toolchain/ir/model/symbols.js';
import { sizeOf } from '../../toolchain/ir/model/types.js';
import { typed } from '../../toolchain/ir/model/values.js';
import { REDZONE_BYTES } from '../detector.js';
import { callHook } from './hooks.js';

/** With any other keyword, a global is per thread, a literal, or one that the linker may merge. */
const PLAIN_WORDS = ['internal', 'common', 'hidden', 'dso_local'];
/** C++'s type information, LLVM's own lists, and what clang generates. */
const NOT_THE_USERS = ['_ZT', 'llvm.', '.'];
const REDZONE = `[${REDZONE_BYTES} x i8]`;
const CONSTRUCTOR = '{ i32, ptr, ptr }';
/** After the detector's own, and before the program's. */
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
  addConstructor('@.diagnose.globals', module);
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
    !NOT_THE_USERS.some((start) => name.startsWith(start))
  );
}

function addConstructor(reference: string, module: Module): void {
  const list = module.variable('llvm.global_ctors');
  const others = list?.header.initialiser;
  const entries = [
    `${CONSTRUCTOR} { i32 ${PRIORITY}, ptr ${reference}, ptr null }`,
    ...(others?.kind === 'aggregate' ? others.items.map(typed) : []),
  ];
  const definition = `[${entries.length} x ${CONSTRUCTOR}] [${entries.join(', ')}]`;
  if (list) list.replace(list.header.definition, definition);
  else module.add(`@llvm.global_ctors = appending global ${definition}`);
}
