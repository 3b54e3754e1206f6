/** Tells the teacher how the reference failed a check. */
import { formatDifference } from '../../../analysis/compare/format.js';
import { countThreads } from '../../../analysis/compare/wording.js';
import { plainText } from '../../../support/text-layout.js';
import type { Check } from '../../result.js';

export function describeCheck(
  opening: string,
  check: Omit<Check, 'name' | 'score' | 'maxScore'>,
): string {
  const {
    verdict,
    threads,
    ranks,
    difference,
    message = '',
    judgeMessage,
    findings,
    location,
  } = check;
  const when = threads ? ` with ${countThreads(threads, ranks)}` : '';
  const where = findings && location ? ` at ${location.file}:${location.line}` : '';
  const what = difference
    ? `the result differs ${formatDifference(difference, 'expected', 'reference')}`
    : plainText([message, judgeMessage].filter(Boolean).join('\n'));
  return `${opening}${when} (${verdict}${where}): ${what}`;
}
