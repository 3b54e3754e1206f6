/** `critical`, and the locks that programs declare. Addresses are the guest's. */
import { defineRecord } from '../memory/records.js';
import { get, reachable, set, store, wordAt } from '../memory/words.js';
import { Program, program } from '../program.js';
import { myState } from '../teams/current-state.js';
import { lock, tryLock, unlock } from './mutex.js';

/** Fits in `omp_nest_lock_t`. It belongs to a task, not to a thread. */
const NestLock = defineRecord(['mutex', 'depth', 'owner']);

export const enterCritical = (): void => lock(program() + Program.criticalLock, myState().spins);
export const leaveCritical = (): void => unlock(program() + Program.criticalLock);
export const enterAtomic = (): void => lock(program() + Program.atomicLock, myState().spins);
export const leaveAtomic = (): void => unlock(program() + Program.atomicLock);

export const initLock = (address: number): void => store(wordAt(address), 0);
export const setLock = (address: number): void => lock(wordAt(address), myState().spins);
export const unsetLock = (address: number): void => unlock(wordAt(address));
export const testLock = (address: number): number => Number(tryLock(wordAt(address)));

export function initNestLock(address: number): void {
  const record = nestLockAt(address);
  set(record + NestLock.depth, 0);
  set(record + NestLock.owner, 0);
  store(record + NestLock.mutex, 0);
}

export function setNestLock(address: number): void {
  const record = nestLockAt(address);
  const { task, spins } = myState();
  if (get(record + NestLock.owner) !== task) lock(record + NestLock.mutex, spins);
  incrementDepth(record, task);
}

export function testNestLock(address: number): number {
  const record = nestLockAt(address);
  const { task } = myState();
  const isMine = get(record + NestLock.owner) === task || tryLock(record + NestLock.mutex);
  return isMine ? incrementDepth(record, task) : 0;
}

export function unsetNestLock(address: number): void {
  const record = nestLockAt(address);
  const depth = get(record + NestLock.depth) - 1;
  set(record + NestLock.depth, depth);
  if (depth !== 0) return;
  set(record + NestLock.owner, 0);
  unlock(record + NestLock.mutex);
}

function nestLockAt(address: number): number {
  return reachable(address, NestLock.owner + 1);
}

function incrementDepth(record: number, task: number): number {
  const depth = get(record + NestLock.depth) + 1;
  set(record + NestLock.owner, task);
  set(record + NestLock.depth, depth);
  return depth;
}
