/**
 * The control variables that each task inherits. Every change gives the set a new `version`, so
 * two tasks with the same version have the same values.
 */
import { guest, host } from '../host.js';
import { add, compareExchange, get, load, set } from '../memory/words.js';
import { Program, program } from '../program.js';
import { CONTROL_VARIABLES, Task } from './task.js';

export const versionOf = (task: number): number => get(task + Task.version);

export function setControlVariable(task: number, field: number, value: number): void {
  if (get(task + field) === value) return;
  set(task + field, value);
  assignNewVersion(task);
}

/** A recycled record mostly holds the right values already. */
export function inheritControlVariables(task: number, from: number): void {
  if (versionOf(task) !== versionOf(from)) copyControlVariables(task, from);
}

function copyControlVariables(task: number, from: number): void {
  for (let field = 0; field < CONTROL_VARIABLES.length; field++)
    set(task + field, get(from + field));
}

function assignNewVersion(task: number): void {
  set(task + Task.version, add(program() + Program.lastVersion, 1) + 1);
}

export function resetControlVariables(task: number): void {
  const { settings } = host;
  set(task + Task.threadCount, settings.threads[0] ?? settings.processors);
  set(task + Task.isDynamic, Number(settings.dynamic));
  set(task + Task.maxActiveLevels, settings.maxActiveLevels);
  set(task + Task.scheduleKind, settings.schedule.kind);
  set(task + Task.scheduleChunk, settings.schedule.chunk);
  set(task + Task.threadLimit, settings.threadLimit);
  set(task + Task.defaultDevice, settings.defaultDevice);
  set(task + Task.allocator, initialAllocator());
  assignNewVersion(task);
}

function initialAllocator(): number {
  const { handle, traits } = host.settings.allocator;
  if (!traits) return handle;
  const word = program() + Program.allocator;
  if (load(word) === 0) {
    const { alignment, poolBytes, fallback } = traits;
    compareExchange(word, 0, guest.omp_wasm_create_allocator(alignment, poolBytes, fallback));
  }
  return load(word);
}
