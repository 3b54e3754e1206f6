/** Turns the threads' totals into a row for each construct, and names the largest loss of time. */
import { type Activity, isWait } from '../../../libomp-shim/observer.js';
import type { Total } from '../../../runtime-wasm/common/trace-log.js';
import { MAIN_THREAD_ID } from '../../../runtime-wasm/protocol.js';
import type { Places } from './places.js';
import type { ConstructSummary, TracePlace } from './report.js';
import { formatPercent, formatSeconds } from './wording.js';

interface Loss {
  /** Averaged over the threads. */
  seconds: number;
  text: string;
}

const SMALL_LOSS = 0.05;
/** In a construct that runs for less than this, much of the time is overhead. */
const TINY_SECONDS = 20e-6;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const ofKind = (totals: Total[], activity: Activity): Total[] =>
  totals.filter((total) => total.activity === activity);

/** @param parallelSeconds The time that the main thread spent in its outermost regions. */
export function summarise(
  totals: Total[],
  places: Places,
  { seconds, parallelSeconds }: { seconds: number; parallelSeconds: number },
): { constructs: ConstructSummary[]; mainLoss: string } {
  const threads = new Set([MAIN_THREAD_ID, ...totals.map(({ thread }) => thread)]).size;
  const indices = [...new Set(totals.flatMap(({ site }) => places.indexOf(site) ?? []))];
  const rows = indices
    .map((place) => {
      const ofLine = totals.filter(({ site }) => places.indexOf(site) === place);
      return { where: places.all[place] as TracePlace, ...summariseLine(place, ofLine, threads) };
    })
    .sort(
      ({ where: left }, { where: right }) =>
        left.file.localeCompare(right.file) || left.line - right.line,
    );

  const losses: Loss[] = [
    {
      seconds: (seconds - parallelSeconds) * (1 - 1 / threads),
      text: `sequential code. ${formatSeconds(seconds - parallelSeconds)} is spent outside parallel regions, where more threads cannot help.`,
    },
    ...rows.map(({ where, summary, lost }) => ({ seconds: lost, text: explain(where, summary) })),
  ];
  const worst = losses.reduce((most, loss) => (loss.seconds > most.seconds ? loss : most));
  const mainLoss =
    threads === 1
      ? 'Only one thread ran.'
      : worst.seconds < SMALL_LOSS * seconds
        ? `No single cause loses ${formatPercent(SMALL_LOSS)} of the threads' time.`
        : `The main loss, ${formatPercent(worst.seconds / seconds)} of the threads' time, is ${worst.text}`;
  return { constructs: rows.map(({ summary }) => summary), mainLoss };
}

/** `lost` leaves out the waits at other lines inside a region. */
function summariseLine(
  place: number,
  ofLine: Total[],
  threads: number,
): { summary: ConstructSummary; lost: number } {
  const [forks, waits] = [
    ofKind(ofLine, 'fork'),
    ofLine.filter(({ activity }) => isWait(activity)),
  ];
  const waiting = sum(waits.map(({ seconds }) => seconds)) / threads;
  const work = (['region', 'loop', 'single', 'task'] as const)
    .map((kind) => ofKind(ofLine, kind))
    .find(({ length }) => length > 0);
  if (!work) {
    const counts = waits.map(({ times }) => times);
    const times = waits[0]?.activity === 'barrier' ? Math.max(...counts) : sum(counts);
    return { summary: { place, times, seconds: waiting, imbalance: null, waiting }, lost: waiting };
  }

  const isForEach = work[0]?.activity === 'region' || work[0]?.activity === 'loop';
  const members = [...new Set(work.map(({ thread }) => thread))].map((thread) =>
    work.filter((total) => total.thread === thread),
  );
  const size = isForEach ? members.length : threads;
  const busy = members.map((parts) => sum(parts.map(({ seconds, waited }) => seconds - waited)));
  const [mean, most] = [sum(busy) / size, Math.max(...busy)];
  const counts = members.map((parts) => sum(parts.map(({ times }) => times)));
  const summary = {
    place,
    times: isForEach ? Math.max(...counts) : sum(counts),
    imbalance: work[0]?.activity === 'single' ? null : most > 0 ? 1 - mean / most : 0,
  };
  const inside = sum(work.map(({ seconds }) => seconds)) / size;
  if (forks.length === 0) {
    const longest = Math.max(...members.map((parts) => sum(parts.map(({ seconds }) => seconds))));
    return {
      summary: {
        ...summary,
        seconds: Math.max(longest, inside + waiting),
        waiting: waiting + inside - mean,
      },
      lost: waiting,
    };
  }
  const seconds =
    sum(forks.map((fork) => fork.seconds)) / new Set(forks.map(({ thread }) => thread)).size;
  const lost = waiting + (Math.max(seconds - inside, 0) * size) / threads;
  return { summary: { ...summary, seconds, waiting: Math.max(seconds - mean, 0) }, lost };
}

function explain(
  { file, line, name }: TracePlace,
  { times, seconds, imbalance }: ConstructSummary,
): string {
  const where = `${file}:${line}`;
  if (/critical|lock/.test(name))
    return `waiting for the ${name.includes('lock') ? 'lock' : 'critical section'} at ${where}. Do less inside it, or use a reduction.`;
  if (name.includes('ordered'))
    return `waiting for earlier iterations at ${where}. Do less inside \`ordered\`, and try schedule(static, 1).`;
  if (name.includes('task'))
    return `waiting for tasks at ${where}. Make more of them, of similar size.`;
  if (name.includes('single'))
    return `waiting for the \`single\` at ${where}. Divide its work among the threads, or add \`nowait\` if nothing needs it yet.`;
  if (seconds / times < TINY_SECONDS)
    return `the overhead of ${times} short runs of ${where}. Put the region around the outer loop, or give each run more work.`;
  if (name.includes('sections'))
    return `imbalance at ${where}. There are too few sections, or they differ in length.`;
  if (!/\bfor\b/.test(name))
    return `imbalance ${imbalance === null ? 'before' : 'at'} ${where}: threads wait for the slowest. Divide the work more evenly.`;
  return `imbalance in the loop at ${where}. Try ${/dynamic|guided/.test(name) ? 'smaller chunks' : 'schedule(dynamic)'}.`;
}
