/**
 * Carries the events of a metered run from its threads to whoever started it, through one buffer.
 *
 * The threads run one at a time, so there is one writer. When the buffer is full, the writer sets
 * `isFull` and waits, and the reader empties it and clears the flag. Each waits on the flag's value,
 * so no wake-up is lost.
 */
import type { Structure } from '../../libomp-shim/index.js';

/** The events beside those of OpenMP's structure. The comments say what their numbers are. */
export const Metered = {
  /** Only brings the thread's work up to date. */
  work: 32,
  /** The address. */
  atomic: 33,
  /** Nanoseconds. */
  sleep: 34,
  /** A place in the module on the call stack of the next `sample`, innermost first. */
  frame: 35,
  /** The work that the call stack stands for. */
  sample: 36,
  /** The thread waits by looking at a variable again and again. */
  spin: 37,
  /** The event's work includes that of small tasks. The span of that work, and how many tasks. */
  mergedTasks: 38,
  /** The event's work is that of small tasks that nobody has waited for yet. The span that is left. */
  pendingTasks: 39,
  /** How many of the merged tasks were made at the event's site. */
  taskCount: 40,
  /** For `check`: 1 before a teacher's code calls a student's, and -1 after. */
  submitted: 41,
} as const;
export type EventKind = Structure | (typeof Metered)[keyof typeof Metered];

/**
 * @param work What the thread did since its last event.
 * @param site The place in the module of the program's latest call into a library.
 */
export type EventHandler = (
  kind: EventKind,
  thread: number,
  work: number,
  site: number,
  first: number,
  second: number,
) => void;

const Field = { kind: 0, thread: 1, work: 2, site: 3, first: 4, second: 5, size: 6 } as const;
const TURN_MILLISECONDS = 50;

const Header = { length: 0, isFull: 1, bytes: 8 } as const;
const CAPACITY = Field.size << 14;

export class EventLog {
  private readonly header: Int32Array;
  private readonly fields: Float64Array;

  constructor(readonly buffer = new SharedArrayBuffer(Header.bytes + 8 * CAPACITY)) {
    this.header = new Int32Array(buffer, 0, 2);
    this.fields = new Float64Array(buffer, Header.bytes);
  }

  readonly add: EventHandler = (kind, thread, work, site, first, second) => {
    const { header, fields } = this;
    const at = header[Header.length] as number;
    fields[at + Field.kind] = kind;
    fields[at + Field.thread] = thread;
    fields[at + Field.work] = work;
    fields[at + Field.site] = site;
    fields[at + Field.first] = first;
    fields[at + Field.second] = second;
    header[Header.length] = at + Field.size;
    if (at + Field.size < CAPACITY) return;
    Atomics.store(header, Header.isFull, 1);
    Atomics.notify(header, Header.isFull);
    while (Atomics.load(header, Header.isFull)) Atomics.wait(header, Header.isFull, 1);
  };

  /** Hands on every event, until the run has ended. */
  async read(run: Promise<unknown>, handle: EventHandler): Promise<void> {
    const state = { hasEnded: false };
    const end = (): void => {
      state.hasEnded = true;
      Atomics.notify(this.header, Header.isFull);
    };
    run.then(end, end);
    let lastTurn = performance.now();
    while (!state.hasEnded) {
      await Atomics.waitAsync(this.header, Header.isFull, 0).value;
      if (Atomics.load(this.header, Header.isFull)) this.empty(handle);
      // A timer or a signal must get its turn, even if the buffer is always full again at once.
      if (performance.now() - lastTurn < TURN_MILLISECONDS) continue;
      await new Promise((resolve) => setTimeout(resolve));
      lastTurn = performance.now();
    }
    this.empty(handle);
  }

  private empty(handle: EventHandler): void {
    const { header, fields } = this;
    // The writer goes on while the copy is read.
    const copy = fields.slice(0, header[Header.length]);
    header[Header.length] = 0;
    Atomics.store(header, Header.isFull, 0);
    Atomics.notify(header, Header.isFull);
    for (let at = 0; at < copy.length; at += Field.size) {
      handle(
        copy[at + Field.kind] as EventKind,
        copy[at + Field.thread] as number,
        copy[at + Field.work] as number,
        copy[at + Field.site] as number,
        copy[at + Field.first] as number,
        copy[at + Field.second] as number,
      );
    }
  }
}
