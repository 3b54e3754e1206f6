/** Lets one worker run several of a large team's threads in turn. */
import type { WorkerSharing } from '../../libomp-shim/index.js';
import type { ThreadTable } from '../common/thread-table.js';
import type { StartRequest } from '../protocol.js';
import type { ThreadContext } from './imports.js';

export interface SharingHooks {
  /** Moves the worker to the thread's stack, thread-local storage and id. */
  become(thread: StartRequest): void;
  awaitRelease(): void;
}

export function workerSharing(
  thread: ThreadContext,
  table: ThreadTable,
  hooks: SharingHooks,
): WorkerSharing {
  return {
    add(threads) {
      const firstId = thread.call('reserve-threads', [threads.length]);
      if (firstId < 0) return undefined;
      return threads.map((each, index) => table.add({ ...each, id: firstId + index }));
    },
    start: (row) => void thread.call('start-reserved', [row]),
    awaitRelease: () => hooks.awaitRelease(),
    queue(row) {
      if (table.queue(row)) thread.platform.post({ kind: 'queued' });
    },
    switchToQueued(row, teamMember) {
      const nextRow = table.takeQueued(row);
      if (nextRow === undefined) return 0;
      const next = table.threadAt(nextRow);
      hooks.become(next);
      table.markIdle(row, teamMember);
      return next.mailbox;
    },
  };
}
