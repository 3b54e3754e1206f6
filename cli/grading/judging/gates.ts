/** The checks `parallel`, `require` and `forbid`. They earn no points, but a failure takes away those of the tests. */
import { type Check, NOT_JUDGED } from '../result.js';
import { reachedConstructs } from '../spec/constructs.js';
import type { Spec } from '../spec/spec.js';
import { ADVICE, IDLE_CONSTRUCT_ADVICE, SHARING_ADVICE } from './advice.js';
import type { NotCounted } from './work/counted-program.js';
import { findIdleConstruct } from './work/idle-constructs.js';
import type { ReferenceWork } from './work/reference-work.js';
import { findShortfall } from './work/shortfall.js';
import type { SubmissionWork } from './work/submission-work.js';
import { usesThreads } from './work/own-threads.js';
import { Enough } from './work/thresholds.js';

export interface Evidence {
  /** From the runs of the tests. */
  notes: Set<string>;
  largestTeam: number;
  /** The last names of the files whose constructs don't count. */
  excluded: ReadonlySet<string>;
  reference: ReferenceWork | undefined;
  /** Undefined if its work was not counted. */
  work?: SubmissionWork | NotCounted;
}

type Outcome = Omit<Check, 'name' | 'score' | 'maxScore'>;

const PASS: Outcome = { verdict: 'pass' };
const LOCKS = /critical|lock|ordered/;
/** Without a reference, other constructs may be there to show how they behave. */
const DIVIDES_WORK = /\b(reduction|for|sections|task)\b/;

export function gateChecks(spec: Spec, evidence: Evidence): Check[] {
  const outcomes = [
    ['parallel', parallel(spec, evidence)] as const,
    ...spec.require.map((what) => [`require ${what}`, required(what, evidence)] as const),
    ...spec.forbid.map((what) => [`forbid ${what}`, forbidden(what, evidence)] as const),
  ];
  return outcomes.map(([name, outcome]) => ({ name, score: 0, maxScore: 0, ...outcome }));
}

function failure(verdict: 'not-parallel' | 'missing-construct', message: string): Outcome {
  return { verdict, message, advice: ADVICE[verdict] };
}

/** Whether the teacher's code has directives, and the student's does nothing with any team. */
export function leavesThreadsToTeacher(
  { teacherCode, ranks }: Spec,
  { notes, excluded, reference, work }: Omit<Evidence, 'largestTeam'>,
): boolean {
  if (!teacherCode?.hasDirectives || Math.max(...ranks) > 1 || reference?.needsNoDirective)
    return false;
  if (!usesThreads(notes, excluded)) return true;
  // An orphaned directive shares nothing, unless the driver calls it inside a region.
  const isOutsideTeams = work !== undefined && 'counts' in work && !work.counts.ranInTeam;
  return isOutsideTeams && reachedConstructs('parallel', notes, excluded).length === 0;
}

function parallel(spec: Spec, evidence: Evidence): Outcome {
  const [{ threads, ranks, require }, { largestTeam, work, reference }] = [spec, evidence];
  if (Math.max(...threads, largestTeam) === 1)
    return { verdict: 'skipped', message: 'the spec asks for one thread only' };
  if (largestTeam === 1) return failure('not-parallel', 'no team of several threads ran');
  if (leavesThreadsToTeacher(spec, evidence))
    return failure('not-parallel', "only the teacher's code shared work among threads");
  if (reference?.tests.length === 0)
    return { ...PASS, message: 'a team ran; the tests have too little work to show more' };
  if (!work) return PASS;
  if ('failure' in work) {
    const message = `${NOT_JUDGED}a team ran, but its share of the work is unknown, because ${work.failure}`;
    // In an MPI lab no submission's work can be counted, so none is singled out for review.
    return { verdict: Math.max(...ranks) > 1 ? 'pass' : 'skipped', message };
  }

  const allowsLocks = require.some((what) => LOCKS.test(what));
  const shortfall = findShortfall(work, work.reference, allowsLocks);
  if (!shortfall) return PASS;
  const { kind, reason, location, doubt } = shortfall;
  const finding = `in the test "${work.test.name}", ${reason}`;
  if (doubt) return { ...PASS, location, review: [`It may not be parallel: ${finding}. ${doubt}`] };
  return {
    verdict: 'not-parallel',
    message: `more threads cannot speed it up, as they do the reference: ${finding}`,
    advice: SHARING_ADVICE[kind],
    location,
  };
}

function required(what: string, { notes, excluded, work, reference }: Evidence): Outcome {
  if (reachedConstructs(what, notes, excluded).length === 0)
    return failure('missing-construct', `the task requires ${what}, and none was executed`);
  const inReference = reference?.takesPart.get(what);
  if (!work || 'failure' in work || inReference === false) return PASS;
  if (!work.reference && work.sharing.serial + work.sharing.inRegions < Enough.work) return PASS;
  const idle = findIdleConstruct(what, notes, work, excluded);
  if (!idle) return PASS;
  if (!idle.isSure || !(inReference ?? DIVIDES_WORK.test(what))) {
    const finding = `The task requires ${what}, and the one at ${idle.place} has next to none of the work`;
    return { ...PASS, review: [`${finding}. See whether the result needs it.`] };
  }
  return {
    verdict: 'missing-construct',
    message: `the task requires ${what}, and the one at ${idle.place} takes no part in the work`,
    advice: IDLE_CONSTRUCT_ADVICE,
  };
}

function forbidden(what: string, { notes, excluded }: Evidence): Outcome {
  const [found] = reachedConstructs(what, notes, excluded);
  return found
    ? failure('missing-construct', `the task forbids ${what}, which was executed at ${found.place}`)
    : PASS;
}
