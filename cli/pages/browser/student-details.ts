/** The details of one submission's checks, shown when its row is opened. */
import type { Check, SubmissionResult } from '../../grading/result.js';
import { checkSections, isExplained } from '../markup/check-sections.js';
import { prose, verdictLabel, visible } from '../markup/outcomes.js';
import { element } from './dom.js';

export function reviewReasons({ review = [] }: SubmissionResult): HTMLElement[] {
  return review.map((reason) => element('p', { class: 'review' }, ...prose(reason)));
}

export function studentDetails(submission: SubmissionResult): HTMLElement {
  const { path, checks } = submission;
  const others = (verdict: Check['verdict']): HTMLElement | false => {
    const names = checks
      .filter((check) => check.verdict === verdict && !isExplained(check))
      .map(({ name }) => visible(name));
    return names.length > 0 && element('p', {}, verdictLabel(verdict), `: ${names.join(', ')}`);
  };
  return element(
    'div',
    { class: 'student' },
    element('p', { class: 'faint' }, visible(path)),
    element('div', { class: 'narrow' }, ...reviewReasons(submission)),
    ...checkSections(checks),
    others('pass'),
    others('skipped'),
  );
}
