/** The record of a team, which is followed in memory by one record for each member. */
import { allocate, defineRecord, release } from '../memory/records.js';
import { get, set } from '../memory/words.js';
import { Task } from '../tasks/task.js';

export const Team = defineRecord(
  [
    'size',
    'level',
    'activeLevel',
    /** The enclosing team, and the number that this team's primary thread has there. */
    'outerTeam',
    'outerNumber',
    'encounteringTask',
    /** The team at level 0 from which this one descends. */
    'initialTeam',
    /** How long its members spin before they park. */
    'spins',
    /** Since the last barrier; see tasks/tiny-tasks.ts. */
    'hasTinyTasks',
  ],
  // See barrier.ts.
  ['outstanding', 'signal'],
  // See join.ts.
  ['present'],
  ['singles', 'firstWorkshare', 'broadcast', 'isWorkCancelled'],
  /** How many members are waiting for a task to run or to end. */
  ['idle'],
  // For an initial team: the threads at work under it, and its place among `teams`.
  ['busyThreads', 'leagueNumber', 'leagueSize'],
);

/** The flags in `Team.signal`. */
export const Signal = { sense: 2, hasTasks: 4, cancelled: 8 } as const;

export const Member = defineRecord(
  ['queueLock', 'oldest', 'newest', 'queued', 'worker'],
  ['leftRegion'],
);

const MEMBER_WORDS = Member.words + Task.words;
const LARGEST_SPARE = 64;

/** This thread's finished teams, by size. */
const spareTeams = new Array<number>(LARGEST_SPARE + 1).fill(0);

export function memberOf(team: number, number: number): number {
  return team + Team.words + number * MEMBER_WORDS;
}

export function implicitTaskOf(member: number): number {
  return member + Member.words;
}

export function takeTeam(size: number): number {
  const spare = size <= LARGEST_SPARE && spareTeams[size];
  if (spare) {
    spareTeams[size] = 0;
    return spare;
  }
  const team = allocate(Team.words + size * MEMBER_WORDS);
  set(team + Team.size, size);
  set(team + Team.outstanding, size);
  return team;
}

export function recycleTeam(team: number): void {
  const size = get(team + Team.size);
  if (size <= LARGEST_SPARE && spareTeams[size] === 0) spareTeams[size] = team;
  else release(team);
}
