/** What the OMP_* variables say. Plain data: it is read once, and sent to every thread. */
import { Schedule } from '../sharing/schedules.js';

/**
 * The value of `_OPENMP`, which programs print. It is gcc's, which reports 4.5 though it has most
 * of 5.2.
 */
export const OPENMP_MACRO = 201511;
export const MAX_THREADS = 1024;
export const MAX_ACTIVE_LEVELS = 255;
export const MAX_INT = 2 ** 31 - 1;
export const DEFAULT_STACK_BYTES = 8 << 20;
const LARGEST_MODEST_TEAM = 32;

export interface AllocatorSetting {
  /** A predefined allocator. With `traits`, a new one is made instead. */
  handle: number;
  name: string;
  traits?: { alignment: number; poolBytes: number; fallback: number };
}

export interface Settings {
  processors: number;
  /** How many threads the machine has memory for. At most `MAX_THREADS`. */
  threadCapacity: number;
  /** By level of nesting. Empty for one thread on each processor. */
  threads: number[];
  dynamic: boolean;
  maxActiveLevels: number;
  schedule: { kind: number; chunk: number };
  threadLimit: number;
  stackBytes: number | undefined;
  waitPolicy: 'active' | 'passive' | 'default';
  cancellation: boolean;
  maxTaskPriority: number;
  defaultDevice: number;
  targetOffload: string;
  /** Zero when not set, as is `teamsThreadLimit`. */
  teams: number;
  teamsThreadLimit: number;
  allocator: AllocatorSetting;
  displayEnvironment: boolean;
  displayAffinity: boolean;
  affinityFormat: string;
}

/** The threads of a large team share workers; see teams/workers.ts. */
export function isLargeTeam(size: number, { processors }: Settings): boolean {
  return size > Math.max(LARGEST_MODEST_TEAM, 2 * processors);
}

export function defaultSettings(processors: number): Settings {
  return {
    processors,
    threadCapacity: MAX_THREADS,
    threads: [],
    dynamic: false,
    maxActiveLevels: 1,
    schedule: { kind: Schedule.dynamic, chunk: 1 },
    threadLimit: MAX_INT,
    stackBytes: undefined,
    waitPolicy: 'default',
    cancellation: false,
    maxTaskPriority: 0,
    defaultDevice: 0,
    targetOffload: 'default',
    teams: 0,
    teamsThreadLimit: 0,
    allocator: { handle: 1, name: 'omp_default_mem_alloc' },
    displayEnvironment: false,
    displayAffinity: false,
    affinityFormat: 'level %L thread %i affinity %A',
  };
}
