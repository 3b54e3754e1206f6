/**
 * Reports the structure of a run to a `StructureObserver`, by wrapping the entry points. It also picks,
 * of the executions that OpenMP allows, one that is cheap to record: a task runs when it is created.
 */
import { entryPoints } from './entry-points.js';
import type { Guest } from './host.js';
import { set } from './memory/words.js';
import { type Observer, Structure, type StructureObserver } from './observer.js';
import { RegionSampler } from './region-sampler.js';
import { Chunks } from './sharing/schedules.js';
import { Shortcut, shortcuts } from './shortcuts.js';
import { myState } from './teams/current-state.js';

type EntryPoints = typeof entryPoints;
type Call = (
  first: number,
  second: number,
  third: number,
  fourth: number,
  fifth: number,
) => unknown;

/** The locks that have no address of their own. */
export const BuiltInLock = { critical: 1, reduction: 2 } as const;
/** Inside this many tasks, a new one is queued as usual, so that a long chain cannot use up the stack. */
const MAX_TASK_DEPTH = 1000;

// prettier-ignore
const PLAIN_EVENTS: [keyof EntryPoints, Structure, lock?: number][] = [
  ['GOMP_barrier', Structure.barrier], ['GOMP_barrier_cancel', Structure.barrier],
  ['GOMP_single_copy_end', Structure.barrier], ['single_copy_receive', Structure.barrier],
  ['GOMP_critical_start', Structure.acquire, BuiltInLock.critical],
  ['GOMP_critical_end', Structure.release, BuiltInLock.critical],
  ['GOMP_atomic_start', Structure.acquire, BuiltInLock.reduction],
  ['GOMP_atomic_end', Structure.release, BuiltInLock.reduction],
  ['GOMP_critical_name_start', Structure.acquire], ['GOMP_critical_name_end', Structure.release],
  ['omp_set_lock', Structure.acquire], ['omp_unset_lock', Structure.release],
  ['omp_set_nest_lock', Structure.acquire], ['omp_unset_nest_lock', Structure.release],
  ['GOMP_ordered_end', Structure.orderedEnd], ['GOMP_doacross_post', Structure.post],
  ['GOMP_loop_end_nowait', Structure.workEnd], ['task_depend', Structure.dependence],
  ['GOMP_taskgroup_start', Structure.groupBegin],
];
/** The guest reports the tasks that it runs itself. */
const UNREPORTED = ['task_undeferred_start', 'task_undeferred_end'] as const;
/** These are reported once the call has returned, so after whatever it waited for. */
// prettier-ignore
const WAITS: [keyof EntryPoints, Structure][] = [
  ['GOMP_ordered_start', Structure.orderedBegin], ['GOMP_doacross_wait', Structure.awaitPost],
  ['GOMP_taskwait', Structure.taskwait], ['GOMP_taskwait_depend', Structure.awaitDependences],
  ['GOMP_taskgroup_end', Structure.groupEnd],
];

export class StructureReporter implements Observer {
  private readonly sampler = new RegionSampler();
  private isNextTaskDeferrable = true;
  private taskDepth = 0;
  private regionDepth = 0;
  /** False when the body that runs next is that of a `teams` construct. */
  private hasEnteredRegion = false;

  constructor(private readonly observer: StructureObserver) {}

  enteredRegion({ team, size }: { team: number; size: number }): void {
    this.hasEnteredRegion = true;
    this.observer.report(Structure.regionBegin, team, size);
    // Without this shortcut, the region's first question about its team comes to the shim.
    if (this.sampler.mayEstimate) set(shortcuts + Shortcut.size, 0);
  }

  wrapGuest(guest: Guest): Guest {
    const { observer } = this;
    return {
      ...guest,
      omp_wasm_run_region: (routine, data) => {
        if (!this.hasEnteredRegion) return guest.omp_wasm_run_region(routine, data);
        this.hasEnteredRegion = false;
        this.regionDepth++;
        observer.resume();
        guest.omp_wasm_run_region(routine, data);
        observer.pause();
        this.regionDepth--;
        observer.report(Structure.regionEnd, 0, 0);
      },
      omp_wasm_run_task: (routine, data, isDiscarded) => {
        observer.report(Structure.taskBegin, Number(this.isNextTaskDeferrable), 0);
        this.isNextTaskDeferrable = true;
        this.taskDepth++;
        observer.resume();
        guest.omp_wasm_run_task(routine, data, isDiscarded);
        observer.pause();
        this.taskDepth--;
        observer.report(Structure.taskEnd, 0, 0);
      },
    };
  }

  entryPoints(): Record<string, (...args: never[]) => unknown> {
    const { observer } = this;
    const calls = { ...entryPoints, ...this.regions(), ...this.worksharing(), ...this.others() };
    const wrapped: Record<string, Call> = {};
    for (const [name, event, lock] of PLAIN_EVENTS) {
      const call = calls[name] as Call;
      wrapped[name] = (first, second, third, fourth, fifth) => {
        observer.pause();
        observer.report(event, lock ?? first, second || 0);
        const result = call(first, second, third, fourth, fifth);
        observer.resume();
        return result;
      };
    }
    for (const [name, event] of WAITS) {
      const call = calls[name] as Call;
      wrapped[name] = (first, second, third, fourth, fifth) => {
        observer.pause();
        const result = call(first, second, third, fourth, fifth);
        observer.report(event, first || 0, 0);
        observer.resume();
        return result;
      };
    }
    for (const name of UNREPORTED) {
      const call = calls[name] as Call;
      wrapped[name] = (first, second, third, fourth, fifth) => {
        observer.pause();
        call(first, second, third, fourth, fifth);
        observer.resume();
      };
    }
    return { ...calls, ...wrapped };
  }

