/** Checked access to the guest's memory. Addresses arrive as signed 32-bit numbers. */
import { type Field, Iovec, type Struct, WasiError } from './definitions.js';

/** For the lists that a call takes, as IOV_MAX is on Linux. */
export const MAX_LIST_LENGTH = 1024;

export class GuestMemory {
  private view: DataView = new DataView(new ArrayBuffer(0));

  constructor(private readonly memory: WebAssembly.Memory) {}

  bytes(address: number, size: number): Uint8Array {
    return new Uint8Array(this.reach(address, size >>> 0).buffer, address >>> 0, size >>> 0);
  }

  text(address: number, size: number): string {
    // A decoder refuses shared memory, so the bytes are copied first.
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(this.bytes(address, size).slice());
  }

  /** Stores as much as fits, and returns how much that was. */
  fill(address: number, capacity: number, contents: Uint8Array): number {
    const size = Math.min(capacity >>> 0, contents.length);
    this.bytes(address, size).set(contents.subarray(0, size));
    return size;
  }

  get32(address: number): number {
    return this.reach(address, 4).getUint32(address >>> 0, true);
  }

  set32(address: number, value: number): void {
    this.reach(address, 4).setUint32(address >>> 0, value, true);
  }

  set64(address: number, value: number | bigint): void {
    this.reach(address, 8).setBigUint64(address >>> 0, BigInt(value), true);
  }

  iovecs(address: number, count: number): Uint8Array[] {
    if (count > MAX_LIST_LENGTH) throw new WasiError('INVAL');
    const parts: Uint8Array[] = [];
    for (let index = 0; index < count; index++, address += Iovec.size) {
      const size = this.get32(address + Iovec.fields.length[0]);
      if (size > 0) parts.push(this.bytes(this.get32(address + Iovec.fields.buffer[0]), size));
    }
    return parts;
  }

  struct<Name extends string>(
    address: number,
    { size, fields }: Struct<Name>,
  ): Record<Name, bigint> {
    const bytes = this.bytes(address, size);
    const entries = Object.entries<Field>(fields).map(([name, [offset, width]]) => [
      name,
      bytes
        .subarray(offset, offset + width)
        .reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n),
    ]);
    return Object.fromEntries(entries) as Record<Name, bigint>;
  }

  setStruct<Name extends string>(
    address: number,
    layout: Struct<Name>,
    values: Record<Name, number | bigint>,
  ): void {
    this.fill(address, layout.size, encodeStruct(layout, values));
  }

  private reach(address: number, size: number): DataView {
    const end = (address >>> 0) + size;
    if (end <= this.view.byteLength) return this.view;
    // Another thread may have grown the memory. `grow(0)` updates this thread's `buffer`.
    if (end > this.memory.buffer.byteLength) this.memory.grow(0);
    this.view = new DataView(this.memory.buffer);
    if (end > this.view.byteLength) throw new WasiError('FAULT');
    return this.view;
  }
}

export function encodeStruct<Name extends string>(
  { size, fields }: Struct<Name>,
  values: Record<Name, number | bigint>,
): Uint8Array {
  const bytes = new Uint8Array(size);
  for (const name of Object.keys(fields) as Name[]) {
    const [offset, width] = fields[name];
    let value = BigInt(values[name]);
    for (let index = 0; index < width; index++, value >>= 8n)
      bytes[offset + index] = Number(value & 0xffn);
  }
  return bytes;
}
