/** The result of a lab's visible tests. */
import type { Finding } from '../../../analysis/diagnose/report.js';
import type { Judgement } from '../../../grading/result.js';
import { checkSections, checkTable } from '../../markup/check-sections.js';
import { prose } from '../../markup/outcomes.js';
import type { TextFile } from '../../playground/site-data.js';
import { type Child, list } from '../dom.js';
import { findingNotes, fixSection } from './diagnose-view.js';
import { compilerNotes, type LineNote } from './messages.js';

export const findingsOf = ({ checks }: Judgement): Finding[] =>
  checks.flatMap(({ findings = [] }) => findings);

export function checkView(report: Judgement, leftOut: string[]): Child[] {
  const { checks } = report;
  return [
    checkTable(checks),
    ...checkSections(checks),
    fixSection(findingsOf(report)),
    ...list('Not checked on this page', leftOut.map(prose)),
  ];
}

export function checkNotes(report: Judgement, files: TextFile[]): LineNote[] {
  const failures = report.checks.flatMap(
    ({ verdict, message = '', location, findings }): LineNote[] => {
      if (verdict === 'build-error') return compilerNotes(message, files);
      return location && !findings
        ? [{ ...location, kind: 'error', text: message.split('\n', 1)[0] || verdict }]
        : [];
    },
  );
  return [...failures, ...findingNotes(findingsOf(report))];
}
