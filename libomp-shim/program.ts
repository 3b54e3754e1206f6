/** The one record that all of a program's threads share. */
import { guest } from './host.js';
import { allocate, defineRecord, release } from './memory/records.js';
import { compareExchange, load, Root, wordAt } from './memory/words.js';

export const Program = defineRecord(
  ['workersLock', 'idleWorkers', 'workerCount', 'warnedOfLimit'],
  ['criticalLock'],
  ['atomicLock'],
  ['lastVersion'],
  // Control variables of the whole device. Zero stands for the value from the environment.
  [
    'settingsLock',
    'teamCount',
    'teamsThreadLimit',
    'affinityFormat',
    'affinityFormatSize',
    'allocator',
  ],
);

let record = 0;

export function program(): number {
  return (
    record || (record = shareRecord(wordAt(guest.omp_wasm_root()) + Root.program, Program.words))
  );
}

/** Returns the record that `link` points to. The first thread to ask allocates it. */
export function shareRecord(link: number, words: number): number {
  const existing = load(link);
  if (existing) return existing;
  const mine = allocate(words);
  const winner = compareExchange(link, 0, mine);
  if (winner) release(mine);
  return winner || mine;
}
