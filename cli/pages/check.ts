/** The report of `check` as a page. */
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
.listing { margin: .5rem 0; background: var(--panel); border: 1px solid var(--line); border-radius: 6px; overflow: hidden; }
.listing figcaption { padding: .15rem .6rem; border-bottom: 1px solid var(--line); color: var(--faint); }
.line { display: grid; grid-template-columns: 3.2rem minmax(0, 1fr); }
.line > span { padding-right: .7rem; text-align: right; color: var(--faint); font: 13px/1.45 ui-monospace, Consolas, monospace; user-select: none; }
.line code { white-space: pre-wrap; tab-size: 4; }
.line.noted { background: var(--mark); }
.line.noted > span { color: inherit; font-weight: 700; }
.line p { grid-column: 2; margin: 0 .5rem .15rem 0; font-size: 13px; font-weight: 600; }
.line p::before { content: '↑ ' / ''; }
@media (max-width: 44rem) {
  .class > * > tr > * { padding-inline: .25rem; }
  .class > * > tr > :nth-child(4) { display: none; }
  .class > thead th:nth-child(2) { width: 8.5rem; }
  .class > thead th:nth-child(3) { width: 4.2rem; }
  .tools, .class { font-size: 13px; }
  .line code, .message { font-size: 12px; }
  .student { padding-left: .4rem; }
  .line { grid-template-columns: 2.6rem minmax(0, 1fr); }
}
${OUTCOME_STYLE}`;

export function htmlReport(report: CheckReport): string {
  const title = oneLine(report.name ?? 'omp-wasm check');
  return renderPage({ title, name: 'check', data: report, style: STYLE });
}
