/**
 * What a module imports from "gomp"; guest/imports.h declares the other side. Names in capitals and
 * `omp_*` are libgomp's. The rest serve clang's calls where libgomp has no counterpart.
 */
import { host } from './host.js';
import { affinityRoutines } from './routines/affinity.js';
import { controlRoutines } from './routines/controls.js';
import { nestingRoutines } from './routines/nesting.js';
import { displayEnvironment } from './settings/display.js';
import * as doacross from './sharing/doacross.js';
import * as loops from './sharing/loops.js';
import * as single from './sharing/single.js';
import * as locks from './sync/locks.js';
import * as creating from './tasks/creating.js';
import { fulfillEvent, newEvent } from './tasks/events.js';
import { taskloopChunk } from './tasks/taskloop.js';
import * as waiting from './tasks/waiting.js';
import { barrier } from './teams/barrier.js';
import { cancel, cancellationPoint } from './teams/cancel.js';
import * as initialTeams from './teams/initial-teams.js';
import { endRegion, parallel, startRegion } from './teams/parallel.js';
import { serve } from './teams/serving.js';
import { myState } from './teams/current-state.js';
import { awaitInSeries, prepareSeries } from './teams/series.js';

export const entryPoints = {
  GOMP_parallel: parallel,
  GOMP_parallel_start: startRegion,
  GOMP_parallel_end: endRegion,
  GOMP_barrier: (): void => void barrier(myState()),
  GOMP_barrier_cancel: (): boolean => barrier(myState()),
  GOMP_cancel: cancel,
  GOMP_cancellation_point: cancellationPoint,
  GOMP_teams_reg: initialTeams.teams,
  target_start: initialTeams.enterTarget,
  target_end: initialTeams.leaveInitialTeam,
  thread_end: initialTeams.endThread,
  serve,
  series_prepare: prepareSeries,
  series_wait: awaitInSeries,

  GOMP_loop_static_start: loops.planStaticLoop,
  GOMP_loop_start: loops.startLoop,
  GOMP_loop_runtime_next: loops.nextChunk,
  GOMP_loop_end_nowait: loops.endLoop,
  GOMP_ordered_start: loops.enterOrdered,
  GOMP_ordered_end: loops.leaveOrdered,
  GOMP_loop_doacross_start: doacross.startDoacross,
  GOMP_doacross_post: doacross.postIteration,
  GOMP_doacross_wait: doacross.awaitIteration,
  doacross_end: doacross.endDoacross,
  GOMP_single_start: single.claimSingle,
  GOMP_single_copy_end: single.sendBroadcast,
  single_copy_receive: single.receiveBroadcast,

  GOMP_critical_start: locks.enterCritical,
  GOMP_critical_end: locks.leaveCritical,
  GOMP_critical_name_start: locks.setLock,
  GOMP_critical_name_end: locks.unsetLock,
  GOMP_atomic_start: locks.enterAtomic,
  GOMP_atomic_end: locks.leaveAtomic,
  omp_init_lock: locks.initLock,
  omp_set_lock: locks.setLock,
  omp_unset_lock: locks.unsetLock,
  omp_test_lock: locks.testLock,
  omp_init_nest_lock: locks.initNestLock,
  omp_set_nest_lock: locks.setNestLock,
  omp_unset_nest_lock: locks.unsetNestLock,
  omp_test_nest_lock: locks.testNestLock,

  GOMP_task: creating.createTask,
  GOMP_taskwait: waiting.taskwait,
  GOMP_taskwait_depend: creating.awaitDeclaredDependences,
  GOMP_taskyield: waiting.taskyield,
  GOMP_taskgroup_start: waiting.startTaskgroup,
  GOMP_taskgroup_end: waiting.endTaskgroup,
  GOMP_taskgroup_reduction_register: waiting.registerReductions,
  GOMP_taskloop: taskloopChunk,
  task_depend: creating.declareDependence,
  task_undeferred_start: creating.beginUndeferredTask,
  task_undeferred_end: creating.endUndeferredTask,
  task_reductions: waiting.innermostReductions,
  task_event: newEvent,
  omp_fulfill_event: fulfillEvent,

  ...controlRoutines,
  ...nestingRoutines,
  ...affinityRoutines,
  omp_get_team_num: initialTeams.leagueNumber,
  omp_get_num_teams: initialTeams.leagueSize,
  omp_get_max_teams: initialTeams.maxTeams,
  omp_set_num_teams: initialTeams.setMaxTeams,
  omp_get_teams_thread_limit: initialTeams.teamsThreadLimit,
  omp_set_teams_thread_limit: initialTeams.setTeamsThreadLimit,
  omp_get_num_procs: (): number => host.settings.processors,
  omp_get_cancellation: (): boolean => host.settings.cancellation,
  omp_get_max_task_priority: (): number => host.settings.maxTaskPriority,
  omp_get_wtime: (): number => host.seconds(),
  omp_display_env: (): void => host.print(displayEnvironment(host.settings)),
};
