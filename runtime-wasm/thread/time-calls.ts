/** WASI's clocks and sleep, which each thread answers by itself. */
import type { Clocks } from '../common/clocks.js';
import type { PinnedEnvironment } from '../common/pinning.js';
import {
  ClockId,
  Errno,
  Event,
  EventType,
  Subscription,
  SUBSCRIPTION_CLOCK_ABSTIME,
  WasiError,
} from '../wasi/definitions.js';
import type { Calls } from '../wasi/descriptor-calls.js';
import { type GuestMemory, MAX_LIST_LENGTH } from '../wasi/guest-memory.js';

/** The precision with which the guest's `time()` asks. */
const WHOLE_SECONDS = 1_000_000_000n;

/** A longer wait for files is made of several. */
const MAX_POLL_MILLISECONDS = 60_000;

const toNanoseconds = (seconds: number): bigint => BigInt(Math.round(seconds * 1e9));

const neverChanges = new Int32Array(new SharedArrayBuffer(4));

export function pause(milliseconds: number): void {
  Atomics.wait(neverChanges, 0, 0, milliseconds);
}

export function timeCalls(
  memory: GuestMemory,
  clocks: Clocks,
  pinned: PinnedEnvironment | undefined,
  /** May return early, unless it returns true. */
  sleep: (milliseconds: number) => boolean,
  /** Has the supervisor watch the files, and returns an errno. Without it they are always ready. */
  pollFiles?: (args: number[]) => number,
): Calls {
  const threadStart = clocks.monotonic();
  const realNow = (): bigint => toNanoseconds(clocks.monotonic());

  function now(clock: number, precision = 0n): bigint {
    switch (clock) {
      case ClockId.realtime:
        if (pinned) return precision < WHOLE_SECONDS ? pinned.realtime() : pinned.wholeSeconds();
        return toNanoseconds(clocks.epoch()) + realNow();
      case ClockId.monotonic:
        return pinned?.monotonic() ?? realNow();
      case ClockId.processCpuTime:
        return pinned?.processor() ?? toNanoseconds(clocks.processor());
      // No host reports one thread's processor time, but it cannot be more than either of these.
      case ClockId.threadCpuTime:
        return (
          pinned?.processor() ??
          toNanoseconds(Math.min(clocks.processor(), clocks.monotonic() - threadStart))
        );
      default:
        throw new WasiError('INVAL');
    }
  }

  function delayOf({
    type,
    target,
    timeout,
    flags,
  }: Record<'type' | 'target' | 'timeout' | 'flags', bigint>): bigint {
    if (Number(type) !== EventType.clock) return 0n;
    const delay =
      Number(flags) & SUBSCRIPTION_CLOCK_ABSTIME
        ? timeout - now(Number(BigInt.asUintN(32, target)))
        : timeout;
    return delay > 0n ? delay : 0n;
  }

  /** Returns whether any file was ready within the delay, and so has its event stored. */
  function awaitFiles(args: number[], result: number, delay: bigint | undefined): boolean {
    const end = delay === undefined ? Infinity : clocks.monotonic() + Number(delay) / 1e9;
    do {
      const left = Math.min(1000 * (end - clocks.monotonic()), MAX_POLL_MILLISECONDS);
      if (pollFiles?.([...args, result, Math.max(left, 0)]) !== Errno.SUCCESS)
        throw new WasiError('FAULT');
      if (memory.get32(result) > 0) return true;
    } while (clocks.monotonic() < end);
    return false;
  }

  return {
    clock_time_get: (clock: number, precision: bigint, result: number) =>
      memory.set64(result, now(clock, precision)),
    clock_res_get(clock: number, result: number) {
      now(clock);
      memory.set64(result, 1);
    },
    poll_oneoff(subscriptions: number, events: number, count: number, result: number) {
      if (count <= 0 || count > MAX_LIST_LENGTH) throw new WasiError('INVAL');
      const all = Array.from({ length: count }, (_, index) => {
        const subscription = memory.struct(subscriptions + index * Subscription.size, Subscription);
        if (subscription.type > EventType.write) throw new WasiError('INVAL');
        return { ...subscription, delay: delayOf(subscription) };
      });
      const waits = all.filter(({ type }) => !pollFiles || Number(type) === EventType.clock);
      const shortest = waits
        .map(({ delay }) => delay)
        .reduce((least, delay) => (delay < least ? delay : least), waits[0]?.delay ?? 0n);
      if (waits.length < count) {
        const delay = waits.length > 0 ? shortest : undefined;
        if (awaitFiles([subscriptions, events, count], result, delay)) return;
      } else {
        for (let end = realNow() + shortest, left = shortest; left > 0n; left = end - realNow())
          if (sleep(Number(left) / 1e6)) break;
      }
      pinned?.noteSleep(shortest);
      const ready = waits.filter(({ delay }) => delay === shortest);
      ready.forEach(({ userdata, type }, index) => {
        memory.setStruct(events + index * Event.size, Event, {
          userdata,
          type,
          error: 0,
          bytes: 0,
          flags: 0,
        });
      });
      memory.set32(result, ready.length);
    },
  };
}
