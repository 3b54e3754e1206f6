import { Descriptor, seekTarget } from '../../../../runtime-wasm/wasi/descriptor.js';
import { decodeUtf8 } from '../bytes.js';

/** An open file or a standard stream, whose contents are in memory from when they are first used. */
export class BufferedFile extends Descriptor {
  isChanged = false;
  private bytes: Uint8Array | undefined;
  private size = 0;
  private position = 0;

  /** @param load Its result is never written to, since the file system may own it. */
  constructor(
    filetype: number,
    rights: bigint,
    private readonly load: () => Uint8Array = () => new Uint8Array(0),
  ) {
    super(filetype, rights);
  }

  contents(): Uint8Array {
    if (!this.bytes) this.size = (this.bytes = this.load()).length;
    return this.bytes.subarray(0, this.size);
  }

  text(): string {
    return decodeUtf8(this.contents());
  }

  override read(into: Uint8Array, position?: number): number {
    const start = position ?? this.position;
    const part = this.contents().subarray(start, start + into.length);
    into.set(part);
    if (position === undefined) this.position += part.length;
    return part.length;
  }

  override write(from: Uint8Array): number {
    this.resize(Math.max(this.contents().length, this.position + from.length));
    this.contents().set(from, this.position);
    this.position += from.length;
    return from.length;
  }

  override seek(offset: number, whence: number): number {
    return (this.position = seekTarget(
      offset,
      whence,
      this.position,
      () => this.contents().length,
    ));
  }

  override resize(size: number): void {
    const old = this.contents();
    if (!this.isChanged || size > (this.bytes?.length ?? 0) || size < old.length) {
      this.bytes = new Uint8Array(Math.max(size, 2 * old.length));
      this.bytes.set(old.subarray(0, size));
    }
    this.size = size;
    this.isChanged = true;
  }
}
