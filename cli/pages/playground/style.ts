/** The look of the playground: its frame and its controls. */
import { EDITOR_STYLE } from './editor-style.js';
import { RESULT_STYLE } from './result-style.js';

export const PLAYGROUND_STYLE = `${RESULT_STYLE}${EDITOR_STYLE}
:root { --mono: ui-monospace, Consolas, monospace; }
[hidden] { display: none !important; }
body { font-size: 14px; }
main { display: flex; flex-direction: column; max-width: none; height: 100dvh; padding: 0; }
#loading { padding: 1rem; }
a, summary { color: var(--accent); cursor: pointer; }
.spacer { flex: 1; }
.buttons { display: flex; flex-wrap: wrap; gap: .35rem; }
button { padding: .2rem .7rem; }
button:hover { border-color: var(--faint); }
button.primary { background: var(--accent); border-color: var(--accent); color: var(--paper); font-weight: 600; }
button.quiet { padding-inline: .5rem; background: none; border-color: transparent; color: var(--faint); white-space: nowrap; }
button.quiet:hover { border-color: var(--line); color: var(--ink); }
button[aria-disabled=true] { opacity: .45; cursor: default; border-color: var(--line); }
input, textarea { width: 100%; min-width: 0; padding: .2rem .5rem; background: var(--paper); color: var(--ink); font: 13px/1.6 var(--mono); }
select { min-width: 0; padding-block: .25rem; text-overflow: ellipsis; }
label { color: var(--faint); }

header { display: flex; flex-wrap: wrap; align-items: center; gap: .35rem .5rem; padding: .45rem .75rem; background: var(--panel); border-bottom: 1px solid var(--line); }
header h1 { max-width: 30vw; margin: 0 1rem 0 0; font-size: 1.05rem; white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
header select { flex: 1 1 7rem; width: 7rem; max-width: 23rem; }
header .spacer { flex: 0; margin-left: auto; }
header button, header select { background: var(--paper); }

.panes { flex: 1; min-height: 0; display: grid; grid-template: minmax(0, 1fr) / var(--share) 1px minmax(0, 1fr); }
.file-pane, .job-pane { display: flex; flex-direction: column; min-width: 0; }
.job-pane { overflow-y: auto; }
.splitter { position: relative; z-index: 301; background: var(--line); cursor: col-resize; touch-action: none; }
.splitter::after { content: ''; position: absolute; inset: 0 -6px 0 -1px; }
.splitter:hover { outline: 1px solid var(--accent); }

.notice { display: flex; align-items: center; gap: .5rem; margin: 0; padding: .3rem .75rem; border-bottom: 1px solid var(--line); background: color-mix(in srgb, var(--accent) 10%, var(--paper)); }
.notice p { flex: 1; margin: 0; }
.notice button { max-width: 45%; padding-block: 0; overflow-wrap: anywhere; }
.notice.problem { background: color-mix(in srgb, var(--bad) 12%, var(--paper)); }
#notices { flex: none; max-height: 30vh; overflow-y: auto; }

.actions { display: flex; flex-wrap: wrap; gap: .35rem 1rem; padding: .55rem .75rem; }
.actions button { padding-block: .3rem; font-weight: 600; }
#run { padding-inline: 1.4rem; }
#check { border-color: var(--good); color: var(--good); }
.settings { padding: 0 .75rem .45rem; border-bottom: 1px solid var(--line); }
.main-settings { display: flex; flex-wrap: wrap; gap: .35rem .75rem; }
.main-settings label { display: flex; align-items: center; gap: .4rem; }
.main-settings label + label { flex: 1 1 11rem; }
.main-settings [type=number] { width: 4rem; }
.main-settings select { max-width: 10rem; }
.folded { display: flex; flex-wrap: wrap; gap: .2rem 1.25rem; margin-top: .35rem; }
.folded details { min-width: 0; max-width: calc(50% - .7rem); }
.folded details[open] { flex-basis: 100%; max-width: 100%; }
.folded summary { white-space: nowrap; overflow: hidden; text-overflow: ellipsis; }
.folded summary span { color: var(--faint); }
.folded [open] summary span { display: none; }
.folded textarea { display: block; max-height: 30vh; resize: vertical; }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: .75rem; }

dialog { width: 30rem; padding: 1rem 1.25rem; background: var(--paper); color: inherit; border: 1px solid var(--line); border-radius: 10px; }
dialog::backdrop { background: #0007; }
dialog.large { width: 46rem; }
dialog h2 { margin-top: 0; }
.help { max-height: calc(100dvh - 11rem); overflow-y: auto; }
.help:focus-visible { outline: 1px dotted var(--faint); outline-offset: 4px; }
.dialog-buttons { display: flex; justify-content: end; gap: .5rem; margin-top: .75rem; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .35rem 1rem; margin: .5rem 0; }
dt { font-weight: 600; }
dd { margin: 0; }
.dropping::after { content: 'Drop files or a zip to open them'; position: fixed; inset: .5rem; z-index: 400; display: grid; place-items: center; border: 2px dashed var(--accent); border-radius: 10px; background: color-mix(in srgb, var(--paper) 88%, transparent); font-size: 1.3rem; pointer-events: none; }

@media (min-width: 100rem) {
  body { font-size: 15px; }
}
@media (max-width: 60rem) {
  body { font-size: 13px; }
  header h1 { max-width: 23vw; margin-right: .25rem; font-size: .9rem; }
  header button, .actions button { padding-inline: .45rem; }
}
@media (max-width: 44rem) {
  main { height: auto; }
  header h1 { max-width: none; width: 100%; }
  .panes { grid-template: 60dvh auto / minmax(0, 1fr); }
  .splitter { display: none; }
  .job-pane { min-height: 70dvh; border-top: 1px solid var(--line); }
  #results { flex-basis: auto; }
}
`;
