/** Joins what intake found out about a submission with its checks. */
import type { Intake } from './intake/contents.js';
import type { Submission } from './intake/submission.js';
import type { Judgement, SubmissionResult } from './result.js';

/** An intake without the files themselves, so that a large class is not held in memory. */
export type IntakeNotes = Omit<Intake, 'contents'>;

const NO_PROGRAM = 'No program could be read from what was handed in. Look at the files.';

export function submissionResult(
  { name, path, kind, system, id, email, late, exportName }: Submission,
  { refusal, unused: unread, review: always, doubts }: IntakeNotes,
  { verdict, score, maxScore, review = [], checks }: Judgement,
): SubmissionResult {
  const ifFailed = refusal && system ? [NO_PROGRAM] : doubts;
  const reasons = [...always, ...(verdict === 'pass' ? [] : ifFailed), ...review];
  const unused = [...unread, ...checks.flatMap((check) => check.unused ?? [])];
  const student = Object.entries({ system, id, email, late, exportName });
  return {
    name,
    path,
    kind,
    ...Object.fromEntries(student.filter(([, value]) => value !== undefined)),
    verdict,
    score,
    maxScore,
    ...(reasons.length > 0 && { review: reasons }),
    ...(unused.length > 0 && { unused }),
    checks: checks.map((check) => (check.unused ? { ...check, unused: undefined } : check)),
  };
}
