/** `cancel` and `cancellation point`. Both return whether to leave the construct. */
import { host } from '../host.js';
import { get, load, or, store } from '../memory/words.js';
import { wakeSleepers } from '../sync/waiting.js';
import { Group, isGroupCancelled } from '../tasks/group.js';
import { Task } from '../tasks/task.js';
import { myState } from './current-state.js';
import type { ThreadState } from './thread-state.js';
import { Signal, Team } from './team.js';

/** libgomp's numbers. */
const Construct = { parallel: 1, loop: 2, sections: 4, taskgroup: 8 } as const;

export function cancel(construct: number, isRequested: number): boolean {
  if (!host.settings.cancellation || !isRequested) return cancellationPoint(construct);
  const { team, task } = myState();
  if (construct === Construct.parallel) {
    wakeSleepers(team + Team.signal, or(team + Team.signal, Signal.cancelled));
  } else if (construct === Construct.taskgroup) {
    const group = get(task + Task.group);
    if (group) store(group + Group.isCancelled, 1);
  } else {
    store(team + Team.isWorkCancelled, 1);
  }
  return true;
}

export function cancellationPoint(construct: number): boolean {
  if (!host.settings.cancellation) return false;
  const state = myState();
  if (construct === Construct.parallel) return isRegionCancelled(state);
  if (construct === Construct.taskgroup) return isTaskCancelled(state, state.task);
  return load(state.team + Team.isWorkCancelled) !== 0;
}

export function isTaskCancelled(state: ThreadState, task: number): boolean {
  return isRegionCancelled(state) || isGroupCancelled(get(task + Task.group));
}

function isRegionCancelled(state: ThreadState): boolean {
  return state.isDiscarding || (load(state.team + Team.signal) & Signal.cancelled) !== 0;
}
