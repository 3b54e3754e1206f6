/**
 * Wraps the entry points to report a thread's activities to an observer. A run without an observer
 * uses the plain entry points.
 */
import { entryPoints } from './entry-points.js';
import type { Guest } from './host.js';
import type { Activity, ActivityObserver } from './observer.js';
import { Chunks } from './sharing/schedules.js';
import { noteTracing } from './shortcuts.js';
import { myState } from './teams/current-state.js';

type Call = (...args: never[]) => unknown;

const WHOLE_CALLS: Partial<Record<keyof typeof entryPoints, Activity>> = {
  GOMP_parallel: 'fork',
  GOMP_barrier: 'barrier',
  GOMP_barrier_cancel: 'barrier',
  GOMP_single_copy_end: 'barrier',
  single_copy_receive: 'barrier',
  GOMP_critical_start: 'critical',
  GOMP_critical_name_start: 'critical',
  omp_set_lock: 'lock',
  omp_set_nest_lock: 'lock',
  GOMP_ordered_start: 'ordered',
  GOMP_doacross_wait: 'ordered',
  GOMP_taskwait: 'taskwait',
  GOMP_taskwait_depend: 'taskwait',
  GOMP_taskgroup_end: 'taskwait',
};

function during<Wrapped extends Call>(
  activity: Activity,
  observer: ActivityObserver,
  call: Wrapped,
): Wrapped {
  const plain = call as Call as (...args: unknown[]) => unknown;
  return ((first: unknown, second: unknown, third: unknown) => {
    observer.begin(activity);
    const result = plain(first, second, third);
    observer.end(activity);
    return result;
  }) as Call as Wrapped;
}

export function observedGuest(guest: Guest, observer: ActivityObserver): Guest {
  return {
    ...guest,
    omp_wasm_run_region: during('region', observer, guest.omp_wasm_run_region.bind(guest)),
    omp_wasm_run_task: during('task', observer, guest.omp_wasm_run_task.bind(guest)),
  };
}

/** Also adds the import `work_end`, which a traced program calls after a loop or a `single`. */
export function observedEntryPoints(observer: ActivityObserver): Record<string, Call> {
  noteTracing();
  const endWork = (): void => {
    observer.end('loop');
    observer.end('single');
  };
  const calls: Record<string, Call> = { ...entryPoints };
  for (const [name, activity] of Object.entries(WHOLE_CALLS))
    calls[name] = during(activity, observer, calls[name] as Call);

  const loops: Partial<typeof entryPoints> = {
    GOMP_loop_static_start(count, chunk, isAcrossTeams, ...results) {
      const { size, number } = myState();
      const chunks = new Chunks(count, chunk, size);
      chunks.seek(number);
      const iterations = {
        first: chunks.start,
        end: chunks.end,
        stride: chunk > 0 ? chunk * size : count,
        count,
      };
      observer.begin('loop', isAcrossTeams ? undefined : iterations);
      return entryPoints.GOMP_loop_static_start(count, chunk, isAcrossTeams, ...results);
    },
    GOMP_loop_start(count, ...rest) {
      observer.begin('loop', { first: 0, end: 0, stride: count, count });
      const ticket = entryPoints.GOMP_loop_start(count, ...rest);
      return observer.wantsChunks() ? 0 : ticket;
    },
    GOMP_loop_runtime_next(start, end) {
      const exists = entryPoints.GOMP_loop_runtime_next(start, end);
      const chunks = myState().loop?.chunks;
      if (chunks) observer.beginChunk(chunks.start, chunks.end);
      else observer.end('loop');
      return exists;
    },
    GOMP_loop_end_nowait() {
      endWork();
      entryPoints.GOMP_loop_end_nowait();
    },
  };
  return {
    ...calls,
    ...loops,
    single_begin: (isChosen: number) => isChosen && observer.begin('single'),
    work_end: endWork,
  };
}
