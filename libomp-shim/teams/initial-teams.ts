/**
 * Creates and ends the initial teams (level 0): for `target` and `teams` on the host, and at the
 * end of a thread.
 */
import { guest, host } from '../host.js';
import { release } from '../memory/records.js';
import { get, set } from '../memory/words.js';
import { Program, program } from '../program.js';
import { releaseWorkshares } from '../sharing/workshare.js';
import { dropDependenceTable } from '../tasks/dependences.js';
import { inheritControlVariables, setControlVariable } from '../tasks/control-variables.js';
import { Task } from '../tasks/task.js';
import { barrier } from './barrier.js';
import { releaseThreadPool } from './creating.js';
import { dropCachedTeam } from './parallel.js';
import { currentState, switchState, myState, enterInitialTeam } from './current-state.js';
import { Team } from './team.js';

/** gcc's number of teams when no clause or setting gives one. */
const DEFAULT_TEAMS = { onHost: 3, inTarget: 1 };

export function enterTarget(threadLimit: number): void {
  myState();
  const { task } = enterInitialTeam();
  if (threadLimit > 0) setControlVariable(task, Task.threadLimit, threadLimit);
}

export function leaveInitialTeam(): void {
  const state = myState();
  dropDependenceTable(state.task);
  barrier(state);
  releaseWorkshares(state.team);
  release(state.team);
  switchState(state.outer);
}

/** Teams cannot synchronise with each other, so they run one after another, as in gcc. */
export function teams(routine: number, data: number, requested: number, threadLimit: number): void {
  const outer = myState();
  const count = requested || maxTeams() || DEFAULT_TEAMS[outer.outer ? 'inTarget' : 'onHost'];
  const limit = threadLimit || teamsThreadLimit();
  for (let number = 0; number < count; number++) {
    const { team, task } = enterInitialTeam();
    set(team + Team.leagueNumber, number);
    set(team + Team.leagueSize, count);
    inheritControlVariables(task, outer.task);
    if (limit > 0) setControlVariable(task, Task.threadLimit, limit);
    guest.omp_wasm_run_region(routine, data);
    leaveInitialTeam();
  }
}

export function endThread(): void {
  if (currentState && get(myState().team + Team.level) > 0) {
    host.fail('a thread ended inside a parallel region, so its team can never finish');
  }
  dropCachedTeam();
  while (currentState) leaveInitialTeam();
  releaseThreadPool();
}

export const leagueNumber = (): number => get(myInitialTeam() + Team.leagueNumber);
export const leagueSize = (): number => get(myInitialTeam() + Team.leagueSize);
export const maxTeams = (): number => get(program() + Program.teamCount) || host.settings.teams;
export const teamsThreadLimit = (): number =>
  get(program() + Program.teamsThreadLimit) || host.settings.teamsThreadLimit;

export function setMaxTeams(count: number): void {
  if (count > 0) set(program() + Program.teamCount, count);
}

export function setTeamsThreadLimit(limit: number): void {
  if (limit > 0) set(program() + Program.teamsThreadLimit, limit);
}

function myInitialTeam(): number {
  return get(myState().team + Team.initialTeam);
}
