/**
 * The dependence edges between sibling tasks. A finishing task swaps its list of dependants for
 * FINISHED, and the parent adds to a list only by compare-and-exchange, so each edge is either
 * seen or not made. A new task starts with one extra blocker, so that it cannot run until all its
 * edges are made.
 */
import { defineRecord, RecordPool } from '../memory/records.js';
import { add, compareExchange, exchange, get, load, set } from '../memory/words.js';
import type { ThreadState } from '../teams/thread-state.js';
import { type Dependence, DependenceTable } from './dependence-table.js';
import { dropRef } from './lifetime.js';
import { enqueue, wakeIdleMembers } from './queues.js';
import { addFlag, hasFlag, Ref, Task, TaskFlag } from './task.js';

const Edge = defineRecord(['task', 'next']);
const FINISHED = -1;

const edges = new RecordPool(Edge.words);
/** For the tasks that this thread has begun and not ended. */
const tables = new Map<number, DependenceTable>();

/** Makes `task` wait for its earlier siblings. Returns whether they have all finished. */
export function linkToPredecessors(
  parent: number,
  task: number,
  dependences: Dependence[],
): boolean {
  set(task + Task.blockers, 1);
  for (const predecessor of tables.get(parent)?.predecessors(dependences) ?? [])
    link(predecessor, task);
  return add(task + Task.blockers, -1) === 1;
}

/** Call before `linkToPredecessors`, after which another thread may run the task. */
export function prepareForDependants(task: number): void {
  addFlag(task, TaskFlag.inTable);
  set(task + Task.refCount, Ref.self + Ref.table);
  set(task + Task.dependants, 0);
}

export function enterInTable(parent: number, task: number, dependences: Dependence[]): void {
  let table = tables.get(parent);
  if (!table) {
    tables.set(parent, (table = new DependenceTable()));
    addFlag(parent, TaskFlag.ownsTable);
  }
  table.add(task, dependences);
  for (const finished of table.sweep(isFinished)) dropRef(finished, Ref.table);
}

export function dropDependenceTable(parent: number): void {
  if (tables.size === 0 || !hasFlag(parent, TaskFlag.ownsTable)) return;
  set(parent + Task.flags, get(parent + Task.flags) & ~TaskFlag.ownsTable);
  for (const task of tables.get(parent)?.tasks ?? []) dropRef(task, Ref.table);
  tables.delete(parent);
}

export function releaseDependants(state: ThreadState, task: number): void {
  const dependants: number[] = [];
  for (let edge = exchange(task + Task.dependants, FINISHED); edge;) {
    const next = get(edge + Edge.next);
    dependants.push(get(edge + Edge.task));
    edges.give(edge);
    edge = next;
  }
  for (const dependant of dependants.reverse()) {
    const isPlaceholder = hasFlag(dependant, TaskFlag.placeholder);
    if (add(dependant + Task.blockers, -1) !== 1) continue;
    if (isPlaceholder) wakeIdleMembers(state);
    else enqueue(state, dependant);
  }
}

function isFinished(task: number): boolean {
  return load(task + Task.dependants) === FINISHED;
}

function link(predecessor: number, task: number): void {
  const list = predecessor + Task.dependants;
  const first = load(list);
  if (first === FINISHED) return;
  const edge = edges.take();
  set(edge + Edge.task, task);
  set(edge + Edge.next, first);
  add(task + Task.blockers, 1);
  // Only this thread adds edges, so a change means that the predecessor has finished.
  if (compareExchange(list, first, edge) === first) return;
  add(task + Task.blockers, -1);
  edges.give(edge);
}