  private requireFullTeam(): void {
    if (!this.sampler.mayEstimate) return;
    this.sampler.requireFullTeam();
    set(shortcuts + Shortcut.size, myState().size);
  }

  private regions(): Partial<EntryPoints> {
    const { observer, sampler } = this;
    return {
      GOMP_parallel: (routine, data, requested) => {
        observer.pause();
        const isOutermost = this.regionDepth === 0;
        const isEstimated = isOutermost && sampler.begin(routine, observer.totalWork());
        if (!isOutermost) this.requireFullTeam();
        observer.report(Structure.fork, Number(isEstimated), routine);
        entryPoints.GOMP_parallel(routine, data, isEstimated ? 1 : requested);
        if (isOutermost) sampler.end(observer.totalWork());
        observer.report(Structure.join, 0, 0);
        observer.resume();
      },
      GOMP_parallel_start: (routine, data, requested) => {
        observer.pause();
        this.requireFullTeam();
        observer.report(Structure.fork, 0, 0);
        entryPoints.GOMP_parallel_start(routine, data, requested);
        this.hasEnteredRegion = false;
        this.regionDepth++;
        observer.resume();
      },
      GOMP_parallel_end: () => {
        observer.pause();
        this.regionDepth--;
        observer.report(Structure.regionEnd, 0, 0);
        entryPoints.GOMP_parallel_end();
        observer.report(Structure.join, 0, 0);
        observer.resume();
      },
      serve(mailbox) {
        observer.pause();
        return entryPoints.serve(mailbox);
      },
    };
  }

  private worksharing(): Partial<EntryPoints> {
    const { observer } = this;
    const reportStatic = (count: number, chunk: number): void => {
      const { size, number } = myState();
      const chunks = new Chunks(count, chunk, size);
      chunks.seek(number);
      observer.report(
        Structure.staticLoop,
        count,
        chunk > 0 && chunk * size < count ? count / size : chunks.end - chunks.start,
      );
    };
    return {
      GOMP_loop_static_start(count, chunk, isAcrossTeams, ...results) {
        observer.pause();
        if (!isAcrossTeams) reportStatic(count, chunk);
        observer.resume();
        return entryPoints.GOMP_loop_static_start(count, chunk, isAcrossTeams, ...results);
      },
      GOMP_loop_start(count, ...rest) {
        observer.pause();
        const counter = entryPoints.GOMP_loop_start(count, ...rest);
        const { loop } = myState();
        if (loop?.isStatic) reportStatic(count, loop.chunks.chunk);
        else observer.report(Structure.dynamicLoop, count, 0);
        observer.resume();
        return counter;
      },
      GOMP_loop_runtime_next(start, end) {
        observer.pause();
        const exists = entryPoints.GOMP_loop_runtime_next(start, end);
        const { loop } = myState();
        if (!loop) observer.report(Structure.workEnd, 0, 0);
        else if (!loop.isStatic)
          observer.report(Structure.chunk, loop.chunks.end - loop.chunks.start, 0);
        observer.resume();
        return exists;
      },
      GOMP_single_start() {
        observer.pause();
        const isChosen = entryPoints.GOMP_single_start();
        observer.report(Structure.single, Number(isChosen), 0);
        observer.resume();
        return isChosen;
      },
    };
  }

  private others(): Partial<EntryPoints> {
    const { observer } = this;
    const testLock = (call: (address: number) => number) => (address: number) => {
      const result = call(address);
      observer.pause();
      if (result) observer.report(Structure.acquire, address, 0);
      else observer.poll();
      observer.resume();
      return result;
    };
    const seesTeam =
      <Args extends number[]>(call: (...args: Args) => number) =>
      (...args: Args) => {
        this.requireFullTeam();
        return call(...args);
      };
    return {
      GOMP_task: (routine, data, mayDefer, isFinal, priority, event) => {
        observer.pause();
        this.requireFullTeam();
        // A detached task may need its creator to go on.
        const defers = event !== 0 || this.taskDepth >= MAX_TASK_DEPTH;
        this.isNextTaskDeferrable = mayDefer !== 0;
        entryPoints.GOMP_task(routine, data, defers ? mayDefer : 0, isFinal, priority, event);
        observer.resume();
      },
      omp_test_lock: testLock(entryPoints.omp_test_lock),
      omp_test_nest_lock: testLock(entryPoints.omp_test_nest_lock),
      omp_get_thread_num: seesTeam(entryPoints.omp_get_thread_num),
      omp_get_num_threads: seesTeam(entryPoints.omp_get_num_threads),
      omp_get_team_size: seesTeam(entryPoints.omp_get_team_size),
      omp_get_ancestor_thread_num: seesTeam(entryPoints.omp_get_ancestor_thread_num),
    };
  }
}
