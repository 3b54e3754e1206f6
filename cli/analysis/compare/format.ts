/** The report of `compare` for a terminal. */
import { plainText, table } from '../../support/text-layout.js';
import type { Difference } from './matcher.js';
import type { CompareReport } from './report.js';
import { adviceFor, countThreads, FIGURE_HEADINGS, figureRows } from './wording.js';

export function formatCompareReport(report: CompareReport): string {
  if (report.error) return `Error: ${plainText(report.error)}\n`;
  const mismatch = report.runs.find(({ difference }) => difference);
  const leftOut = report.leftOut.map(
    ({ why, line, number }) => `  ${why}: ${number ? `${number} in ` : ''}"${plainText(line)}"`,
  );
  const sections = [
    table([FIGURE_HEADINGS, ...figureRows(report)]),
    report.ranks &&
      `Each of ${report.ranks} ranks had that many threads. The sequential run had one rank.`,
    report.verdict === 'match' && 'Match: the results are the same as those of the sequential run.',
    mismatch?.difference &&
      `Mismatch with ${countThreads(mismatch.threads, report.ranks)}, ${formatDifference(mismatch.difference, 'sequential', 'parallel')}\n${adviceFor(mismatch, report.ranks)}`,
    ...report.runs.map(
      ({ threads, error }) => error && `Error with --threads ${threads}: ${plainText(error)}`,
    ),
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
