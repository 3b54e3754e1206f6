/**
 * Between two locked sections stand a loop's step and a call. Threads run those at the same time, but
 * they are not the program's work: counted, they would make a loop that is all `critical` seem shared.
 */
import { BuiltInLock, Structure } from '../../../../libomp-shim/index.js';
import { named } from '../../../../runtime-wasm/binary/instructions.js';
import type { EventKind } from '../../../../runtime-wasm/common/event-log.js';
import { GENERATOR_LOCK } from '../../../analysis/predict/meter/instrument.js';
import { weightOf } from '../../../analysis/predict/meter/weights.js';

/** These guard what a library does, or a reduction's last step, and not the program's own code. */
export const LIBRARY_LOCKS = new Set<number>([GENERATOR_LOCK, BuiltInLock.reduction]);

const CALL_AND_BRANCH = weightOf(named('call')) + weightOf(named('br_if'));
export const STEP = CALL_AND_BRANCH + 12;
/** A `dynamic` or `ordered` loop also calls the runtime in its step. */
const STEP_WITH_CALL = STEP + CALL_AND_BRANCH;

/** A locked section is short if on average it has only its last call, a division and a few simple operations. */
export const SHORT_LOCK = weightOf(named('call')) + weightOf(named('f64.div')) + 20;

/** Follows the events of one thread. */
export class Overheads {
  private hasReleased = false;
  private hasTakenChunk = false;

  /**
   * Returns how much of the work before this event is left out.
   * @param isUnlocked Whether the thread is in a region, and holds no lock.
   */
  before(kind: EventKind, lock: number, isUnlocked: boolean): number {
    const { hasReleased, hasTakenChunk } = this;
    const isOwnLock = !LIBRARY_LOCKS.has(lock);
    this.hasReleased = kind === Structure.orderedEnd || (kind === Structure.release && isOwnLock);
    this.hasTakenChunk = kind === Structure.chunk;
    if (!isUnlocked) return 0;
    if (kind === Structure.orderedBegin) return STEP_WITH_CALL;
    if (!hasReleased && !(kind === Structure.acquire && isOwnLock)) return 0;
    return hasTakenChunk || this.hasTakenChunk ? STEP_WITH_CALL : STEP;
  }
}
