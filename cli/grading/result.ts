/** The one result type from which every report is made. As JSON it is a released format. */
import type { Difference } from '../analysis/compare/difference.js';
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

/** When Gradescope shows a test to students. */
export const VISIBILITIES = ['visible', 'hidden', 'after_due_date', 'after_published'] as const;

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
  /** Its details come from a hidden test. `studentView` leaves only the verdict and the score. */
  hidden?: true;
  /** Only in a test that is hidden, or for which the spec gives it. */
  visibility?: (typeof VISIBILITIES)[number];
  /** What the spec's checker has to say to the teacher alone. */
  judgeMessage?: string;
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
  /** The files that the build left out. In a report they are with the submission's other unused files. */
  unused?: UnusedFile[];
}

export interface Judgement {
  verdict: Verdict;
  score: number;
  maxScore: number;
  /** Why a person should look at it, each reason once. Absent if nobody need look. */
  review?: string[];
  checks: Check[];
}

export const COURSE_SYSTEMS = ['moodle', 'canvas', 'blackboard', 'gradescope'] as const;

export type CourseSystem = (typeof COURSE_SYSTEMS)[number];

/** What a course system's export says about a student. All is absent for an ordinary folder. */
export interface Student {
  system?: CourseSystem;
  /** Moodle's participant id, Canvas's user id, Blackboard's username, Gradescope's sid or submission id. */
  id?: string;
  email?: string;
  /** Absent if the export does not say. */
  late?: boolean;
  /**
   * Only from Moodle: the student's folder, or the start of their files' names, exactly as in the
   * export. It is `NAME_ID_assignsubmission_file`, with or without a closing `_`, or `…_onlinetext`
   * if the student only typed a text.
   */
  exportName?: string;
}

/** A file that was handed in and not used. A name that ends in `/` stands for a whole folder. */
export interface UnusedFile {
  file: string;
  reason: string;
}

export interface SubmissionResult extends Judgement, Student {
  name: string;
  /** Relative to the current folder. */
  path: string;
  kind: 'folder' | 'zip' | 'file';
  /** Absent if every file was used. */
  unused?: UnusedFile[];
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
  /** The class's files that belong to no submission. Absent if there is none. */
  unused?: UnusedFile[];
}

/** How the message of a skipped check begins, if the check was due and omp-wasm could not make it. */
export const NOT_JUDGED = 'not judged: ';

export const SPEED_CHECK = 'speed-up';

export const hasFailed = ({ verdict }: Check): boolean =>
  verdict !== 'pass' && verdict !== 'skipped';

export const isNotJudged = ({ verdict, message = '' }: Check): boolean =>
  verdict === 'skipped' && message.startsWith(NOT_JUDGED);

export const needsReview = ({ review = [] }: Judgement): boolean => review.length > 0;

/** As in "5 passed, 2 failed; 1 to review". */
export function tally(submissions: Judgement[]): string {
  const passed = submissions.filter(({ verdict }) => verdict === 'pass').length;
  const marked = submissions.filter(needsReview).length;
  return `${passed} passed, ${submissions.length - passed} failed${marked > 0 ? `; ${marked} to review` : ''}`;
}
