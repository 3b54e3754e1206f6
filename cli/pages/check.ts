/** The report of `check` as a page. */
import { LISTING_STYLE } from './listing-style.js';
import { OUTCOME_STYLE } from './outcome-style.js';
import { renderPage } from './page.js';
import { oneLine } from '../support/text-layout.js';
import type { CheckReport } from '../grading/result.js';

const STYLE = `
.tools { display: flex; flex-wrap: wrap; gap: .4rem; margin: .5rem 0; }
.tools input { min-width: 0; }
[aria-pressed=true] { border-color: var(--ink); box-shadow: inset 0 -3px var(--ink); }
.class { width: 100%; table-layout: fixed; }
.class > * > tr > * { vertical-align: top; overflow-wrap: anywhere; }
.class > thead th { position: sticky; top: 0; background: var(--panel); }
.class > thead th:nth-child(2) { width: 13rem; }
.class > thead th:nth-child(3) { width: 6rem; }
.class > thead th:nth-child(5) { width: 30%; }
.class .number { white-space: normal; }
.class th button { padding: 0; border: 0; background: none; text-align: inherit; scroll-margin-top: 3rem; }
.class > tbody > tr > th button { color: var(--accent); }
[aria-sort] { color: var(--ink); }
[aria-sort=ascending] button::after { content: ' ▲' / ''; font-size: .7em; }
[aria-sort=descending] button::after { content: ' ▼' / ''; font-size: .7em; }
[aria-expanded=false]::before { content: '▸ ' / ''; }
[aria-expanded=true]::before { content: '▾ ' / ''; }
.student { margin: .25rem 0 .75rem; padding-left: .75rem; border-left: 3px solid var(--line); }
.student h2 { font-size: 1rem; margin: .9rem 0 .25rem; }
.review { margin: 0; }
.review::before { content: '⚑ ' / ''; color: var(--warn); }
.narrow { display: none; }
summary { cursor: pointer; color: var(--accent); }
@media (max-width: 44rem) {
  .narrow { display: block; }
  .class > * > tr > * { padding-inline: .25rem; }
  .class > * > tr > :nth-child(n+4) { display: none; }
  .class > thead th:nth-child(2) { width: 8.5rem; }
  .class > thead th:nth-child(3) { width: 4.2rem; }
  .tools, .class { font-size: 13px; }
  .message { font-size: 12px; }
  .student { padding-left: .4rem; }
}
${LISTING_STYLE}${OUTCOME_STYLE}`;

export function htmlReport(report: CheckReport): string {
  const title = oneLine(report.name ?? 'omp-wasm check');
  return renderPage({ title, name: 'check', data: report, style: STYLE });
}
