/** `single`, and the broadcast behind `copyprivate`. */
import { compareExchange, get, set } from '../memory/words.js';
import { Construct, countInSeries } from '../shortcuts.js';
import { barrier } from '../teams/barrier.js';
import { myState } from '../teams/current-state.js';
import { Team } from '../teams/team.js';

/**
 * The team counts the `single` constructs that were claimed, and each member counts those that it
 * has reached. The first member to reach one finds the two counts equal, and wins it.
 */
export function claimSingle(): boolean {
  const state = myState();
  if (state.size === 1) return true;
  const reached = state.singles;
  countInSeries(Construct.single);
  state.singles = (reached + 1) | 0;
  const claimed = state.team + Team.singles;
  return get(claimed) === reached && compareExchange(claimed, reached, state.singles) === reached;
}

/**
 * The guest runs another barrier after sending or receiving, so the data stays valid until all
 * have copied it.
 */
export function sendBroadcast(data: number): void {
  const state = myState();
  set(state.team + Team.broadcast, data);
  barrier(state);
}

/** Returns zero if the region is cancelled, as nothing may have been sent. */
export function receiveBroadcast(): number {
  const state = myState();
  return barrier(state) ? 0 : get(state.team + Team.broadcast);
}
