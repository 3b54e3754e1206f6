import { formatDifference } from '../../analysis/compare/format.js';
import { countThreads } from '../../analysis/compare/wording.js';
import { formatFinding } from '../../analysis/diagnose/format.js';
import { oneLine, plainText } from '../../support/text-layout.js';
import type { Check } from '../result.js';
import { type Entry, exampleNote } from './entries.js';

export function entryDetails(entry: Entry): string {
  return [oneLine(exampleNote(entry) ?? ''), detailsOf(entry.shown)].filter(Boolean).join('\n');
}

/** A check's explanation and advice for the student, as plain text. */
export function detailsOf({
  message,
  difference,
  threads,
  ranks,
  advice,
  verdict,
  findings,
  judgeMessage,
}: Check): string {
  if (findings) {
    const limitation = verdict === 'skipped' && plainText(message ?? '');
    return [limitation, ...findings.map(formatFinding), advice].filter(Boolean).join('\n');
  }
  const when =
    threads && verdict !== 'pass' && verdict !== 'too-slow'
      ? `with ${countThreads(threads, ranks)}, `
      : '';
  const what = difference
    ? `the result differs ${formatDifference(difference, 'expected', 'yours')}`
    : plainText(message ?? '');
  const note = judgeMessage && `For the teacher: ${plainText(judgeMessage)}`;
  return [when + what, note, advice].filter(Boolean).join('\n');
}
