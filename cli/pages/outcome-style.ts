/** The look of verdicts, diffs and messages, which the pages of `compare`, `predict` and `check` share. */
export const OUTCOME_STYLE = `
main { max-width: 70rem; }
h2, h3, h4, li, caption { overflow-wrap: anywhere; }
.verdict { font-weight: 600; }
.good { color: var(--good); }
.bad { color: var(--bad); }
.warn { color: var(--warn); }
.message { margin: .4rem 0; padding: .5rem .75rem; background: var(--panel); border: 1px solid var(--line); border-radius: 6px; white-space: pre-wrap; overflow-wrap: anywhere; }
.diff { width: 100%; margin: .4rem 0; table-layout: fixed; background: var(--panel); border: 1px solid var(--line); }
.diff caption { text-align: left; padding-bottom: .25rem; }
.diff td { vertical-align: top; border: 0; padding-block: .1rem; }
.diff tr > * + * { border-left: 1px solid var(--line); }
.diff code { white-space: pre-wrap; overflow-wrap: anywhere; }
mark { background: var(--mark); color: inherit; font-weight: 700; text-decoration: underline; }
@media print {
  :root { color-scheme: light; --paper: #fff; --ink: #000; --faint: #555; --line: #ccc; --panel: #fff;
    --accent: #0969da; --good: #1a7f37; --bad: #cf222e; --warn: #9a6700; --mark: #fff1b8; --predicted: #a626a4; }
  body { font-size: 12px; }
  .tools { display: none !important; }
  figure, .diff, .figures { break-inside: avoid; }
  h2, h3, h4 { break-after: avoid; }
}
`;
