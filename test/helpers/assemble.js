/** Small wasm modules from text, for tests of what rewrites them. */
import { lowerModule } from '../../cli/toolchain/wasm/lower-module.ts';
import { MAX_MEMORY_BYTES, NULL_GUARD_BYTES, WASM_PAGE_BYTES } from '../../runtime-wasm/abi.ts';
import { INSTRUCTIONS } from '../../runtime-wasm/binary/instructions.ts';
import { MODULE_HEADER, readSections, SectionId } from '../../runtime-wasm/binary/sections.ts';
import { FUNCTION_TYPE, TypeCode } from '../../runtime-wasm/binary/types.ts';
import { Writer } from '../../runtime-wasm/binary/writer.ts';

const [GLOBAL_SECTION, TAG_SECTION, FUNCTION_REFERENCE] = [6, 13, 0x70];
export const SHARED_MEMORY = 3;
const [SHARED_WIDE_MEMORY, WIDE_TABLE] = [7, 5];

/** A word is an instruction, a type, `void`, a number, or `#` and a raw byte. */
export function assemble(text, output = new Writer()) {
  let isSigned = false;
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const instruction = INSTRUCTIONS.get(word);
    if (instruction) isSigned = instruction.immediates === 'integer';
    if (instruction) output.op(instruction);
    else if (word === 'void') output.byte(0x40);
    else if (word in TypeCode) output.byte(TypeCode[word]);
    else if (word.startsWith('#')) output.byte(Number(word.slice(1)));
    else writeNumber(output, BigInt(word), isSigned);
  }
  return output;
}

function writeNumber(output, value, isSigned) {
  const limit = isSigned ? 64n : 128n;
  for (; value >= limit || value < -limit; value >>= 7n) output.byte(Number(value & 127n) | 128);
  output.byte(Number(value & 127n));
}

/**
 * Each function is `{ type: 'i64 -> i32', code }`, has the type of its own index, is exported under
 * that index, and has two `i64` locals after its parameters. A table starts at slot 1, as the
 * linker's does. There are two `i64` globals, and a tag.
 */
export function moduleOf(functions, { memory = SHARED_WIDE_MEMORY, table, start } = {}) {
  const output = new Writer().raw(MODULE_HEADER);
  const section = (id, items, write) =>
    output.byte(id).sized(() => (output.unsigned(items.length), items.forEach(write)));
  section(SectionId.type, [...functions, { type: '->' }], ({ type }) => {
    output.byte(FUNCTION_TYPE);
    for (const side of type.split('->'))
      assemble(`${side.match(/\w+/g)?.length ?? 0} ${side}`, output);
  });
  section(SectionId.import, [0], () =>
    assemble(`2 ${memory} 1 65536`, output.name('env').name('memory')),
  );
  section(SectionId.function, functions, (_function, index) => output.unsigned(index));
  const slots = table?.length + 1;
  if (table)
    section(SectionId.table, [0], () =>
      assemble(`${FUNCTION_REFERENCE} ${WIDE_TABLE} ${slots} ${slots}`, output),
    );
  section(TAG_SECTION, [0], () => assemble(`0 ${functions.length}`, output));
  section(GLOBAL_SECTION, [0, 1], () => assemble('i64 1 i64.const 0 end', output));
  section(SectionId.export, functions, (_function, index) =>
    output.name(String(index)).byte(0).unsigned(index),
  );
  if (start !== undefined) output.byte(SectionId.start).sized(() => output.unsigned(start));
  if (table)
    section(SectionId.element, [0], () =>
      assemble(`0 i64.const 1 end #${table.length} ${table.map((f) => `#${f}`).join(' ')}`, output),
    );
  section(SectionId.code, functions, ({ code }) =>
    output.sized(() => assemble(`1 2 i64 ${code} end`, output)),
  );
  return output.finish();
}

/** What lowered code calls. The first two leave their length in global 1, the stack's limit. */
const HELPERS = {
  __bulk_copy: { type: 'i64 i64 i64 ->', code: 'local.get 2 global.set 1' },
  __bulk_fill: { type: 'i64 i32 i64 ->', code: 'local.get 2 global.set 1' },
  __stack_overflow: { type: '->', code: 'throw 0' },
};

export function lower(functions, { tuning = true, stubTargets = new Map(), ...options } = {}) {
  const names = {
    functions: new Map(Object.keys(HELPERS).map((name, at) => [functions.length + at, name])),
    globals: new Map(['__stack_pointer', '__stack_limit'].entries()),
  };
  const { programFunctions = new Set(functions.keys()) } = options;
  const sections = readSections(moduleOf([...functions, ...Object.values(HELPERS)], options));
  return lowerModule(sections, { names, programFunctions, stubTargets, tuning });
}

export const MEMORY_PAGES = 32;

/** Each 32-bit word holds its own address, as the guest counts it. */
export function numberedMemory() {
  const maximum = MAX_MEMORY_BYTES / WASM_PAGE_BYTES;
  const memory = new WebAssembly.Memory({ initial: MEMORY_PAGES, maximum, shared: true });
  const words = new Uint32Array(memory.buffer);
  for (let index = 0; index < words.length; index++) words[index] = NULL_GUARD_BYTES + 4 * index;
  return memory;
}

export function instantiate(bytes, memory = numberedMemory()) {
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } }).exports;
}
