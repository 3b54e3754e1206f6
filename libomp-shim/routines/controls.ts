/**
 * The routines that read and set the current task's control variables. Invalid values are treated
 * as in gcc.
 */
import { get, reachable, set } from '../memory/words.js';
import { MAX_ACTIVE_LEVELS } from '../settings/settings.js';
import { MONOTONIC, Schedule } from '../sharing/schedules.js';
import { endSeriesWithRegion } from '../shortcuts.js';
import { setControlVariable } from '../tasks/control-variables.js';
import { hasFlag, Task, TaskFlag } from '../tasks/task.js';
import { myState, taskToRead } from '../teams/current-state.js';
import { Team } from '../teams/team.js';

const read = (field: number): number => get(taskToRead() + field);

function write(field: number, value: number): void {
  if (read(field) === value) return;
  setControlVariable(myState().task, field, value);
  endSeriesWithRegion();
}

export const controlRoutines = {
  omp_set_num_threads: (count: number): void => write(Task.threadCount, Math.max(count, 1)),
  omp_get_max_threads: (): number => read(Task.threadCount),
  omp_set_dynamic: (isOn: number): void => write(Task.isDynamic, Number(isOn !== 0)),
  omp_get_dynamic: (): number => read(Task.isDynamic),
  omp_get_thread_limit: (): number => read(Task.threadLimit),
  omp_set_default_device: (device: number): void => write(Task.defaultDevice, Math.max(device, 0)),
  omp_get_default_device: (): number => read(Task.defaultDevice),
  omp_set_default_allocator: (handle: number): void => write(Task.allocator, handle),
  omp_get_default_allocator: (): number => read(Task.allocator),
  omp_in_final: (): boolean => hasFlag(myState().task, TaskFlag.final),
  omp_in_explicit_task: (): boolean => hasFlag(myState().task, TaskFlag.explicit),

  omp_get_supported_active_levels: (): number => MAX_ACTIVE_LEVELS,
  omp_get_max_active_levels: (): number => read(Task.maxActiveLevels),
  omp_set_max_active_levels(levels: number): void {
    if (levels >= 0) write(Task.maxActiveLevels, Math.min(levels, MAX_ACTIVE_LEVELS));
  },
  omp_set_nested(isOn: number): void {
    write(Task.maxActiveLevels, isOn ? MAX_ACTIVE_LEVELS : Math.min(read(Task.maxActiveLevels), 1));
  },
  omp_get_nested: (): boolean =>
    read(Task.maxActiveLevels) > Math.max(get(myState().team + Team.activeLevel), 1),

  omp_set_schedule(schedule: number, chunk: number): void {
    const kind = schedule & ~MONOTONIC;
    if (kind < Schedule.static || kind > Schedule.auto) return;
    write(Task.scheduleKind, schedule);
    if (kind !== Schedule.auto)
      write(Task.scheduleChunk, Math.max(chunk, kind === Schedule.static ? 0 : 1));
  },
  omp_get_schedule(kindAddress: number, chunkAddress: number): void {
    set(reachable(kindAddress), read(Task.scheduleKind));
    set(reachable(chunkAddress), read(Task.scheduleChunk));
  },
};
