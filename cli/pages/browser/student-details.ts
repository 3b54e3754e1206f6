/** The details of one submission's checks, shown when its row is opened. */
import type { Check, SubmissionResult, UnusedFile } from '../../grading/result.js';
import { checkSections, isExplained } from '../markup/check-sections.js';
import { prose, verdictLabel, visible } from '../markup/outcomes.js';
import { unusedLines } from '../../grading/reports/unused.js';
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
    unusedFiles(submission.unused),
  );
}

export function unusedFiles(unused: UnusedFile[] | undefined): HTMLElement | undefined {
  const items = unusedLines(unused).map((line) => element('li', {}, visible(line)));
  return (
    unused &&
    element(
      'section',
      {},
      element('h2', {}, 'Files that were not used'),
      element('ul', {}, ...items),
    )
  );
}
