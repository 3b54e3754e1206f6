/** Describes a deadlock: where each thread waits, and for what. */
import type { Section } from '../binary/sections.js';
import type { BlockedWait } from '../protocol.js';
import { framesOf, nameThread, visibleFrames } from './describe.js';
import { type Frame, SourceMap } from './source-map.js';

export interface Deadlock {
  hint: string;
  /** One for each place and cause. */
  waits: { description: string; threads: string[]; place: Frame | undefined }[];
}

/**
 * The kinds of wait. A thread's kind is given by the innermost function on its stack that matches.
 */
const KINDS = [
  ['lock', /^omp_set_(nest_)?lock$/, 'for a lock'],
  ['critical', /^(__kmpc|GOMP)_critical/, 'to enter a critical section'],
  ['barrier', /barrier|copyprivate|^GOMP_(loop|sections)_end/, 'at a barrier'],
  ['ordered', /^(__kmpc|GOMP)_(ordered|doacross|dispatch_next)/, 'for its turn in an ordered loop'],
  ['tasks', /^(__kmpc|GOMP)_.*(taskwait|taskgroup|wait_deps)/, 'for tasks'],
  ['join', /^(__omp_wasm_fork_call|GOMP_parallel)/, 'at the end of the region'],
  ['idle', /^serve$/, ''],
  ['mutex', /pthread_(mutex|rwlock)_.*lock/, 'for a mutex'],
  ['other', /pthread_cond_/, 'for a condition variable'],
  ['other', /sem_(timed)?wait/, 'for a semaphore'],
  ['other', /pthread_(join|exit)/, 'for another thread to end'],
] as const;

type Kind = (typeof KINDS)[number][0];

interface Waiter extends BlockedWait {
  kind: Kind;
  cause: string;
  place: Frame | undefined;
}

export function describeDeadlock(blockedWaits: BlockedWait[], sections: Section[]): Deadlock {
  const map = new SourceMap(sections);
  const waiters = blockedWaits
    .map((blockedWait): Waiter => {
      const frames = framesOf(blockedWait.stack, map);
      const [kind = 'other', , cause = 'for another thread'] =
        frames.flatMap((frame) => KINDS.filter(([, name]) => name.test(frame.function)))[0] ?? [];
      return {
        ...blockedWait,
        kind: blockedWait.isWorkerless ? 'idle' : kind,
        cause: blockedWait.message ?? cause,
        place: visibleFrames(frames).find(({ file }) => file),
      };
    })
    .sort((left, right) => left.threadId - right.threadId);

  const waits = new Map<string, Deadlock['waits'][number]>();
  for (const waiter of waiters) {
    const description = describeWait(waiter, waiters);
    if (!description) continue;
    const key = JSON.stringify([description, waiter.place]);
    const wait = waits.get(key) ?? { description, threads: [], place: waiter.place };
    waits.set(key, { ...wait, threads: [...wait.threads, nameThread(waiter)] });
  }
  return { hint: hintFor(waiters), waits: [...waits.values()] };
}

function describeWait({ kind, cause, holder, threadId }: Waiter, all: Waiter[]): string {
  if (kind === 'idle') {
    const isAwaited = all.some((other) => other.kind === 'barrier' || other.holder === threadId);
    return isAwaited ? 'finished with the region' : '';
  }
  if (holder === undefined) return `waiting ${cause}`;
  if (holder === threadId) return `waiting ${cause} that it holds itself`;
  const other = all.find((each) => each.threadId === holder);
  return `waiting ${cause} that ${other ? `${nameThread(other)} holds` : 'no running thread holds'}`;
}

function hintFor(waiters: Waiter[]): string {
  const first = waiters.find(({ holder, threadId }) => holder === threadId);
  if (first?.kind === 'critical') return 'give nested critical sections different names';
  if (first) return 'unset a lock before setting it again, or use omp_nest_lock_t';
  const holders = waiters.flatMap(({ holder }) =>
    holder === undefined ? [] : [waiters.find(({ threadId }) => threadId === holder)],
  );
  if (holders.includes(undefined)) return 'call omp_init_lock before a lock is first set';
  if (holders.some((holder) => holder?.holder !== undefined))
    return 'have every thread take the locks in the same order';
  if (holders.length > 0) return 'release a lock on every path, and before any barrier';
  if (waiters.some(({ kind }) => kind === 'barrier'))
    return 'every thread of a team must reach each barrier, for, single and sections; keep them out of an if, master or loop that only some threads run';
  return 'look for a mutex that is locked twice or in different orders, or a signal that is never sent';
}
