/**
 * The threads of large teams, which share workers; see libomp-shim/teams/workers.ts.
 *
 * A row is written only by whoever has the thread: its worker, the one who notifies it, or the one
 * who took it from the queue. Taking is a compare-and-exchange, so a queued thread is taken once.
 * `queued` goes up after a row is marked, so a search that starts later finds it unless it is taken.
 * The supervisor clears `isWatched` and then looks at the queue, and `queue` does the opposite. So
 * a queued thread is always seen by the supervisor, or announced to it.
 */
import { MAX_THREADS } from '../../libomp-shim/settings/settings.js';
import type { StartRequest } from '../protocol.js';

const Header = { rows: 0, queued: 1, taken: 2, isWatched: 3, words: 4 } as const;
const Row = { state: 0, id: 1, argument: 2, mailbox: 3, teamMember: 4, words: 5 } as const;
const State = { hasWorker: 0, idle: 1, queued: 2 } as const;

export interface SharingThread extends StartRequest {
  /** The shim's record for the thread. */
  mailbox: number;
}

export class ThreadTable {
  private readonly words: Int32Array;

  constructor(
    readonly buffer = new SharedArrayBuffer(4 * (Header.words + Row.words * MAX_THREADS)),
  ) {
    this.words = new Int32Array(buffer);
  }

  /** Adds an idle thread, and returns its row. */
  add({ id, argument, mailbox }: SharingThread): number {
    const row = Atomics.add(this.words, Header.rows, 1);
    this.words[at(row) + Row.id] = id;
    this.words[at(row) + Row.argument] = argument;
    this.words[at(row) + Row.mailbox] = mailbox;
    this.markIdle(row, 0);
    return row;
  }

  /** @param teamMember The number that it had in its last team. */
  markIdle(row: number, teamMember: number): void {
    this.words[at(row) + Row.teamMember] = teamMember;
    Atomics.store(this.words, at(row) + Row.state, State.idle);
  }

  /** Returns whether the supervisor must be told. */
  queue(row: number): boolean {
    Atomics.store(this.words, at(row) + Row.state, State.queued);
    Atomics.add(this.words, Header.queued, 1);
    return Atomics.exchange(this.words, Header.isWatched, 1) === 0;
  }

  /** Returns the first queued row after this one, going round, or undefined. */
  takeQueued(after: number): number | undefined {
    if (!this.hasQueued()) return undefined;
    const { words } = this;
    const rows = Atomics.load(words, Header.rows);
    for (let step = 1; step <= rows; step++) {
      const row = (after + step) % rows;
      const before = Atomics.compareExchange(
        words,
        at(row) + Row.state,
        State.queued,
        State.hasWorker,
      );
      if (before !== State.queued) continue;
      Atomics.add(words, Header.taken, 1);
      return row;
    }
    return undefined;
  }

  takeIdle(row: number): SharingThread {
    Atomics.store(this.words, at(row) + Row.state, State.hasWorker);
    return this.threadAt(row);
  }

  threadAt(row: number): SharingThread {
    const read = (field: number): number => this.words[at(row) + field] as number;
    return { id: read(Row.id), argument: read(Row.argument), mailbox: read(Row.mailbox) };
  }

  /** `taken` may be ahead for a moment, so only equal counts mean an empty queue. */
  hasQueued(): boolean {
    return this.takenCount() !== Atomics.load(this.words, Header.queued);
  }

  takenCount(): number {
    return Atomics.load(this.words, Header.taken);
  }

  /** Returns false if the supervisor must keep watching. */
  stopWatching(): boolean {
    Atomics.store(this.words, Header.isWatched, 0);
    return !this.hasQueued();
  }

  /** Those that have been in a team, and now have neither work nor a worker. */
  idleThreads(): { threadId: number; teamMember: number }[] {
    const { words } = this;
    return Array.from({ length: Atomics.load(words, Header.rows) }, (_, row) => at(row))
      .filter((start) => words[start + Row.state] === State.idle && words[start + Row.teamMember])
      .map((start) => ({
        threadId: words[start + Row.id] as number,
        teamMember: words[start + Row.teamMember] as number,
      }));
  }
}

function at(row: number): number {
  return Header.words + row * Row.words;
}
