/** The look of charts, tables of figures and limits, which the pages of `compare` and `predict` share. */
import { LISTING_STYLE } from './listing-style.js';
import { OUTCOME_STYLE } from './outcome-style.js';

export const SCALING_STYLE = `
.charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr)); gap: 0 2rem; }
figure { margin: 0; min-width: 0; }
figure svg { display: block; max-width: 100%; height: auto; }
.tools { margin: .25rem 0 .5rem; }
.figures th, .figures td { white-space: nowrap; }
.figures td.words { white-space: normal; overflow-wrap: anywhere; }
.share { display: inline-block; width: 6rem; height: .7em; margin-right: .6rem; border: 1px solid var(--faint); print-color-adjust: exact; }
.share span { display: block; height: 100%; background: var(--warn); }
ul { margin: 0; padding-left: 1.25rem; }
@media (max-width: 44rem) {
  .figures { font-size: 11px; }
  .figures th, .figures td { padding-inline: .15rem; white-space: normal; font-weight: 400; }
}
@media print { .charts { grid-template-columns: 1fr 1fr; } }
${LISTING_STYLE}${OUTCOME_STYLE}`;
