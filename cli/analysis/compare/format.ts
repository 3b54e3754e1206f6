/** The report of `compare` for a terminal. */
import { oneLine, plainText, table } from '../../support/text-layout.js';
import type { Difference } from './difference.js';
import type { CompareReport } from './report.js';
import {
  adviceFor,
  FIGURE_HEADINGS,
  figureRows,
  matchSummary,
  missingFigures,
  problemsOf,
} from './wording.js';

export function formatCompareReport(report: CompareReport): string {
  if (report.error) return `Error: ${plainText(report.error)}\n`;
  const [mismatch] = problemsOf(report, 'difference');
  const leftOut = report.leftOut.map(
    ({ why, line, number }) => `  ${why}: ${number ? `${number} in ` : ''}"${plainText(line)}"`,
  );
  const sections = [
    table([FIGURE_HEADINGS, ...figureRows(report)]),
    plainText(missingFigures(report) ?? ''),
    report.ranks &&
      `Each of ${report.ranks} ranks had that many threads. The sequential run had one rank.`,
    report.verdict === 'match' && `Match: ${matchSummary(report)}.`,
    mismatch?.run.difference &&
      `Mismatch with ${mismatch.when}, ${formatDifference(mismatch.run.difference, 'sequential', 'parallel')}\n${adviceFor(mismatch.run, report.ranks)}`,
    ...problemsOf(report, 'error').map(
      ({ run, when }) => `Error with ${when}: ${plainText(run.error ?? '')}`,
    ),
    report.doubts.map((doubt) => `Doubt: ${oneLine(doubt)}`).join('\n'),
    leftOut.length > 0 && ['Left out of the comparison:', ...leftOut].join('\n'),
    report.warnings.map((warning) => `Warning: ${warning}.`).join('\n'),
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

export function formatDifference(
  { where, expected, actual }: Difference,
  left: string,
  right: string,
): string {
  const side = (lines: string[], index: number): string =>
    plainText(lines[index] ?? (index === 0 ? '(nothing)' : ''));
  const rows = Array.from({ length: Math.max(expected.length, actual.length) }, (_, index) => [
    '|',
    side(expected, index),
    '|',
    side(actual, index),
  ]);
  return `${plainText(where)}:\n${table([['|', left, '|', right], ...rows], ' ')}`;
}
