/**
 * clang initialises a file's `inline` variables before all of its other globals. g++ goes in the order
 * of the source, so `std::string a = "x"; inline std::string b = a;` works there.
 *
 *     ctors: @init_b, @init_file { call @init_a }    →    ctors: @init_file { call @init_a; call @init_b }
 *
 * Legal because an initialiser moves only behind those that stand above it in the same file, and a
 * guard variable lets it run once, however many files have it.
 */
import { placesOf } from '../analysis/debug-info.js';
import { DEFAULT_PRIORITY, readEntries, writeEntries } from '../analysis/start-and-exit.js';
import { calleeName, isCall } from '../model/instructions.js';
import type { Module } from '../model/module.js';
import type { IrFunction } from '../model/symbols.js';

const INITIALISES_FILE = '_GLOBAL__sub_I_';
const GUARD = '_ZGV';

export function orderInlineVariables(module: Module): void {
  const entries = readEntries(module, 'llvm.global_ctors');
  const file = module.function(entries.find(({ name }) => name.startsWith(INITIALISES_FILE))?.name);
  const inline = entries.filter(
    ({ key, priority }) => key !== 'null' && priority === DEFAULT_PRIORITY,
  );
  const initialisers = inline.flatMap(({ name }) => module.function(name) ?? []);
  const isGuarded = ({ mentions }: IrFunction): boolean =>
    mentions.some(({ name }) => name.startsWith(GUARD));
  if (!file || !initialisers.every(isGuarded)) return;

  const calls = file.body.instructions.filter(isCall);
  const moved = new Set<string>();
  let position = -1;
  for (const initialiser of initialisers) {
    const isAbove = (name: string): boolean =>
      standsAbove(module.function(name), initialiser, module);
    // Inline variables keep their order among themselves.
    position = Math.max(position, calls.map(calleeName).findLastIndex(isAbove));
    const previous = calls[position];
    if (!previous) continue;
    file.insertAfter(previous, `call void ${initialiser.reference}()`);
    // The linker may drop a comdat in favour of another file's, and this function must stay.
    const comdat = initialiser.header.attributes.find(({ name }) => name === 'comdat');
    if (comdat) initialiser.replace(comdat, '');
    moved.add(initialiser.name);
  }
  if (moved.size > 0)
    writeEntries(
      module,
      'llvm.global_ctors',
      entries.filter(({ name }) => !moved.has(name)),
    );
}

function standsAbove(first: IrFunction | undefined, second: IrFunction, module: Module): boolean {
  // An initialiser has no line of its own, and its last call is to the variable's constructor or later.
  const [above, below] = [first, second].map((owner) =>
    owner?.body.instructions
      .flatMap((each) => placesOf(module, each))
      .findLast(({ line }) => line > 0),
  );
  if (!above || above.file !== below?.file) return false;
  return (above.line - below.line || above.column - below.column) < 0;
}
