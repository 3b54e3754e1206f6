/** The one result type from which every report is made. As JSON it is a released format. */
import type { Difference } from '../analysis/compare/matcher.js';
import type { Finding } from '../analysis/diagnose/report.js';
import type { Limit } from '../analysis/predict/report.js';
import type { Shard } from './shards/shard.js';

export const VERDICTS = [
  'pass',
  'build-error',
  'wrong-output',
  'crash',
  'timeout',
  'memory-limit',
  'output-limit',
  'deadlock',
  'data-race',
  'not-parallel',
  'missing-construct',
  'too-slow',
  'internal-error',
] as const;

export type Verdict = (typeof VERDICTS)[number];

/** Consecutive lines of a submission's file. */
export interface Excerpt {
  file: string;
  firstLine: number;
  lines: string[];
}

export interface Check {
  name: string;
  verdict: Verdict | 'skipped';
  score: number;
  maxScore: number;
  /** What happened, if it did not pass. */
  message?: string;
  advice?: string;
  /** Why a person should look at this check, each as a whole sentence. */
  review?: string[];
  /** With how many threads it failed. */
  threads?: number;
  ranks?: number;
  difference?: Difference;
  /** Only in the check `diagnose`. Only a race or a deadlock fails that check. */
  findings?: Finding[];
  /** Only in the check `scaling`, if there is a prediction. `limits` are the largest few. */
  prediction?: { cores: number; speedup: number; wanted: number; limits: Limit[] };
  /** Where it failed. The path is relative to the submission. */
  location?: { file: string; line: number };
  /** The source around `location` and the findings' locations. */
  excerpts?: Excerpt[];
}

export interface Judgement {
  verdict: Verdict;
  score: number;
  maxScore: number;
  checks: Check[];
}

export interface SubmissionResult extends Judgement {
  name: string;
  /** Relative to the current folder. */
  path: string;
  kind: 'folder' | 'zip' | 'file';
}

/** Shards come from the same run if every field except `index` is equal. */
export interface ShardRecord extends Shard {
  /** The number of submissions in all shards together. */
  classSize: number;
  classDigest: string;
  specDigest: string;
}

export interface CheckReport {
  schemaVersion: 1;
  name: string | undefined;
  /** Only if this is the report of a shard. */
  shard?: ShardRecord;
  submissions: SubmissionResult[];
}

/** If one of these fails, the tests' points are not earned. */
const isGate = ({ name, verdict, findings }: Check): boolean =>
  verdict === 'not-parallel' ||
  verdict === 'missing-construct' ||
  (name === 'diagnose' && findings !== undefined);

export const hasFailed = ({ verdict }: Check): boolean =>
  verdict !== 'pass' && verdict !== 'skipped';

export function judgementOf(checks: Check[]): Judgement {
  const hasFailedGate = checks.some((check) => isGate(check) && hasFailed(check));
  const counted = checks.map((check) => (hasFailedGate ? { ...check, score: 0 } : check));
  const total = (key: 'score' | 'maxScore'): number =>
    +counted.reduce((sum, check) => sum + check[key], 0).toFixed(6);
  const first = checks.find(hasFailed);
  // A race spoils a parallel run only sometimes. `data-race` wins, so that the verdict is stable.
  const race = (first?.threads ?? 1) > 1 && checks.find((check) => check.verdict === 'data-race');
  const verdict = ((race || first)?.verdict ?? 'pass') as Verdict;
  return { verdict, score: total('score'), maxScore: total('maxScore'), checks: counted };
}
