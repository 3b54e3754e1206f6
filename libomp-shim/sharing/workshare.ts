/**
 * The state that a team shares for one loop. Members meet loops in the same order, so the records
 * form a chain that the first to arrive extends, and `nowait` lets a member run any distance ahead.
 * A record starts as zeros, so nobody waits for it to be set up. The last to move on recycles it.
 */
import { defineRecord, RecordPool } from '../memory/records.js';
import { add, compareExchange, get, load, set } from '../memory/words.js';
import { Construct, countInSeries } from '../shortcuts.js';
import type { ThreadState } from '../teams/thread-state.js';
import { Team } from '../teams/team.js';

export const Workshare = defineRecord(
  // `ticket` is the next chunk's index; only a loop of very many chunks uses its high word.
  // `orderedChunk` counts the chunks that have finished their `ordered` blocks.
  ['ticket', 'ticketHigh', 'orderedChunk', 'doacross', 'next', 'movedOn'],
);

const pool = new RecordPool(Workshare.words);

export function enterWorkshare(state: ThreadState): number {
  const { team, workshare: previous } = state;
  countInSeries(Construct.workshare);
  const link = previous ? previous + Workshare.next : team + Team.firstWorkshare;
  const workshare = (state.workshare = load(link) || extend(link));
  if (previous && add(previous + Workshare.movedOn, 1) === state.size - 1) {
    set(team + Team.firstWorkshare, workshare);
    pool.give(previous);
  }
  return workshare;
}

/** Called once every member has left the team. */
export function releaseWorkshares(team: number): void {
  for (let workshare; (workshare = get(team + Team.firstWorkshare));) {
    set(team + Team.firstWorkshare, get(workshare + Workshare.next));
    pool.give(workshare);
  }
}

function extend(link: number): number {
  const mine = pool.take();
  for (let field = 0; field < Workshare.words; field++) set(mine + field, 0);
  const winner = compareExchange(link, 0, mine);
  if (winner) pool.give(mine);
  return winner || mine;
}
