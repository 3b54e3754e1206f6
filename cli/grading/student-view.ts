/** Takes out of a result what is for the teacher alone. Every report that a student may see starts here. */
import { type Check, hasFailed, isNotJudged, NOT_JUDGED, type SubmissionResult } from './result.js';
import { reviewOf } from './review.js';

const HIDDEN = 'the details come from a hidden test, and are not shown';
const NOT_CHECKED = 'it could not be checked';

/** A check's own advice may point to the details, or depend on them. */
const HIDDEN_ADVICE: Partial<Record<Check['verdict'], string>> = {
  'wrong-output': 'Try input of your own: the smallest, the largest, and unusual values.',
  crash: 'Run `omp-wasm diagnose` on your computer, with small and with large input.',
  timeout: 'Try the largest input that the task allows.',
  deadlock: 'Run `omp-wasm diagnose` on your computer, with small and with large input.',
  'data-race': 'Run `omp-wasm diagnose` on your computer, with small and with large input.',
  'memory-limit': 'Try the largest input that the task allows.',
  'not-parallel': 'Run `omp-wasm predict` with large input to see what the threads do not share.',
  'too-slow': 'Run `omp-wasm predict` with large input to see what limits the speed-up.',
};

/** The sentence with which judgement.ts ends the advice of a check that costs points. */
const COST = /(No points are given|[\d.]+% of the points are taken off) until [a-z ]+\.$/;

/** The result with no details of hidden tests, no messages for the teacher, and no reasons for review. */
export function studentView(result: SubmissionResult): SubmissionResult {
  const view = withoutHidden(result);
  const checks = view.checks.map((check) => ({ ...check, review: undefined }));
  return { ...view, review: undefined, checks };
}

/** For logs, which both may read. It keeps the reasons for review that no hidden test gave. */
export function withoutHidden(result: SubmissionResult): SubmissionResult {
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
  const message = verdict === 'internal-error' ? NOT_CHECKED : verdict;
  return { ...outline, message: `${message}; ${HIDDEN}`, advice: advice.join(' ') || undefined };
}
