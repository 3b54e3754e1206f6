/** The affinity format and its fields. No thread is ever bound, so each may run on every core. */
import { host } from '../host.js';
import { allocate, release } from '../memory/records.js';
import { readText, writeText } from '../memory/text.js';
import { addressOf, get, set } from '../memory/words.js';
import type { Observer } from '../observer.js';
import { Program, program } from '../program.js';
import { lock, unlock } from '../sync/mutex.js';
import { leagueNumber, leagueSize } from '../teams/initial-teams.js';
import { nestingRoutines as nesting } from './nesting.js';

const FIELDS: [letter: string, name: string, value: () => number | string][] = [
  ['t', 'team_num', () => leagueNumber()],
  ['T', 'num_teams', () => leagueSize()],
  ['L', 'nesting_level', () => nesting.omp_get_level()],
  ['n', 'thread_num', () => nesting.omp_get_thread_num()],
  ['N', 'num_threads', () => nesting.omp_get_num_threads()],
  ['a', 'ancestor_tnum', () => nesting.omp_get_ancestor_thread_num(nesting.omp_get_level() - 1)],
  ['H', 'host', () => 'localhost'],
  ['P', 'process_id', () => 1],
  ['i', 'native_thread_id', () => host.threadId],
  [
    'A',
    'thread_affinity',
    () => (host.settings.processors > 1 ? `0-${host.settings.processors - 1}` : '0'),
  ],
];

/** Texts come as an address and a size. An empty format stands for the current one. */
export const affinityRoutines = {
  omp_set_affinity_format(address: number, size: number): void {
    const copy = allocate(Math.ceil((size + 1) / 4));
    writeText(readText(address, size), addressOf(copy), size + 1);
    withSettings((shared) => {
      const old = get(shared + Program.affinityFormat);
      if (old) release(old);
      set(shared + Program.affinityFormat, copy);
      set(shared + Program.affinityFormatSize, size);
    });
  },
  omp_get_affinity_format: (buffer: number, capacity: number): number =>
    writeText(currentFormat(), buffer, capacity),
  omp_capture_affinity: (buffer: number, capacity: number, format: number, size: number): number =>
    writeText(describeThread(size ? readText(format, size) : currentFormat()), buffer, capacity),
  omp_display_affinity(format: number, size: number): void {
    host.print(`${describeThread(size ? readText(format, size) : currentFormat())}\n`);
  },
};

/**
 * For OMP_DISPLAY_AFFINITY: a thread prints a line in its first region, and whenever a field
 * changes.
 */
export function affinityDisplay(): Observer {
  const shown = new Map<number, string>();
  return {
    enteredRegion(): void {
      const level = nesting.omp_get_level();
      const place = FIELDS.map(([, , value]) => value()).join();
      if (shown.get(level) !== place) affinityRoutines.omp_display_affinity(0, 0);
      shown.set(level, place);
    },
  };
}

function currentFormat(): string {
  return withSettings((shared) => {
    const copy = get(shared + Program.affinityFormat);
    return copy
      ? readText(addressOf(copy), get(shared + Program.affinityFormatSize))
      : host.settings.affinityFormat;
  });
}

function withSettings<Result>(use: (shared: number) => Result): Result {
  const shared = program();
  lock(shared + Program.settingsLock, 0);
  const result = use(shared);
  unlock(shared + Program.settingsLock);
  return result;
}

function describeThread(format: string): string {
  return format.replace(
    /%(?:%|(0?\.)?(\d{0,4})(?:\{(\w*)\}|([a-z])))/gi,
    (text, alignment: string | undefined, width: string, name?: string, letter?: string) => {
      if (text === '%%') return '%';
      const value =
        FIELDS.find((field) => field[0] === letter || field[1] === name)?.[2]() ?? 'undefined';
      if (!alignment) return String(value).padEnd(Number(width));
      if (alignment === '.' || typeof value === 'string')
        return String(value).padStart(Number(width));
      const sign = value < 0 ? '-' : '';
      return sign + String(Math.abs(value)).padStart(Number(width) - sign.length, '0');
    },
  );
}
