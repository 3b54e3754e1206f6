/** Takes out of a result what is for the teacher alone. Every report that a student may see starts here. */
import {
  type Check,
  type CheckReport,
  hasFailed,
  isNotJudged,
  type Judgement,
  NOT_JUDGED,
  type SubmissionResult,
} from './result.js';
import { reviewOf } from './review.js';

const HIDDEN = 'the details come from a hidden test, and are not shown';

/** A check's own advice may point to the details, or depend on them. */
const HIDDEN_ADVICE: Partial<Record<Check['verdict'], string>> = {
  'wrong-output': 'Try input of your own: the smallest, the largest, and unusual values.',
  crash: 'Run `omp-wasm diagnose` on your computer, with small and with large input.',
  timeout: 'Try the largest input that the task allows.',
  deadlock: 'Run `omp-wasm diagnose` on your computer, with small and with large input.',
  'data-race': 'Run `omp-wasm diagnose` on your computer, with small and with large input.',
  'memory-limit': 'Try the largest input that the task allows.',
  'internal-error': 'This is not a failure of the submission. Tell your teacher.',
  'not-parallel': 'Run `omp-wasm predict` with large input to see what the threads do not share.',
  'too-slow': 'Run `omp-wasm predict` with large input to see what limits the speed-up.',
};

/** The sentence with which judgement.ts ends the advice of a check that costs points. */
const COST = /(No points are given|[\d.]+% of the points are taken off) until [a-z ]+\.$/;

/** The result with no details of hidden tests, no messages for the teacher, and no reasons for review. */
export function studentView<Result extends Judgement>(result: Result): Result {
  const view = withoutHidden(result);
  const checks = view.checks.map((check) => ({ ...check, review: undefined }));
  return { ...view, review: undefined, checks };
}

/** For what both a teacher and a student may read, such as the log of a CI job. */
export function forLogs(report: CheckReport): CheckReport {
  return { ...report, submissions: report.submissions.map(withoutHidden) };
}

/** Unlike `studentView`, it keeps the reasons for review that no hidden test gave. */
export function withoutHidden<Result extends Judgement>(result: Result): Result {
  const hidden = result.checks.filter(isSecret);
  const open = reviewOf(result.checks.filter((check) => !isSecret(check))) ?? [];
  const review = result.review?.map((reason) => {
    const from = hidden.find((check) => reviewOf([check])?.includes(reason));
    return from && !open.includes(reason)
      ? `The check "${from.name}" has a reason that comes from a hidden test.`
      : reason;
  });
  const checks = result.checks.map((check) =>
    isSecret(check) ? outlineOf(check) : withoutTeacherText(check),
  );
  return { ...result, review: review && [...new Set(review)], checks };
}

/** Whether `withoutHidden` takes out something that a teacher would want to read. */
export function hasHiddenDetails({ checks }: SubmissionResult): boolean {
  return checks.some((check) =>
    isSecret(check)
      ? hasFailed(check) || isNotJudged(check) || (check.review ?? check.findings)
      : hasFailed(check) && check.judgeMessage,
  );
}

const isSecret = ({ hidden }: Check): boolean => hidden === true;

function withoutTeacherText(check: Check): Check {
  return { ...check, judgeMessage: undefined };
}

/** It names the fields that stay, so that a new field is hidden until somebody decides otherwise. */
function outlineOf(check: Check): Check {
  const { name, verdict, score, maxScore, hidden, visibility } = check;
  const outline = { name, verdict, score, maxScore, hidden, visibility };
  if (isNotJudged(check)) return { ...outline, message: NOT_JUDGED + HIDDEN };
  if (!hasFailed(check)) return outline;
  const advice = [HIDDEN_ADVICE[verdict], COST.exec(check.advice ?? '')?.[0]].filter(Boolean);
  return { ...outline, message: HIDDEN, advice: advice.join(' ') || undefined };
}
