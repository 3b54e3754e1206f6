/** The result of a lab's visible tests. */
import type { Judgement } from '../../../grading/result.js';
import { checkSections, checkTable } from '../../markup/check-sections.js';
import { prose } from '../../markup/outcomes.js';
import type { TextFile } from '../../playground/site-data.js';
import { type Child, list } from '../dom.js';
import { findingNotes } from './diagnose-view.js';
import { compilerNotes, type LineNote } from './messages.js';

/** @param fix The section on the fix for the races that were found. */
export function checkView({ checks }: Judgement, leftOut: string[], fix: Child): Child[] {
  return [
    checkTable(checks),
    ...checkSections(checks),
    fix,
    ...list('Not checked on this page', leftOut.map(prose)),
  ];
}

export function checkNotes({ checks }: Judgement, files: TextFile[]): LineNote[] {
  const failures = checks.flatMap(({ verdict, message = '', location, findings }): LineNote[] => {
    if (verdict === 'build-error') return compilerNotes(message, files);
    return location && !findings
      ? [{ ...location, kind: 'error', text: message.split('\n', 1)[0] || verdict }]
      : [];
  });
  return [...failures, ...findingNotes(checks.flatMap(({ findings = [] }) => findings))];
}
