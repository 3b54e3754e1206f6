import { storeChunk } from '../sharing/loops.js';
import { Chunks } from '../sharing/schedules.js';
import { myState } from '../teams/current-state.js';

/**
 * Gives the iterations of a `taskloop`'s task number `index`, or returns false after the last.
 * @param tasks The `num_tasks` clause, or zero.
 * @param grain The `grainsize` clause, or zero.
 */
export function taskloopChunk(
  count: number,
  tasks: number,
  grain: number,
  isStrict: number,
  index: number,
  startAddress: number,
  endAddress: number,
): boolean {
  const parts = grain > 0 ? Math.max(Math.floor(count / grain), 1) : tasks || myState().size;
  const chunks = new Chunks(count, isStrict ? grain : 0, parts);
  const exists = chunks.seek(index);
  storeChunk(chunks, startAddress, endAddress);
  return exists;
}
