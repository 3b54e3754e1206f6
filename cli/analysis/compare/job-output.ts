/** What is compared of the output of an MPI job, whose ranks print in no fixed order. */
import type { Baseline } from './baseline.js';
import { type LeftOut, REASONS } from './reasons.js';
import type { Recording } from '../../harness/recording.js';

/** Reorders the output as if each rank had printed all of its part before the next began. */
export function inRankOrder(run: Recording): Recording {
  if (run.ranks === 1) return run;
  const writes = run.writes
    .toSorted((left, right) => (left.rank ?? 0) - (right.rank ?? 0))
    .map(({ text, origin, rank = 0 }) => {
      const region = origin.region && origin.region * run.ranks + rank;
      return { text, rank, origin: { ...origin, region } };
    });
  return { ...run, writes };
}

/**
 * Selects the output to compare. Output that the spec states is compared with that of all ranks
 * together, in any order of lines. A baseline from one rank is compared with rank 0 only. A
 * baseline from several ranks is compared rank by rank.
 */
export function comparableOutput(
  run: Recording,
  { source, ranks = 1 }: Baseline,
): { run: Recording; leftOut: LeftOut[] } {
  const others = run.writes.filter(({ rank = 0 }) => rank > 0);
  if (others.length === 0) return { run, leftOut: [] };
  if (ranks > 1) return { run: inRankOrder(run), leftOut: [] };
  if (source === 'stated') {
    const writes = inRankOrder(run).writes.map(({ text, origin, rank = 0 }) => {
      const threadId = origin.threadId * run.ranks + rank;
      return { text, origin: { region: 1, threadId, number: rank, teamSize: 0 } };
    });
    return { run: { ...run, writes }, leftOut: [] };
  }
  const text = others.flatMap(({ text, rank }) => (rank === others[0]?.rank ? text : [])).join('');
  const line = Buffer.from(text.slice(0, 200).split('\n')[0] ?? '', 'latin1').toString();
  return {
    run: { ...run, writes: run.writes.filter(({ rank = 0 }) => rank === 0) },
    leftOut: [{ reason: 'ranks', why: REASONS.ranks, line }],
  };
}
