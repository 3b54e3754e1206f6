/** Explains a profile's lost time by source line. */
import { NANOSECONDS_PER_UNIT } from './model/costs.js';
import type { Cause, CauseKind } from './model/ledger.js';
import type { Profile } from './model/profile.js';
import { keyOf, type Line, type Places } from './places.js';
import type { Limit, LimitKind } from './report.js';
import { SerialLines } from './serial-lines.js';

/** Smaller shares are left out. */
const LEAST_SHARE = 0.01;
/** Another schedule is named only if it gains this much. */
const LEAST_GAIN = 1.05;
/** At most this much extra work is put down to making tasks, as a multiple of the runtime's cost. */
const TASK_FILLING = 2;

const times = (count: number): string => Math.round(count).toLocaleString('en-US');

// prettier-ignore
const WORDS: Record<CauseKind, [LimitKind, (cause: Cause, profile: Profile) => string]> = {
  serial: ['serial', () => 'This code runs on one thread, while the other cores are idle.'],
  single: ['serial', () => 'One thread runs this `single` block, while the others wait.'],
  'one-member': ['serial', () => 'One thread of the team does this work, while the others wait.'],
  member: ['imbalance', () => 'Some threads of this region have more work than others. Divide it more evenly, or let `omp for` divide it.'],
  loop: ['imbalance', () => 'Some threads end their part of this loop long before others.'],
  'short-loop': ['too-few-units', (cause, { loops }) => `There are only ${times(loops.get(cause)?.iterations ?? 0)} iterations or sections here, so the other threads have nothing to do.`],
  tasks: ['too-few-units', ({ count }) => `Too few of these ${times(count)} tasks are ready at the same time. Make more tasks, or fewer dependences.`],
  'small-team': ['too-few-units', ({ site }, profile) => `This region has a team of ${profile.region(site).largestTeam}, so the other cores are idle.`],
  lock: ['lock', ({ count }) => `Threads take turns at this \`critical\` or lock, ${times(count)} times. Use \`reduction\`, or move work out of it.`],
  atomic: ['lock', ({ count }) => `Threads take turns at this atomic update, ${times(count)} times. Use \`reduction\`, or update less often.`],
  generator: ['lock', () => 'All threads share the generator of `rand`, behind a lock. Give each its own, as with `rand_r`.'],
  ordered: ['lock', () => 'Iterations wait here for earlier ones. Move work out of the `ordered` part, or use smaller chunks.'],
  'region-cost': ['overhead', ({ count }) => `This region starts ${times(count)} times, with little work each time. Move it out of the loop around it.`],
  'barrier-cost': ['overhead', ({ count }) => `The threads meet at this barrier ${times(count)} times, with little work between.`],
  'chunk-cost': ['overhead', ({ count }) => `This loop is handed out in ${times(count)} chunks, each with little work. Give the schedule a larger chunk size.`],
  'task-cost': ['overhead', ({ count }) => `${times(count)} tasks are made here, each with little work. Make larger tasks, or stop making them below a cut-off.`],
  'reduction-cost': ['overhead', () => "The threads add their parts of this reduction one after another, and that takes long beside the region's work."],
};

export interface Explaining {
  places: Places;
  /** The work that speed-ups are against. */
  baseline: number;
  /** The profile for one core. */
  onOneCore: Profile;
  /** For a place that has no line. */
  fallback: Line;
}

