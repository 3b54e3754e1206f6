/**
 * The end of a region. Without tasks it needs no barrier: each worker subtracts itself from
 * `Team.present`, as its last access to the team, and the primary waits for zero.
 *
 * With tasks every member must pass a barrier first, so the thread that creates the team's first
 * task recalls the workers that have left. A worker sets `leftRegion` and then checks `hasTasks`;
 * the creator sets `hasTasks` and then checks each `leftRegion`. At least one sees the other's
 * write, and whichever clears `leftRegion` brings that worker to the barrier.
 */
import { add, and, compareExchange, get, load, or, store, wake } from '../memory/words.js';
import { awaitChange, EVENT, SLEEPER, wakeSleepers } from '../sync/waiting.js';
import { barrier } from './barrier.js';
import { RECALL, notifyWorker } from './worker-mailbox.js';
import type { ThreadState } from './thread-state.js';
import { Member, memberOf, Signal, Team } from './team.js';

/**
 * The unit in which `Team.present` counts. The flag below only changes the word, to wake the
 * primary.
 */
export const ONE_WORKER = EVENT;
const WAKE_PRIMARY = 2;

export function leaveAsWorker(state: ThreadState): void {
  const mark = state.member + Member.leftRegion;
  store(mark, state.region);
  if (hasTasks(state.team) && compareExchange(mark, state.region, 0) !== 0) barrier(state);
  decrementPresent(state.team);
}

export function answerRecall(state: ThreadState): void {
  barrier(state);
  decrementPresent(state.team);
}

export function joinAsPrimary(state: ThreadState): void {
  const { team } = state;
  let needsBarrier = true;
  for (;;) {
    const seen = load(team + Team.present);
    if (needsBarrier && hasTasks(team)) {
      barrier(state);
      needsBarrier = false;
    } else if (seen >= ONE_WORKER) {
      awaitChange(team + Team.present, seen, state.spins);
    } else {
      break;
    }
  }
  if (get(team + Team.signal) & Signal.cancelled) discardTasksAlone(state);
  if (!needsBarrier) and(team + Team.signal, ~Signal.hasTasks);
}

/** Called before the team gets a task that a barrier must wait for. */
export function expectTasks(state: ThreadState): void {
  const { team, region } = state;
  if (get(team + Team.signal) & Signal.hasTasks) return;
  const before = or(team + Team.signal, Signal.hasTasks);
  if (before & Signal.hasTasks) return;
  wakeSleepers(team + Team.signal, before);
  wakeSleepers(team + Team.present, or(team + Team.present, WAKE_PRIMARY));
  for (let number = 1; number < state.size; number++) {
    const member = memberOf(team, number);
    if (compareExchange(member + Member.leftRegion, region, 0) !== region) continue;
    add(team + Team.present, ONE_WORKER);
    notifyWorker(get(member + Member.worker), RECALL);
  }
}

function hasTasks(team: number): boolean {
  return (load(team + Team.signal) & Signal.hasTasks) !== 0;
}

function decrementPresent(team: number): void {
  const before = add(team + Team.present, -ONE_WORKER);
  if (before & SLEEPER && before < 2 * ONE_WORKER) wake(team + Team.present);
}

/**
 * No barrier of a cancelled region completes. So to discard its tasks, the primary runs one last
 * barrier, and arrives on behalf of every member.
 */
function discardTasksAlone(state: ThreadState): void {
  state.isDiscarding = true;
  and(state.team + Team.signal, ~Signal.cancelled);
  state.credit += state.size - 1;
  barrier(state);
}
