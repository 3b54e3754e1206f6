/** The report of `predict` as a page. */
import { renderPage, sourceNames } from './page.js';
import type { PredictOutcome } from './reports.js';
import { SCALING_STYLE } from './scaling-style.js';

export function predictPage(report: PredictOutcome, sources: string[]): string {
  const title = `${sourceNames(sources)}: predicted speed-up`;
  return renderPage({ title, name: 'predict', data: report, style: SCALING_STYLE });
}
