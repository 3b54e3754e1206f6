/** The routines that return a thread's number, its team's size and its level of nesting. */
import { get } from '../memory/words.js';
import { myState } from '../teams/current-state.js';
import { Team } from '../teams/team.js';

export const nestingRoutines = {
  omp_get_thread_num: (): number => myState().number,
  omp_get_num_threads: (): number => myState().size,
  omp_get_level: (): number => get(myState().team + Team.level),
  omp_get_active_level: (): number => get(myState().team + Team.activeLevel),
  omp_in_parallel: (): boolean => get(myState().team + Team.activeLevel) > 0,
  omp_get_ancestor_thread_num: (level: number): number => ancestorAt(level)?.number ?? -1,
  omp_get_team_size: (level: number): number => ancestorAt(level)?.size ?? -1,
};

function ancestorAt(level: number): { number: number; size: number } | undefined {
  let { team, number } = myState();
  if (level < 0 || level > get(team + Team.level)) return undefined;
  while (get(team + Team.level) > level) {
    number = get(team + Team.outerNumber);
    team = get(team + Team.outerTeam);
  }
  return { number, size: get(team + Team.size) };
}
