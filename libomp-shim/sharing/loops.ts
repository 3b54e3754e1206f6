/**
 * Distributes a loop's chunks among the members of a team. Chunks go to the guest as pairs of
 * doubles.
 */
import { host } from '../host.js';
import { add, addressOf, get, incrementLong, setDouble, wordAt } from '../memory/words.js';
import { signalEvent, awaitEvents } from '../sync/waiting.js';
import { Task } from '../tasks/task.js';
import { leagueNumber, leagueSize } from '../teams/initial-teams.js';
import { myState } from '../teams/current-state.js';
import type { ThreadState } from '../teams/thread-state.js';
import { Loop } from './loop-state.js';
import { Chunks, MONOTONIC, Schedule } from './schedules.js';
import { enterWorkshare, Workshare } from './workshare.js';

const MAX_SHORT_TICKET = 2 ** 30;

/**
 * For clang, which steps through a static schedule itself: gives the first chunk and the distance
 * to the next. Returns whether the caller will run the last iteration.
 */
export function planStaticLoop(
  count: number,
  chunk: number,
  isAcrossTeams: number,
  startAddress: number,
  endAddress: number,
  strideAddress: number,
): boolean {
  const state = myState();
  const parts = isAcrossTeams ? leagueSize() : state.size;
  const number = isAcrossTeams ? leagueNumber() : state.number;
  const chunks = new Chunks(count, chunk, parts);
  chunks.seek(number);
  storeChunk(chunks, startAddress, endAddress);
  setDouble(wordAt(strideAddress), chunk > 0 ? Math.min(chunk * parts, count) : count);
  return chunks.lastIndex() % parts === number;
}

/**
 * Returns zero, or the address of the loop's chunk counter if the guest may take chunks without
 * calling the shim. It then also stores the chunks' length: chunk `n` starts at iteration `n *
 * length`.
 */
export function startLoop(
  count: number,
  schedule: number,
  chunk: number,
  isOrdered: number,
  lengthAddress: number,
): number {
  const state = myState();
  let kind = schedule & ~MONOTONIC;
  if (kind === Schedule.runtime) {
    kind = get(state.task + Task.scheduleKind) & ~MONOTONIC;
    chunk = get(state.task + Task.scheduleChunk);
  }
  const isStatic = kind === Schedule.static || kind === Schedule.auto;
  const length = kind === Schedule.auto ? 0 : Math.max(chunk, isStatic ? 0 : 1);
  const chunks = new Chunks(count, length, state.size, kind === Schedule.guided);
  const workshare = isStatic && !isOrdered ? 0 : enterWorkshare(state);
  state.loop = new Loop(chunks, workshare, isStatic, isOrdered !== 0);
  if (kind !== Schedule.dynamic || isOrdered || host.isInstrumented || !hasShortTicket(chunks))
    return 0;
  setDouble(wordAt(lengthAddress), length);
  return addressOf(workshare + Workshare.ticket);
}

export function nextChunk(startAddress: number, endAddress: number): boolean {
  const state = myState();
  const { loop } = state;
  if (!loop) return false;
  if (loop.orderedLeft > 0) {
    awaitEarlierChunks(state, loop);
    releaseNextChunk(loop);
  }
  const { chunks } = loop;
  loop.index = nextIndex(state, loop);
  if (!chunks.seek(loop.index)) {
    state.loop = undefined;
    return false;
  }
  if (loop.isOrdered) loop.orderedLeft = chunks.end - chunks.start;
  storeChunk(chunks, startAddress, endAddress);
  return true;
}

export function endLoop(): void {
  myState().loop = undefined;
}

export function enterOrdered(): void {
  const state = myState();
  if (state.loop?.orderedLeft) awaitEarlierChunks(state, state.loop);
}

/** An iteration runs at most one `ordered` block, so the last one need not wait for the chunk's end. */
export function leaveOrdered(): void {
  const { loop } = myState();
  if (loop?.orderedLeft && --loop.orderedLeft === 0) releaseNextChunk(loop);
}

export function storeChunk(chunks: Chunks, startAddress: number, endAddress: number): void {
  setDouble(wordAt(startAddress), chunks.start);
  setDouble(wordAt(endAddress), chunks.end);
}

function nextIndex(state: ThreadState, { isStatic, index, chunks, workshare }: Loop): number {
  if (isStatic) return index < 0 ? state.number : index + state.size;
  if (state.size === 1) return index + 1;
  const ticket = workshare + Workshare.ticket;
  return hasShortTicket(chunks) ? add(ticket, 1) : incrementLong(ticket);
}

function hasShortTicket({ count, chunk }: Chunks): boolean {
  return count < chunk * MAX_SHORT_TICKET;
}

function awaitEarlierChunks(state: ThreadState, loop: Loop): void {
  awaitEvents(loop.workshare + Workshare.orderedChunk, loop.index, state.spins);
}

function releaseNextChunk(loop: Loop): void {
  loop.orderedLeft = 0;
  signalEvent(loop.workshare + Workshare.orderedChunk);
}
