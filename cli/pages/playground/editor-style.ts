/** The look of the playground's editor and its tabs. `.file-pane` makes a rule win over CodeMirror's own. */
export const EDITOR_STYLE = `
:root { --keyword: #0550ae; --type: #116329; --string: #a13a00; --number: #0a6b7c; --directive: #8250df; }
@media (prefers-color-scheme: dark) {
  :root { --keyword: #79c0ff; --type: #7ee787; --string: #ffa657; --number: #76e3ea; --directive: #d2a8ff; }
}
.token-keyword { color: var(--keyword); }
.token-type { color: var(--type); }
.token-string { color: var(--string); }
.token-number { color: var(--number); }
.token-directive { color: var(--directive); }
.token-comment { color: var(--faint); font-style: italic; }

.file-bar { display: flex; align-items: center; padding-right: .35rem; background: var(--panel); box-shadow: inset 0 -1px var(--line); }
.tabs { display: flex; flex-wrap: wrap; min-width: 0; max-height: 7rem; margin-right: .25rem; overflow-y: auto; }
.tabs button { padding: .4rem .8rem; border-width: 0 1px 0 0; border-color: var(--line); border-radius: 0; background: none; color: var(--faint); outline-offset: -2px; overflow-wrap: anywhere; }
.tabs [aria-current=true] { background: var(--paper); color: var(--ink); box-shadow: inset 0 2px var(--accent); }
.tabs small { color: var(--faint); font-style: italic; }
.editor-foot { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0 1rem; padding: .15rem .75rem; border-top: 1px solid var(--line); background: var(--panel); color: var(--faint); font-size: 12px; }

.file-pane {
  .cm-editor { flex: 1; min-height: 0; }
  .cm-editor.cm-focused { outline: none; }
  .cm-editor .cm-scroller { font: 1em/1.5 var(--mono); font-size: max(13px, 1em - 1px); font-variant-ligatures: none; }
  .cm-editor .cm-gutters { background: var(--paper); border: 0; color: var(--faint); }
  .cm-editor .cm-lineNumbers .cm-gutterElement { min-width: 2.8em; padding-right: .6em; }
  .cm-editor .cm-line { padding-left: calc(8ch + 6px); text-indent: -8ch; }
  .cm-editor .cm-placeholder { color: var(--faint); text-indent: 0; }
  .cm-editor .cm-activeLine { background: color-mix(in srgb, var(--accent) 8%, transparent); }
  .cm-editor .cm-activeLineGutter { background: none; color: var(--ink); }
  .cm-editor.cm-focused .cm-activeLineGutter { color: var(--accent); font-weight: 700; }
  .cm-editor .cm-cursor { border-left: 2px solid var(--ink); }
  .cm-editor .cm-selectionBackground { background: color-mix(in srgb, var(--accent) 28%, transparent) !important; }
  .cm-editor .cm-selectionMatch { background: color-mix(in srgb, var(--accent) 14%, transparent); }
  .cm-editor .cm-searchMatch { background: var(--mark); }
  .cm-editor .cm-searchMatch-selected { outline: 1px solid var(--warn); }
  .cm-editor .cm-specialChar { color: var(--bad); }
  .cm-editor .cm-panels { background: var(--panel); color: inherit; border-color: var(--line); }
  .cm-editor .cm-textfield { width: 11rem; background: var(--paper); }
  .cm-editor .cm-button, .cm-editor .cm-button:active { background: var(--paper); }
  .cm-editor :is(.cm-textfield, .cm-button) { border: 1px solid var(--line); border-radius: 6px; font-size: 12px; }
  .cm-editor [type=checkbox] { width: auto; vertical-align: middle; }
  .cm-editor .cm-panel.cm-search [name=close] { padding: 0 .4rem; font-size: 1.1rem; }
  .cm-editor .cm-line.has-warning { background: color-mix(in srgb, var(--warn) 12%, transparent); }
  .cm-editor .cm-line.has-error { background: color-mix(in srgb, var(--bad) 12%, transparent); }
}
.at-error { text-decoration: underline wavy var(--bad); }
.at-warning { text-decoration: underline wavy var(--warn); }
.note { display: flex; gap: .1rem; padding: .1rem .5rem; border-left: 3px solid var(--tone); background: color-mix(in srgb, var(--tone) 7%, var(--panel)); font: 13px/1.5 system-ui, sans-serif; white-space: pre-wrap; }
.panes:has(.old) .note { opacity: .6; }
.note b { flex: none; color: var(--tone); }
.note-error { --tone: var(--bad); }
.note-warning { --tone: var(--warn); }
.note-fix { --tone: var(--good); background: color-mix(in srgb, var(--good) 14%, var(--paper)); }
`;
