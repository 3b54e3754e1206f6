/** The report of `trace` as a page. */
import type { TraceReport } from '../analysis/trace/report.js';
import { renderPage } from './page.js';
import { TRACE_STYLE } from './trace-style.js';

export function tracePage(report: TraceReport): string {
  const title = `Trace of ${report.sources[0]?.file ?? 'a program'}`;
  return renderPage({ title, name: 'trace', data: report, style: TRACE_STYLE });
}
