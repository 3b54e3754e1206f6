/**
 * clang drops `volatile` from a local variable that a region or a task shares. A thread that waits
 * with `while (!flag);` then reads the flag once, and never ends.
 *
 *     %p = load ptr, ptr %flag.addr          %p = load ptr, ptr %flag.addr
 *     load i32, ptr %p                  →    load volatile i32, ptr %p
 *
 * A region does not say which variable a pointer is to. So if a module shares a volatile local, every
 * scalar or struct of that type that its regions and tasks reach through a pointer gets the flag. That
 * is legal because making an access volatile only keeps the optimiser from removing or moving it.
 */
import { isOutlinedRegion } from '../analysis/clang-names.js';
import type { Body } from '../model/body.js';
import { calleeName, type Instruction, isCall, isMemoryAccess } from '../model/instructions.js';
import type { Module } from '../model/module.js';
import type { Value } from '../model/values.js';

export function keepSharedVolatiles(module: Module): void {
  const regions = module.definitions.filter(({ name }) => isOutlinedRegion(name));
  if (regions.length === 0) return;
  const types = new Set(
    module.definitions.flatMap((owner) =>
      owner.mayContain('volatile') || owner.mayContain('i1 true)') ? sharedTypes(owner.body) : [],
    ),
  );
  if (types.size === 0) return;
  for (const region of regions) {
    for (const each of region.body.instructions) {
      if (!isPlainAccess(each) || !isMemoryAccess(each)) continue;
      const type = typeReached(each.pointer, each.type.text, region.body);
      if (type !== undefined && types.has(type)) region.insertAt(each.keyword.end, ' volatile');
    }
  }
}

/** The types of the shared locals that have a volatile access. A struct's may be only its initialiser. */
function sharedTypes(body: Body): string[] {
  return body.instructions.flatMap((each) => {
    const pointer = volatileTarget(each);
    const base = pointer && body.baseOf(pointer);
    const local = base && body.definitionOf(base);
    return base && local?.opcode === 'alloca' && isHandedOn(base, body) ? local.type.text : [];
  });
}

function volatileTarget(instruction: Instruction): Value | undefined {
  if (isMemoryAccess(instruction))
    return instruction.flags.includes('volatile') ? instruction.pointer : undefined;
  if (!isCall(instruction) || !/^llvm\.mem(set|cpy)\./.test(calleeName(instruction)))
    return undefined;
  const { args } = instruction;
  return args.at(-1)?.value.text === 'true' ? args[0]?.value : undefined;
}

/** The type of the whole variable, if the access reaches it through a loaded pointer. */
function typeReached(pointer: Value, type: string, body: Body): string | undefined {
  const step = body.definitionOf(pointer);
  if (step?.opcode !== 'getelementptr') return step?.opcode === 'load' ? type : undefined;
  // With one index it is an item of some array, and no part of a local.
  return step.indices.length > 1 ? typeReached(step.base, step.type.text, body) : undefined;
}

function isPlainAccess({ opcode, flags }: Instruction): boolean {
  return (opcode === 'load' || opcode === 'store') && flags.length === 0;
}

/** Whether the address is passed to a function, or stored for a task. */
function isHandedOn(local: Value, body: Body): boolean {
  return body
    .usesOf(local)
    .some((use) =>
      isCall(use)
        ? !calleeName(use).startsWith('llvm.')
        : use.opcode === 'store' && use.value.text === local.text,
    );
}
