/**
 * The compiled code of the worker's script, which one worker leaves for those that start later.
 * The build's code cache suits only the Node that made it, and only while V8's flags are as usual.
 *
 * One worker claims the buffer, and stores the size after the bytes, so a reader sees all or none.
 */
const Word = { isClaimed: 0, size: 1 } as const;
const HEADER_BYTES = 8;
const MAX_BYTES = 1 << 20;

export class SharedCode {
  private readonly words: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(HEADER_BYTES + MAX_BYTES)) {
    this.words = new Int32Array(buffer);
  }

  read(): Buffer | undefined {
    const size = Atomics.load(this.words, Word.size);
    return size > 0 ? Buffer.from(this.buffer, HEADER_BYTES, size) : undefined;
  }

  /** Only the first caller's `make` is run. */
  offer(make: () => Uint8Array): void {
    if (Atomics.exchange(this.words, Word.isClaimed, 1) !== 0) return;
    const bytes = make();
    if (bytes.length > MAX_BYTES) return;
    new Uint8Array(this.buffer, HEADER_BYTES).set(bytes);
    Atomics.store(this.words, Word.size, bytes.length);
  }
}
