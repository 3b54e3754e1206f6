/** The report of `compare` as a page. */
import path from 'node:path';
import { renderPage } from './page.js';
import { oneLine } from '../support/text-layout.js';
import { OUTCOME_STYLE } from './outcome-style.js';
import type { CompareReport } from '../analysis/compare/report.js';

const STYLE = `
.charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr)); gap: 0 2rem; }
figure { margin: 0; min-width: 0; }
figure svg { display: block; max-width: 100%; height: auto; }
.tools { margin: .25rem 0 .5rem; }
.figures th, .figures td { white-space: nowrap; }
ul { margin: 0; padding-left: 1.25rem; }
@media (max-width: 44rem) {
  .figures { font-size: 11px; }
  .figures th, .figures td { padding-inline: .15rem; white-space: normal; font-weight: 400; }
}
@media print { .charts { grid-template-columns: 1fr 1fr; } }
${OUTCOME_STYLE}`;

export function comparePage(report: CompareReport, sources: string[]): string {
  const names = sources.map((source) => oneLine(path.basename(path.resolve(source))));
  const title = `${names.join(', ')}: parallel against sequential`;
  return renderPage({ title, name: 'compare', data: report, style: STYLE });
}