export function findLimits(profile: Profile, explaining: Explaining): Limit[] {
  const { places, baseline, fallback } = explaining;
  const { causes } = profile.ledger;
  const capacity = profile.cores * profile.time;
  const limits = new Map<string, Limit>();
  const add = (
    kind: LimitKind,
    line: Line,
    lost: number,
    message: string,
    more?: Partial<Limit>,
  ): void => {
    const [key, share] = [`${kind} ${keyOf(line)}`, lost / capacity];
    const known = limits.get(key);
    const larger =
      known && known.share > share ? known : { kind, ...line, share, message, ...more };
    limits.set(key, { ...larger, share: share + (known?.share ?? 0) });
  };
  const lineOf = (site: number): Line => (site > 0 && places.linesAt(site)[0]) || fallback;

  const serialLines = new SerialLines(causes, places);
  const serial = causes.filter(({ kind }) => kind === 'serial');
  const serialLoss = serial.reduce((total, { lost }) => total + lost, 0);
  const inUnits = (lost: number): number => lost / (profile.cores - 1) / NANOSECONDS_PER_UNIT;
  const sampled = serialLines.divide(profile.ledger.cause('serial', 0).stacks, inUnits(serialLoss));
  for (const [line, part] of sampled)
    add('serial', line, part * serialLoss, WORDS.serial[1](serial[0] as Cause, profile));

  for (const cause of causes.filter(({ lost }) => lost > 0)) {
    const [kind, word] = WORDS[cause.kind];
    const [line, message] = [lineOf(cause.site), word(cause, profile)];
    if (cause.kind === 'serial') {
      const where = cause.site > 0 ? 'before this region' : 'outside the parallel regions';
      if (sampled.length === 0)
        add(kind, line, cause.lost, message.replace('This code', `The code ${where}`));
    } else if (cause.kind === 'one-member') {
      const parts = serialLines.divide(
        profile.ledger.cause('member', cause.site).stacks,
        inUnits(cause.lost),
      );
      for (const [each, part] of parts.length > 0 ? parts : [[line, 1] as const])
        add(kind, each, part * cause.lost, message);
    } else if (cause.kind === 'loop') {
      const { kind, message: advice, ...more } = explainLoop(cause, profile, baseline);
      add(kind, line, cause.lost, `${message} ${advice}`.trim(), more);
    } else {
      add(kind, line, cause.lost, message);
    }
  }
  for (const [kind, site, lost, message] of explainExtraWork(profile, explaining))
    add(kind, lineOf(site), lost, message);
  return [...limits.values()]
    .filter(({ share }) => share >= LEAST_SHARE)
    .sort((left, right) => right.share - left.share);
}

function explainLoop(
  cause: Cause,
  profile: Profile,
  baseline: number,
): Pick<Limit, 'kind' | 'message' | 'betterSchedule'> {
  const loop = profile.loops.get(cause);
  if (!loop) return { kind: 'imbalance', message: '' };
  const time = profile.time - cause.lost / profile.cores + loop.lostWithDynamic;
  if (profile.time > LEAST_GAIN * time) {
    const schedule = loop.chunk > 1 ? `schedule(dynamic, ${loop.chunk})` : 'schedule(dynamic)';
    const speedup = +(baseline / time).toPrecision(3);
    const message = `With \`${schedule}\` the speed-up would be about ${+speedup.toPrecision(2)}.`;
    return { kind: 'imbalance', message, betterSchedule: { schedule, speedup } };
  }
  return loop.iterations < 4 * profile.cores
    ? {
        kind: 'too-few-units',
        message: `Its ${times(loop.iterations)} iterations are too few to divide evenly.`,
      }
    : { kind: 'imbalance', message: '' };
}

/** The work beyond the sequential build's goes to the regions whose members each do their own. */
function explainExtraWork(
  profile: Profile,
  { baseline, onOneCore }: Explaining,
): [LimitKind, number, number, string][] {
  let extra = profile.work - baseline;
  const regions = [...profile.regions];
  const found: [LimitKind, number, number, string][] = [];
  // Work that grew with the team is surely repeated. In a team of a fixed size, it only may be.
  for (const isSure of [true, false]) {
    const candidates = regions.map(([site, { work, repeatable, largestTeam }]) => {
      const alone = onOneCore.region(site);
      const isFixed = alone.largestTeam === largestTeam;
      const growth = Math.min(repeatable, work > 0 ? work - alone.work : repeatable);
      return {
        site,
        largestTeam,
        work: isSure === isFixed ? 0 : Math.max(isFixed ? repeatable : growth, 0),
      };
    });
    const total = candidates.reduce((sum, { work }) => sum + work, 0);
    const scale = Math.min(extra / total, 1);
    if (!(scale > 0) || total === 0) continue;
    for (const { site, largestTeam, work } of candidates) {
      const message = `Each of the ${largestTeam} threads does the same work in this region. To divide a loop among them, put \`#pragma omp for\` before it.`;
      found.push(['repeated-work', site, work * scale, message]);
    }
    extra -= total * scale;
  }
  // The program's own code fills in each task, which may take longer than the runtime's part.
  const tasks = profile.ledger.causes.filter(({ kind }) => kind === 'task-cost');
  const taskCost = tasks.reduce((sum, { lost }) => sum + lost, 0);
  const forTasks = Math.min(extra, TASK_FILLING * taskCost);
  for (const cause of forTasks > 0 ? tasks : []) {
    const message = WORDS['task-cost'][1](cause, profile);
    found.push(['overhead', cause.site, (forTasks * cause.lost) / taskCost, message]);
  }
  extra -= forTasks;
  const [largest] = regions.sort(([, left], [, right]) => right.work - left.work);
  const message =
    'The parallel build does more work than the sequential one, most likely in this region.';
  return extra > 0 && largest ? [...found, ['overhead', largest[0], extra, message]] : found;
}
