/**
 * Inlines a small function that calls itself twice or more into itself, as gcc does and LLVM won't.
 *
 *     define @f { call @f; call @f }    →    define @f { call @f.unfolded1; call @f.unfolded1 }
 *                                            define internal @f.unfolded1 alwaysinline { call @f; call @f }
 *
 * Legal because each copy has the same body, and shares the original's static variables. A function
 * is left alone if the linker may replace it, or if it can tell which frame it runs in.
 */
import { calleeName, type Instruction, isCall } from '../model/instructions.js';
import { type Module, referenceTo } from '../model/module.js';
import type { Edit, IrFunction } from '../model/symbols.js';

/** Of all the inlined copies together, in instructions and labels. */
const MAX_SIZE = 700;
const MAX_DEPTH = 4;
const FINAL_LINKAGES = new Set(['external', 'internal', 'linkonce_odr']);
/** The words before a function's type that are about its symbol, and not about its result. */
const SYMBOL_WORDS = new Set([...FINAL_LINKAGES, 'dso_local', 'hidden', 'protected']);
const NEVER_INLINED = ['noinline', 'optnone', 'optsize', 'naked', 'returns_twice'];
const NEEDS_OWN_FRAME = /^(__kmpc|llvm\.(va_start|returnaddress|frameaddress))|setjmp/;

export function unfoldRecursion(module: Module): void {
  for (const owner of module.definitions) {
    // The first mention is its own header.
    if (owner.mentions.filter(({ name }) => name === owner.name).length < 3) continue;
    if (canUnfold(owner, module)) unfold(owner, module);
  }
}

function canUnfold({ header, body }: IrFunction, module: Module): boolean {
  return (
    FINAL_LINKAGES.has(header.linkage) &&
    !header.hasPersonality &&
    !header.isVariadic &&
    !module.attributesOf(header).some((name) => NEVER_INLINED.includes(name)) &&
    body.instructions.every(canCopy)
  );
}

function canCopy(instruction: Instruction): boolean {
  const { opcode, flags, operands } = instruction;
  // Larger frames would shorten the deepest recursion that fits the stack.
  if (opcode === 'alloca') {
    const { count, type } = instruction;
    return !count && ['integer', 'float', 'ptr'].includes(type.kind);
  }
  return (
    opcode !== 'indirectbr' &&
    !flags.some((flag) => flag === 'volatile' || flag === 'musttail') &&
    !operands.some(({ value }) => value.kind === 'expression' && value.opcode === 'blockaddress') &&
    !NEEDS_OWN_FRAME.test(calleeName(instruction))
  );
}

function unfold(owner: IrFunction, module: Module): void {
  const { blocks, instructions } = owner.body;
  const calls = instructions.filter(isCall).filter((call) => calleeName(call) === owner.name);
  const size = instructions.length + 2 * blocks.length;
  let depth = 0;
  while (depth < MAX_DEPTH && size * calls.length ** (depth + 1) <= MAX_SIZE) depth++;
  if (calls.length < 2 || depth === 0) return;

  const copyAt = (level: number): string =>
    level > depth ? owner.reference : referenceTo(`${owner.name}.unfolded${level}`);
  const callsOf = (level: number): Edit[] =>
    calls.map(({ callee: { start, end } }) => ({ start, end, text: copyAt(level + 1) }));
  for (let level = 1; level <= depth; level++)
    module.add(owner.print([headerOfCopy(owner, copyAt(level)), ...callsOf(level)]));
  for (const edit of callsOf(0)) owner.replace(edit, edit.text);
}

function headerOfCopy(owner: IrFunction, copy: string): Edit {
  const { prefix, returnType, parameters, attributes, bodyStart = 0 } = owner.header;
  const words = [
    'define internal',
    ...prefix.filter(({ name }) => !SYMBOL_WORDS.has(name)).map(({ text }) => text),
    returnType.text,
    `${copy}(${parameters.map((parameter) => owner.textOf(parameter)).join(', ')}) alwaysinline`,
    ...attributes.map(({ text }) => text).filter((text) => text.startsWith('#')),
  ];
  return { start: 0, end: bodyStart, text: `${words.join(' ')} ` };
}
