/** A worker thread's life between regions. */
import { host } from '../host.js';
import { get, load, set, wordAt } from '../memory/words.js';
import { awaitEvents, signalEvent } from '../sync/waiting.js';
import { disableThreadPool } from './creating.js';
import { forgetState } from './current-state.js';
import { runCommand } from './parallel.js';
import { hasCommandAfter, markWorkerless, WorkerMailbox } from './worker-mailbox.js';

/** Waits for a command in the thread's mailbox, and runs it. It may go on as another thread. */
export function serve(mailboxAddress: number): never {
  let mailbox = wordAt(mailboxAddress);
  disableThreadPool();
  signalEvent(mailbox + WorkerMailbox.hasStarted);
  host.sharing?.awaitRelease();
  for (;;) mailbox = serveUntilSwitch(mailbox);
}

/** Returns the mailbox of the thread that this worker has become. */
function serveUntilSwitch(mailbox: number): number {
  for (let commands = load(mailbox + WorkerMailbox.served), spins = 0; ;) {
    commands = (commands + 1) | 0;
    awaitEvents(mailbox + WorkerMailbox.notifyCount, commands, spins);
    spins = runCommand(mailbox);
    if (!get(mailbox + WorkerMailbox.sharesWorker) || hasCommandAfter(mailbox, commands)) continue;
    const next = host.sharing?.switchToQueued(
      get(mailbox + WorkerMailbox.row),
      get(mailbox + WorkerMailbox.number),
    );
    if (!next) continue;
    forgetState();
    set(mailbox + WorkerMailbox.served, commands);
    markWorkerless(mailbox, commands);
    return next;
  }
}
