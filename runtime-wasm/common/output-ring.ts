/**
 * A ring buffer that carries standard output and error from the threads to the supervisor, in the
 * order written.
 *
 * A writer holds a lock, also while it waits for room, so writes are never interleaved. It
 * publishes its bytes, and then notifies the supervisor unless `isNotified` is already set. The
 * reader clears that flag, and then checks for bytes once more. So nothing published stays unread.
 */
import { MAX_OPEN_FILES } from '../abi.js';
import type { Origin } from './region-watch.js';

export type StreamName = 'stdout' | 'stderr';

export interface OutputPiece {
  stream: StreamName;
  bytes: Uint8Array;
  /** Set only in a pinned run, where each piece is exactly one write. */
  origin?: Origin;
  /** The process that wrote it, in a job of several. */
  rank?: number;
}

const STREAMS = [undefined, 'stdout', 'stderr'] as const;
const Word = { lock: 0, written: 1, read: 2, isNotified: 3, isClosed: 4 } as const;
const Lock = { free: 0, held: 1, contended: 2 } as const;

const CONTROL_BYTES = 64;
const CAPACITY = 1 << 19;
/** The words before each piece. Pieces are padded to whole words. */
const Header = {
  stream: 0,
  size: 1,
  hasOrigin: 2,
  region: 3,
  threadId: 4,
  number: 5,
  teamSize: 6,
  isInTask: 7,
} as const;
const HEADER_BYTES = 4 * Object.keys(Header).length;
const MAX_PIECE = 0xffff;

export class OutputRing {
  private readonly words: Int32Array;
  /** Which stream each file descriptor stands for, if any. */
  private readonly routes: Uint8Array;
  private readonly data: Uint8Array;
  private readonly header = new Int32Array(HEADER_BYTES / 4);
  private readonly headerBytes = new Uint8Array(this.header.buffer);

  constructor(readonly buffer = new SharedArrayBuffer(CONTROL_BYTES + MAX_OPEN_FILES + CAPACITY)) {
    this.words = new Int32Array(buffer, 0, CONTROL_BYTES / 4);
    this.routes = new Uint8Array(buffer, CONTROL_BYTES, MAX_OPEN_FILES);
    this.data = new Uint8Array(buffer, CONTROL_BYTES + MAX_OPEN_FILES);
  }

  route(fd: number, stream: StreamName | undefined): void {
    Atomics.store(this.routes, fd, STREAMS.indexOf(stream));
  }

  streamOf(fd: number): StreamName | undefined {
    return STREAMS[this.routes[fd] ?? 0];
  }

  /** The program has ended: what its other threads still write is not its output. */
  close(): void {
    Atomics.store(this.words, Word.isClosed, 1);
  }

  get isClosed(): boolean {
    return this.words[Word.isClosed] !== 0;
  }

  /** For a thread. Blocks while the ring is full. */
  write(
    stream: StreamName,
    parts: readonly Uint8Array[],
    notify: () => void,
    origin?: Origin,
  ): void {
    const { words, header } = this;
    header[Header.stream] = STREAMS.indexOf(stream);
    header[Header.hasOrigin] = origin ? 1 : 0;
    if (origin)
      header.set(
        [
          origin.region,
          origin.threadId,
          origin.number,
          origin.teamSize,
          Number(origin.isInTask ?? 0),
        ],
        Header.region,
      );
    if (Atomics.compareExchange(words, Word.lock, Lock.free, Lock.held) !== Lock.free) {
      while (Atomics.exchange(words, Word.lock, Lock.contended) !== Lock.free) {
        Atomics.wait(words, Word.lock, Lock.contended);
      }
    }
    for (const part of parts) {
      for (let start = 0; start < part.length && !words[Word.isClosed]; start += MAX_PIECE) {
        this.append(
          part.length > MAX_PIECE ? part.subarray(start, start + MAX_PIECE) : part,
          notify,
        );
      }
    }
    if (Atomics.exchange(words, Word.lock, Lock.free) === Lock.contended)
      Atomics.notify(words, Word.lock, 1);
    if (Atomics.exchange(words, Word.isNotified, 1) === 0) notify();
  }

  /** For a thread. Blocks until the supervisor has taken all that is written by now. */
  drain(notify: () => void): void {
    const { words } = this;
    const written = Atomics.load(words, Word.written);
    for (let read; ((written - (read = Atomics.load(words, Word.read))) | 0) > 0;) {
      notify();
      Atomics.wait(words, Word.read, read);
    }
  }

  /** For the supervisor. Neighbouring pieces of one stream come joined, unless they have origins. */
  read(): OutputPiece[] {
    const { words, data } = this;
    const start = words[Word.read] as number;
    const size = (Atomics.load(words, Word.written) - start) | 0;
    const bytes = new Uint8Array(size);
    const first = data.subarray(start & (CAPACITY - 1)).subarray(0, size);
    bytes.set(first);
    bytes.set(data.subarray(0, size - first.length), first.length);
    Atomics.store(words, Word.read, start + size);
    Atomics.notify(words, Word.read);
    return parsePieces(bytes);
  }

  /** Asks to be notified of the next write. Returns false if there is something to read already. */
  requestNotification(): boolean {
    const { words } = this;
    Atomics.store(words, Word.isNotified, 0);
    return Atomics.load(words, Word.written) === words[Word.read];
  }

  private append(piece: Uint8Array, notify: () => void): void {
    const { words } = this;
    const start = words[Word.written] as number;
    const end = (start + recordSize(piece.length)) | 0;
    for (let read; ((end - (read = Atomics.load(words, Word.read))) | 0) > CAPACITY;) {
      notify();
      Atomics.wait(words, Word.read, read);
    }
    this.header[Header.size] = piece.length;
    this.copyIn(this.headerBytes, start);
    this.copyIn(piece, start + HEADER_BYTES);
    Atomics.store(words, Word.written, end);
  }

  private copyIn(bytes: Uint8Array, position: number): void {
    const offset = position & (CAPACITY - 1);
    if (offset + bytes.length <= CAPACITY) {
      this.data.set(bytes, offset);
    } else {
      this.data.set(bytes.subarray(0, CAPACITY - offset), offset);
      this.data.set(bytes.subarray(CAPACITY - offset));
    }
  }
}

function recordSize(pieceSize: number): number {
  return HEADER_BYTES + ((pieceSize + 3) & ~3);
}

/** Removes the headers in place, so that neighbouring pieces of one stream become one array. */
function parsePieces(bytes: Uint8Array): OutputPiece[] {
  const words = new Int32Array(bytes.buffer);
  const runs: (Omit<OutputPiece, 'bytes'> & { start: number })[] = [];
  let end = 0;
  for (let position = 0; position < bytes.length;) {
    const field = (offset: number): number => words[position / 4 + offset] as number;
    const stream = STREAMS[field(Header.stream)] ?? 'stdout';
    const size = field(Header.size);
    const origin = field(Header.hasOrigin)
      ? {
          region: field(Header.region),
          threadId: field(Header.threadId),
          number: field(Header.number),
          teamSize: field(Header.teamSize),
          isInTask: field(Header.isInTask) !== 0,
        }
      : undefined;
    if (origin || runs.at(-1)?.stream !== stream) runs.push({ stream, origin, start: end });
    bytes.copyWithin(end, position + HEADER_BYTES, position + HEADER_BYTES + size);
    position += recordSize(size);
    end += size;
  }
  return runs.map(({ start, ...run }, index) => ({
    ...run,
    bytes: bytes.subarray(start, runs[index + 1]?.start ?? end),
  }));
}
