/** The look of the playground's results: the reports' own styles, fitted into a pane. */
import { SCALING_STYLE } from '../scaling-style.js';
import { TRACE_STYLE } from '../trace-style.js';

export const RESULT_STYLE = `${SCALING_STYLE}
.trace { ${TRACE_STYLE} }
.trace .split { display: block; }
.trace .tools { gap: .3rem .5rem; font-size: 13px; }
.trace > :first-child { margin-top: 0; }
.result-pane { flex: 1; display: flex; flex-direction: column; min-height: 12rem; }
.status-bar { display: flex; align-items: center; gap: .75rem; min-height: 2.6rem; padding: .3rem .75rem; }
[role=timer]:empty { display: none; }
#status { flex: 1; margin: 0; font-weight: 600; }
progress { width: 30%; max-width: 12rem; accent-color: var(--accent); }
#out-of-date { justify-content: space-between; margin-bottom: .5rem; border: 0; background: var(--mark); }
.old #status { color: var(--faint); }
#results { flex: 1 1 0; display: flex; flex-direction: column; gap: .5rem; padding: 0 .75rem .75rem; overflow: auto; outline-offset: -2px; }
#results > * { flex: none; }
#results > :empty { display: none; }
#results h2 { margin: 1rem 0 .35rem; font-size: 1rem; }
#report > :first-child { margin-top: 0; }
#messages .message { margin: 0; }
#messages details .message { max-height: 22vh; margin-top: .25rem; overflow: auto; }
#messages summary { color: var(--warn); }
#problem { padding: .5rem .75rem; background: var(--panel); border: 1px solid var(--line); border-left: 3px solid var(--bad); border-radius: 6px; white-space: pre-wrap; overflow-wrap: anywhere; }
#files a { margin-right: .75rem; }
button.place { padding: 0; border: 0; border-radius: 0; background: none; color: var(--accent); text-decoration: underline; user-select: text; }

#results > .console { flex: 1 1 0; display: flex; flex-direction: column; min-height: 7rem; background: var(--panel); border: 1px solid var(--line); border-radius: 6px; }
#report:not(:empty) + .console:has(#output:not(:empty)) { min-height: 11rem; }
#report:not(:empty) + .console::before { content: 'Output'; padding: .3rem .75rem 0; color: var(--faint); }
#output { flex: 1 1 0; padding: .5rem .75rem; overflow: auto; }
[aria-busy=false] #output:empty::before { content: 'The program printed nothing.'; color: var(--faint); font-family: system-ui, sans-serif; }
.stderr { color: var(--warn); }
.stdin { color: var(--accent); font-weight: 600; }
.gap { display: block; margin: .4rem 0; color: var(--accent); font-style: italic; }
.input-box { display: flex; gap: .35rem; padding: .4rem; border-top: 1px solid var(--line); }
.input-box textarea { resize: none; }
.input-box button { background: var(--paper); white-space: nowrap; }

.card { margin: .5rem 0; padding: .45rem .75rem; border: 1px solid var(--line); border-left: 3px solid var(--tone); border-radius: 6px; }
#results .card h2 { margin: 0; color: var(--tone); }
.card p { margin: .25rem 0; }
.card ul { padding: 0; list-style: none; }
.card h2 code { font-size: .95em; font-weight: inherit; }
.finding { --tone: var(--bad); }
.fix { --tone: var(--good); }
.quoted { display: block; margin: 0 0 .15rem 1rem; color: var(--faint); overflow-wrap: anywhere; }
.change { margin-bottom: .25rem; }
.change > * { display: block; padding: 0 .5rem; background: var(--panel); text-decoration: none; white-space: pre-wrap; overflow-wrap: anywhere; }
.change del { background: color-mix(in srgb, var(--bad) 12%, var(--paper)); }
.change ins { background: color-mix(in srgb, var(--good) 14%, var(--paper)); }
.checks { width: 100%; }
.checks td:first-child { overflow-wrap: anywhere; }
.checks th:last-child { text-align: right; }
.charts { grid-template-columns: repeat(auto-fit, minmax(min(18rem, 100%), 1fr)); gap: 0 1rem; }
.figures th, .figures td { padding-inline: .45rem; }
`;
