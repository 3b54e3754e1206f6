const utf8 = new TextDecoder();

/** A cursor over the little-endian and LEB128 encodings of WebAssembly and DWARF. */
export class Reader {
  constructor(
    readonly bytes: Uint8Array,
    public position = 0,
    readonly end = bytes.length,
  ) {}

  get atEnd(): boolean {
    return this.position >= this.end;
  }

  byte(): number {
    if (this.position >= this.end) throw new RangeError('the data ends too early');
    return this.bytes[this.position++] as number;
  }

  fixed(size: number): number {
    let value = 0;
    for (let index = 0; index < size; index++) value += this.byte() * 256 ** index;
    return value;
  }

  unsigned(): number {
    const first = this.byte();
    if (first < 0x80) return first;
    let value = first & 0x7f;
    for (let scale = 128; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  }

  /** Exact up to 2^53, and of the right sign beyond. */
  signed(): number {
    const start = this.position;
    while (this.byte() >= 0x80);
    let value = ((this.bytes[this.position - 1] as number) << 25) >> 25;
    for (let index = this.position - 2; index >= start; index--) {
      value = value * 128 + ((this.bytes[index] as number) & 0x7f);
    }
    return value;
  }

  /** The low 32 bits of a LEB128 number of any length, as a signed integer. */
  low32(isSigned: boolean): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.byte();
      if (shift < 32) value |= (byte & 0x7f) << shift;
      if (byte >= 0x80) continue;
      return isSigned && byte & 0x40 && shift + 7 < 32 ? value | (-1 << (shift + 7)) : value;
    }
  }

  /** Moves past the next `size` bytes, and returns a cursor over just those. */
  part(size: number): Reader {
    if (this.position + size > this.end) throw new RangeError('the data ends too early');
    this.position += size;
    return new Reader(this.bytes, this.position - size, this.position);
  }

  rest(): Uint8Array {
    return this.bytes.subarray(this.position, this.end);
  }

  name(): string {
    return utf8.decode(this.part(this.unsigned()).rest());
  }

  zeroTerminated(): string {
    const start = this.position;
    while (this.byte() !== 0);
    return utf8.decode(this.bytes.subarray(start, this.position - 1));
  }

  list<Item>(readItem: () => Item): Item[] {
    const items: Item[] = [];
    for (let count = this.unsigned(); count > 0; count--) items.push(readItem());
    return items;
  }
}
