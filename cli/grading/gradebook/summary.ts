/** Tells the teacher what is in the gradebook, and who is not. */
import { oneLine } from '../../support/text-layout.js';
import { quoted } from './choices.js';
import type { Gradebook } from './gradebook.js';

export function gradebookSummary(file: string, gradebook: Gradebook): string {
  const { filled, notFilled, notInRoster, noSubmission, warnings, column, maximum } = gradebook;
  const list = (heading: string, items: string[]): string[] =>
    items.length > 0 ? [`  ${heading}:`, ...items.map((item) => `    ${oneLine(item)}`)] : [];
  const namesOf = (key: 'needsReview' | 'late'): string[] =>
    filled.filter((each) => each[key]).map(({ name }) => name);
  return [
    `${file} has ${filled.length} ${filled.length === 1 ? 'grade' : 'grades'} out of ${maximum}, in the column ${quoted(column)}.`,
    ...list('Filled in, but review them before you upload', namesOf('needsReview')),
    ...list('Late, with no points taken off', namesOf('late')),
    ...list(
      'Not filled in',
      notFilled.map(({ name, reason }) => `${name}: ${reason}`),
    ),
    ...list('Handed in, but not in the roster', notInRoster),
    ...list('In the roster, with no submission', noSubmission),
    ...warnings.map((warning) => `  ${warning}`),
  ].join('\n');
}
