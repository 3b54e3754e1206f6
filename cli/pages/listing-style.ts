/** The look of the source listings that markup/listings.ts makes. */
export const LISTING_STYLE = `
.listing { margin: .5rem 0; background: var(--panel); border: 1px solid var(--line); border-radius: 6px; overflow: hidden; }
.listing figcaption { padding: .15rem .6rem; border-bottom: 1px solid var(--line); color: var(--faint); }
.line { display: grid; grid-template-columns: 3.2rem minmax(0, 1fr); }
.line > span { padding-right: .7rem; text-align: right; color: var(--faint); font: 13px/1.45 ui-monospace, Consolas, monospace; user-select: none; }
.line code { white-space: pre-wrap; overflow-wrap: anywhere; tab-size: 4; }
.line.noted { background: var(--mark); }
.line.noted > span { color: inherit; font-weight: 700; }
.line p { grid-column: 2; margin: 0 .5rem .15rem 0; font-size: 13px; font-weight: 600; }
.line p::before { content: '↑ ' / ''; }
@media (max-width: 44rem) {
  .line { grid-template-columns: 2.6rem minmax(0, 1fr); }
  .line code { font-size: 12px; }
}
`;
