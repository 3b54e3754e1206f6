/** The report of `compare` as a page. */
import { renderPage, sourceNames } from './page.js';
import type { Comparison } from './reports.js';
import { SCALING_STYLE } from './scaling-style.js';

export function comparePage(report: Comparison, sources: string[]): string {
  const title = `${sourceNames(sources)}: parallel against sequential`;
  return renderPage({ title, name: 'compare', data: report, style: SCALING_STYLE });
}
