/** The record of a task, implicit or explicit, with the control variables that it inherits. */
import { defineRecord } from '../memory/records.js';
import { get, set } from '../memory/words.js';

export const CONTROL_VARIABLES = [
  'version',
  'threadCount',
  'isDynamic',
  'maxActiveLevels',
  'scheduleKind',
  'scheduleChunk',
  'threadLimit',
  'defaultDevice',
  'allocator',
] as const;

export const Task = defineRecord(
  [
    ...CONTROL_VARIABLES,
    'flags',
    'routine',
    'data',
    'team',
    'parent',
    /** The taskgroup that waits for this task, and the one that its new children join. */
    'group',
    'openGroup',
  ],
  [
    /** A sum of `Ref` values. The record is recycled when this reaches zero. */
    'refCount',
    /** The task that its thread goes back to afterwards. */
    'suspended',
    /** Its neighbours in a queue. */
    'older',
    'newer',
    /** Its thread's count of queued tasks when it was queued, and then when it began. */
    'stamp',
    /** Tells apart the tasks that have used this record. */
    'serial',
    /**
     * The nearest ancestor whose child was stolen by another thread, and that ancestor's serial.
     */
    'stolenFrom',
    'stolenFromSerial',
    /** How many tasks it still depends on, and the list of those that depend on it. */
    'blockers',
    'dependants',
    'event',
    'priority',
    /** How deeply it is nested in explicit tasks, counting itself. */
    'depth',
    /** The member from whose queue it was taken, or else its nearest queued ancestor was. */
    'source',
  ],
);

/** What keeps a task's record alive: being unfinished, its parent's dependence table, each child. */
export const Ref = { self: 1, table: 2, child: 4 } as const;

export const TaskFlag = {
  final: 1,
  explicit: 2,
  /** Its parent, its taskgroup and its team's barrier wait for it. */
  counted: 4,
  /** Later siblings may depend on it. */
  inTable: 8,
  ownsTable: 16,
  /** Its routine has run, and only its completion is left. */
  hasRun: 32,
  /** It has no routine: it stands for a thread that waits for dependences. */
  placeholder: 64,
} as const;

export function hasFlag(task: number, flag: number): boolean {
  return (get(task + Task.flags) & flag) !== 0;
}

export function addFlag(task: number, flag: number): void {
  set(task + Task.flags, get(task + Task.flags) | flag);
}
