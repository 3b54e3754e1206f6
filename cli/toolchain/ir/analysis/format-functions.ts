/** Finds the variadic functions whose arguments go to the library's `printf`. */
import { calleeName, isCall } from '../model/instructions.js';
import type { Module } from '../model/module.js';
import type { IrFunction } from '../model/symbols.js';
import { loadsOf } from './parameters.js';

/** Where each has its format. The same with a `v` in front takes a `va_list` after the format. */
// prettier-ignore
const LIBRARY = Object.entries({
  printf: 0, fprintf: 1, sprintf: 1, dprintf: 1, asprintf: 1, snprintf: 2, sprintf_s: 2,
});

/** From a function's name to the position of its format. */
export function formatPositions(module: Module): Map<string, number> {
  const imported = (prefix: string): Map<string, number> =>
    new Map(
      LIBRARY.map(([name, position]) => [prefix + name, position] as const).filter(
        ([name]) => module.function(name)?.isDefined === false,
      ),
    );
  const [positions, listTakers] = [imported(''), imported('v')];
  for (const wrapper of module.usersOf((name) => listTakers.has(name))) {
    const position = wrappedFormat(wrapper, listTakers);
    if (position >= 0) positions.set(wrapper.name, position);
  }
  return positions;
}

/** The parameter that is the format of every use that a function makes of its `...`, or -1. */
function wrappedFormat(wrapper: IrFunction, listTakers: Map<string, number>): number {
  const { header, body } = wrapper;
  if (!header.isVariadic || header.linkage === 'weak') return -1;
  const uses = body.instructions
    .filter(isCall)
    .filter((call) => calleeName(call).startsWith('llvm.va_start'))
    .flatMap(({ args: [list] }) => body.usesOf(list?.value));
  if (uses.some((use) => calleeName(use).startsWith('llvm.va_copy'))) return -1;
  const formats = uses
    .filter((use) => use.opcode !== 'store' && !calleeName(use).startsWith('llvm.'))
    .flatMap((use) => (use.opcode === 'load' ? body.usesOf(use.result) : use))
    .map((use) => (isCall(use) ? use.args[listTakers.get(calleeName(use)) ?? -1] : undefined));
  return header.parameters.findIndex((parameter) => {
    const loads = loadsOf(parameter, wrapper)?.map(({ text }) => text) ?? [];
    return formats.length > 0 && formats.every((each) => loads.includes(each?.value.text ?? ''));
  });
}
