/** The files that were not used, in words. */
import { groupsBy } from '../../support/group-by.js';
import { oneLine } from '../../support/text-layout.js';
import { REASONS } from '../intake/reasons.js';
import type { CheckReport, UnusedFile } from '../result.js';

const MAX_SHOWN_FILES = 5;

/** As in "a.pdf, b.pdf: it is a document or a recording", with a line for each reason. */
export function unusedLines(unused: UnusedFile[] = [], most = Infinity): string[] {
  return groupsBy(unused, ({ reason }) => reason).map((group) => {
    const more = group.length > most ? ` and ${group.length - most} more` : '';
    const files = group.slice(0, most).map(({ file }) => file);
    return `${files.join(', ')}${more}: ${group[0].reason}`;
  });
}

/** For the terminal. Every repository has hidden files, so they are not worth a line there. */
export function unusedList({ submissions, unused }: CheckReport): string {
  const linesOf = (files: UnusedFile[] = []): string[] =>
    unusedLines(
      files.filter(({ reason }) => reason !== REASONS.hidden),
      MAX_SHOWN_FILES,
    );
  const lines = [
    ...linesOf(unused),
    ...submissions.flatMap((each) => linesOf(each.unused).map((line) => `${each.name}: ${line}`)),
  ];
  return lines.length > 0
    ? ['Files that were not used:', ...lines.map((line) => `  - ${oneLine(line)}`)].join('\n')
    : '';
}
