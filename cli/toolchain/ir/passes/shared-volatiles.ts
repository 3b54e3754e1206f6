/**
 * clang drops `volatile` from a local variable that a region or a task shares. A thread that waits
 * with `while (!flag);` then reads the flag once, and never ends.
 *
 *     %p = load ptr, ptr %flag.addr          %p = load ptr, ptr %flag.addr
 *     load i32, ptr %p                  →    load volatile i32, ptr %p
 *
 * A region does not say which variable a pointer is to. So if a module shares a volatile local, every
 * scalar of that type that its regions and tasks reach through a pointer gets the flag. That is legal
 * because making an access volatile only keeps the optimiser from removing or moving it.
 */
import { isOutlinedRegion } from '../analysis/clang-names.js';
import type { Body } from '../model/body.js';
import {
  type Instruction,
  isCall,
  isLifetimeMarker,
  isMemoryAccess,
} from '../model/instructions.js';
import type { Module } from '../model/module.js';
import type { Value } from '../model/values.js';

export function keepSharedVolatiles(module: Module): void {
  const regions = module.definitions.filter(({ name }) => isOutlinedRegion(name));
  if (regions.length === 0) return;
  const types = new Set(
    module.definitions
      .filter((owner) => owner.mayContain('volatile'))
      .flatMap(({ body }) =>
        body.instructions.flatMap((each) =>
          isMemoryAccess(each) && each.flags.includes('volatile') && isShared(each.pointer, body)
            ? each.type.text
            : [],
        ),
      ),
  );
  if (types.size === 0) return;
  for (const region of regions) {
    for (const each of region.body.instructions) {
      if (isPlainAccess(each) && isMemoryAccess(each) && types.has(each.type.text)) {
        const isThroughPointer = region.body.definitionOf(each.pointer)?.opcode === 'load';
        if (isThroughPointer) region.insertAt(each.keyword.end, ' volatile');
      }
    }
  }
}

function isPlainAccess({ opcode, flags }: Instruction): boolean {
  return (opcode === 'load' || opcode === 'store') && flags.length === 0;
}

/** Whether it is a local variable whose address is passed to a function, or stored for a task. */
function isShared(pointer: Value, body: Body): boolean {
  const isHandedOn = (use: Instruction): boolean =>
    isCall(use)
      ? !isLifetimeMarker(use)
      : use.opcode === 'store' && use.value.text === pointer.text;
  return body.definitionOf(pointer)?.opcode === 'alloca' && body.usesOf(pointer).some(isHandedOn);
}
