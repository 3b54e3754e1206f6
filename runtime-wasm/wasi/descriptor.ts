/** Something that a file descriptor can stand for. Whatever a kind does not override is refused. */
import type { StreamName } from '../common/output-ring.js';
import { type FileStatus, Filetype, Right, WasiError, Whence } from './definitions.js';

export interface FolderEntry {
  name: string;
  filetype: number;
  inode: bigint;
}

/** In nanoseconds. A time that is left out stays as it is. */
export interface FileTimes {
  accessed?: bigint;
  modified?: bigint;
}

export abstract class Descriptor {
  /** How many file descriptors stand for it. */
  references = 0;
  flags = 0;
  /** Threads write to these by themselves, through the output ring. */
  readonly stream: StreamName | undefined;

  constructor(
    readonly filetype: number,
    readonly rights: bigint,
    stream?: StreamName,
  ) {
    this.stream = stream;
  }

  /** `position` is given by `pread` and `pwrite`, which do not move the file's position. */
  read?(into: Uint8Array, position?: number): number | Promise<number>;
  write?(from: Uint8Array, position?: number): number;
  /** For a stream: settles once a read would not wait, with how many bytes it would find. */
  awaitInput?(): Promise<number>;
  seek?(offset: number, whence: number): number;
  resize?(size: number): void;
  setTimes?(times: FileTimes): void;
  sync?(): void;
  close?(): void;
  /** For a folder: where it is, and what is in it from `cookie` on. */
  folderPath?(): string;
  entries?(cookie: number): Iterable<FolderEntry>;

  status(): FileStatus {
    return {
      device: 0,
      inode: 0,
      filetype: this.filetype,
      links: 1,
      size: 0,
      accessed: 0,
      modified: 0,
      changed: 0,
    };
  }
}

export function refuse(errno: ConstructorParameters<typeof WasiError>[0]): never {
  throw new WasiError(errno);
}

/** Gives the next bytes of input, or an empty array at its end. */
export type InputSource = () => Promise<Uint8Array>;

export class StandardInput extends Descriptor {
  private unread: Uint8Array = new Uint8Array(0);
  private lastRead: Promise<unknown> = Promise.resolve();
  private filling: Promise<number> | undefined;

  constructor(
    private readonly source: InputSource,
    isTerminal: boolean,
  ) {
    super(isTerminal ? Filetype.characterDevice : Filetype.unknown, Right.read);
  }

  /** Threads that read at the same time are served one after another. */
  override read(into: Uint8Array, position?: number): Promise<number> {
    if (position !== undefined) refuse('SPIPE');
    const result = this.lastRead.then(async () => {
      await this.awaitInput();
      const taken = this.unread.subarray(0, into.length);
      into.set(taken);
      this.unread = this.unread.subarray(taken.length);
      return taken.length;
    });
    this.lastRead = result.catch(() => {});
    return result;
  }

  override async awaitInput(): Promise<number> {
    if (this.unread.length > 0) return this.unread.length;
    return (this.filling ??= this.source()
      .then((bytes) => (this.unread = bytes).length)
      .finally(() => (this.filling = undefined)));
  }
}

export class StandardOutput extends Descriptor {
  constructor(stream: StreamName, isTerminal: boolean) {
    super(isTerminal ? Filetype.characterDevice : Filetype.unknown, Right.write, stream);
  }
}

/** A device such as /dev/null: it discards what is written, and `produce` fills what is read. */
export class Device extends Descriptor {
  constructor(private readonly produce: (into: Uint8Array) => number) {
    super(Filetype.characterDevice, Right.read | Right.write | Right.seek);
  }

  override read(into: Uint8Array): number {
    return this.produce(into);
  }

  override write(from: Uint8Array): number {
    return from.length;
  }

  override seek(): number {
    return 0;
  }
}

export function seekTarget(
  offset: number,
  whence: number,
  current: number,
  end: () => number,
): number {
  const origins = { [Whence.set]: () => 0, [Whence.current]: () => current, [Whence.end]: end };
  const position = offset + (whence in origins ? origins[whence as keyof typeof origins]() : NaN);
  return Number.isSafeInteger(position) && position >= 0 ? position : refuse('INVAL');
}
