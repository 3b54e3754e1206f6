import { asJson, oneLine } from '../../support/text-layout.js';
import { roundScore } from '../judgement.js';
import {
  type Check,
  type CheckReport,
  hasFailed,
  isNotJudged,
  needsReview,
  type SubmissionResult,
} from '../result.js';
import { studentView, withoutHidden } from '../student-view.js';
import { detailsOf } from './details.js';
import { entriesOf, type Entry } from './entries.js';

/**
 * Gradescope checks one submission at a time. With several, test names start with the student's.
 * Students see all but `extra_data`, so the reasons for review go there.
 */
export function gradescopeReport({ submissions }: CheckReport): string {
  const formats = { output_format: 'text', test_output_format: 'text', test_name_format: 'text' };
  const named = (name: string, text: string): string =>
    submissions.length > 1 ? `${name}: ${text}` : text;
  const review = submissions.flatMap((each) =>
    (withoutHidden(each).review ?? []).map((reason) => named(each.name, reason)),
  );
  const views = submissions.map(studentView);
  return asJson({
    score: roundScore(submissions.reduce((total, { score }) => total + score, 0)),
    output: views.map(headline).join('\n'),
    ...formats,
    tests: views.flatMap((submission) => {
      // A row that students see must not refer to one that they do not.
      const entries = [
        ...entriesOf(submission.checks.filter(isVisible)),
        ...submission.checks.flatMap((check) => (isVisible(check) ? [] : entriesOf([check]))),
      ];
      return submission.checks.map((check) => ({
        name: named(submission.name, check.name),
        score: check.score,
        max_score: check.maxScore,
        status: isPassed(check, submission) ? 'passed' : 'failed',
        output: outputOf(check, entries.find(({ checks }) => checks.includes(check)) as Entry),
        visibility: check.visibility,
      }));
    }),
    ...(submissions.some(needsReview) && { extra_data: { review } }),
  });
}

const isVisible = ({ visibility = 'visible' }: Check): boolean => visibility === 'visible';

/** Students always see it, so it says nothing of the tests that they do not see. */
function headline({ name, verdict, checks }: SubmissionResult): string {
  if (!checks.every(isVisible) && verdict !== 'internal-error') {
    const failed = checks.filter(isVisible).filter(hasFailed);
    const shown = failed.find((check) => check.verdict === verdict) ?? failed[0];
    return `${name}: ${shown?.verdict ?? 'no visible check failed'}; some tests are hidden`;
  }
  const isPartial = verdict === 'pass' && checks.some(isNotJudged);
  return `${name}: ${isPartial ? 'no check failed, but not all were judged' : verdict}`;
}

/** Gradescope has no status for a skipped check, and one must not look passed beside a failure. */
function isPassed(check: Check, { verdict }: SubmissionResult): boolean {
  if (hasFailed(check) || check.score < check.maxScore) return false;
  return check.verdict === 'pass' || (verdict === 'pass' && !check.findings);
}

function outputOf(check: Check, { shown, checks: [first] }: Entry): string {
  const details = detailsOf(shown);
  if (check.verdict === 'skipped') return `Skipped. ${details}`.trim();
  if (hasFailed(check))
    return check === first ? details : `It fails in the same way as "${oneLine(first.name)}".`;
  const loss = check.score < check.maxScore && 'It passed, but another check took points off.';
  return [details, loss].filter(Boolean).join('\n');
}
