/** The sizes of LLVM's types under wasm64's data layout. */
import type { Module } from '../model/module.js';
import type { Type } from '../model/types.js';

interface Layout {
  size: number;
  alignment: number;
}

const POINTER_BYTES = 8;
const MAX_SCALAR_ALIGNMENT = 16;

export class TypeSizes {
  private readonly known = new Map<string, Layout>();

  constructor(private readonly module: Module) {}

  /** In bytes, with the padding that an array of them has. Zero for a type that holds nothing. */
  of(type: Type): number {
    return this.layoutOf(type).size;
  }

  private layoutOf(type: Type): Layout {
    const layout = this.known.get(type.text) ?? this.measure(this.module.resolve(type));
    this.known.set(type.text, layout);
    return layout;
  }

  private measure(type: Type): Layout {
    if (type.kind === 'struct') return this.measureFields(type.fields, type.isPacked);
    if (type.kind === 'array') {
      const { size, alignment } = this.layoutOf(type.element);
      return { size: size * type.length, alignment };
    }
    const bytes = Math.ceil(bitsOf(type) / 8);
    const natural = 2 ** Math.ceil(Math.log2(bytes || 1));
    const alignment = type.kind === 'vector' ? natural : Math.min(natural, MAX_SCALAR_ALIGNMENT);
    return { size: roundUp(bytes, alignment), alignment };
  }

  private measureFields(fields: readonly Type[], isPacked: boolean): Layout {
    let [size, widest] = [0, 1];
    for (const field of fields.map((each) => this.layoutOf(each))) {
      const alignment = isPacked ? 1 : field.alignment;
      size = roundUp(size, alignment) + field.size;
      widest = Math.max(widest, alignment);
    }
    return { size: roundUp(size, widest), alignment: widest };
  }
}

function bitsOf(type: Type): number {
  if (type.kind === 'vector') return type.length * bitsOf(type.element);
  return 'bits' in type ? type.bits : type.kind === 'ptr' ? POINTER_BYTES * 8 : 0;
}

function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}
