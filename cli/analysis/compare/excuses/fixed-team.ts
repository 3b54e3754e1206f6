/**
 * A program that divides its work by thread number among a team whose size it assumes. With its
 * pragmas ignored it does only thread 0's part, so that run is no baseline for it.
 */
import type { Recording, RunConfig } from '../../../harness/recording.js';
import type { Builds, EvidenceBuilds } from '../builds.js';
import { outputOf, ProbeRuns } from '../evidence/probe-runs.js';
import type { Line } from '../lines.js';
import { LineIndex, occurrences } from '../evidence/sources.js';

export const FIXED_TEAM = {
  why: "The program divides its work by thread number among a fixed team, so its sequential build does only thread 0's part. The results were compared with a run of the team's threads one after another, and there is no speed-up to give.",
  doubt:
    "No sequential run shows that the threads' parts cover all of the work, each piece once. Only their timing was shown not to matter.",
};

/** A thread that waits for another in a loop never lets it run. */
const SERIAL_TIME = { seconds: 2, factor: 100 };

/**
 * The OpenMP build's runs with its threads one after another. The default team has one thread, so
 * only a team that the program sets has more.
 * @param seconds How long another run took.
 */
export function serialRuns(
  { parallel, evidence }: Omit<Builds, 'sequential'>,
  config: RunConfig,
  seconds: number,
): ProbeRuns {
  const limits = { ...config.limits, seconds: SERIAL_TIME.seconds + SERIAL_TIME.factor * seconds };
  return new ProbeRuns(
    {
      program: parallel,
      rounding: () => evidence.rounding(false),
      hasRegions: true,
      variation: { isSerial: true },
    },
    { ...config, limits },
  );
}

export async function isFixedTeam(
  oneThread: ProbeRuns,
  serial: ProbeRuns,
  evidence: EvidenceBuilds,
): Promise<boolean> {
  const team = await serial.run('usual');
  if (team.outcome.kind !== 'exit' || team.teamSizes.every((size) => size === 1)) return false;
  const first = await oneThread.run('usual');
  const sources = await oneThread.sources(['threads', 'clocks']);
  const own = new LineIndex(allTextOf(first)).lines;
  const [ownTagged, places] = [sources.tag(own, true), occurrences(own)];
  /** For each result that thread 0 prints alone: its value in another run, if that has the line. */
  const resultsIn = (run: Recording): (number | undefined)[] => {
    const other = new LineIndex(allTextOf(run));
    return ownTagged.flatMap(({ template, numbers }, row) => {
      const { index = 0, count = 0 } = places[row] ?? {};
      const found = other.numbersFor(template, index, count);
      return numbers.flatMap(({ tag }, column) => (tag ? [] : [found[column]?.value]));
    });
  };
  const linesOf = (run: Recording): Line[] =>
    sources.tag(new LineIndex(allTextOf(run)).lines, false);
  const hasResult = ({ numbers }: Line): boolean => numbers.some(({ tag }) => !tag);
  /** Whether the run has a line with a result that thread 0 alone does not print. */
  const hasNewResult = (run: Recording): boolean => {
    const known = new Set(linesOf(first).map(({ template }) => template));
    return linesOf(run).some((line) => hasResult(line) && !known.has(line.template));
  };
  const usual = resultsIn(first);
  const changes = (results: (number | undefined)[]): boolean[] =>
    results.map((value, index) => value !== undefined && !Object.is(value, usual[index]));

  // A program that asks how many threads it has does all the work on one. Its mismatch stands.
  const told = await oneThread.run('team alone');
  if (changes(resultsIn(told)).includes(true)) return false;

  const second = await oneThread.run('thread alone');
  const [bySecond, byTeam] = [changes(resultsIn(second)), changes(resultsIn(team))];
  const hasOwnResult = hasNewResult(second);
  // If threads 0 and 1 each get the same value alone, and the team gets another, they repeat the work.
  const isRepeated = byTeam.some((differs, at) => differs && !bySecond[at] && usual[at] !== 0);
  if (!isRepeated && (bySecond.includes(true) || hasOwnResult)) return true;
  // Equal parts, as of an array of ones, look the same to a run. The compiler can tell them apart.
  return evidence.dividesByThreadNumber();
}

const allTextOf = (run: Recording): string => [outputOf(run), ...run.files.values()].join('\n');
