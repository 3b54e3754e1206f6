/** The report of `diagnose` for a terminal. */
import { indent, oneLine, table } from '../../support/text-layout.js';
import type { DiagnoseReport, Finding } from './report.js';

export function formatDiagnoseReport({
  findings,
  warnings,
  complete,
  exitCode,
  threads,
}: DiagnoseReport): string {
  const run = `with ${threads} ${threads === 1 ? 'thread' : 'threads'}`;
  const count = `${findings.length} ${findings.length === 1 ? 'finding' : 'findings'} ${run}.`;
  const sections = [
    ...findings.map(formatFinding),
    warnings.map((warning) => `Warning: ${warning}${warning.endsWith('?') ? '' : '.'}`).join('\n'),
    findings.length > 0
      ? count
      : complete
        ? `No findings ${run}${exitCode ? `, up to the exit with code ${exitCode}` : ''}.`
        : 'Not judged: nothing was found so far.',
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

export function formatFinding({ kind, message, locations, fix }: Finding): string {
  const rows = locations.map(({ file, line, note = '', source }) =>
    [`${file}:${line}`, note, source === undefined ? '' : `| ${source}`].map(oneLine),
  );
  const changed = (fix?.changes ?? []).flatMap(({ before, after }) => [
    ...(after.includes(before) ? [] : [`- ${before.trim()}`]),
    ...after.map((line) => `${line === before ? ' ' : '+'} ${line.trim()}`),
  ]);
  return [
    `${kind}: ${oneLine(message)}`,
    rows.length > 0 && indent(table(rows, '  '), '  '),
    ...changed.map((line) => `    ${line.charAt(0)} ${oneLine(line.slice(2))}`),
  ]
    .filter(Boolean)
    .join('\n');
}
