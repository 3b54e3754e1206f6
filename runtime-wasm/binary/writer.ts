import type { Instruction } from './instructions.js';

const utf8 = new TextEncoder();

/** A growing buffer for WebAssembly's binary encodings. */
export class Writer {
  private buffer = new Uint8Array(256);
  length = 0;

  byte(value: number): this {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = value;
    return this;
  }

  /** Writes the opcode. Any immediates are the caller's to add. */
  op({ prefix, opcode }: Instruction): this {
    return prefix === undefined ? this.byte(opcode) : this.byte(prefix).unsigned(opcode);
  }

  raw(bytes: ArrayLike<number>): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  /** Like `raw` on a slice; faster for the few bytes between two rewritten instructions. */
  copy(source: Uint8Array, start: number, end: number): this {
    this.reserve(end - start);
    const { buffer } = this;
    let { length } = this;
    for (let index = start; index < end; index++) buffer[length++] = source[index] as number;
    this.length = length;
    return this;
  }

  unsigned(value: number): this {
    if (value < 0x80) return this.byte(value);
    if (value > Number.MAX_SAFE_INTEGER) throw new RangeError('a number is too large');
    for (; value >= 0x80; value = Math.floor(value / 0x80)) this.byte((value % 0x80) | 0x80);
    return this.byte(value);
  }

  signed32(value: number): this {
    for (; value < -0x40 || value >= 0x40; value >>= 7) this.byte((value & 0x7f) | 0x80);
    return this.byte(value & 0x7f);
  }

  /** Writes a size whose value is known only after `writeContents`, in five bytes. */
  sized(writeContents: () => void): this {
    const start = this.length;
    this.raw([0, 0, 0, 0, 0]);
    writeContents();
    const size = this.length - start - 5;
    for (let index = 0; index < 5; index++) {
      this.buffer[start + index] = ((size >>> (7 * index)) & 0x7f) | (index < 4 ? 0x80 : 0);
    }
    return this;
  }

  name(text: string): this {
    const bytes = utf8.encode(text);
    return this.unsigned(bytes.length).raw(bytes);
  }

  finish(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  private reserve(size: number): void {
    if (this.length + size <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + size));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
