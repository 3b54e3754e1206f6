/** The static files that run a module in a browser. */
import fs from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../../runtime-wasm/node/package-root.js';
import { htmlText } from '../markup/markup.js';
import { BASE_STYLE } from '../style.js';
import { SITE_FILES } from './layout.js';
import { writeGeneratedFiles } from './generated-files.js';

const POLICY =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'; style-src 'unsafe-inline'; img-src data:";

const STYLE = `
main { max-width: 60rem; }
form { display: grid; grid-template-columns: 6rem 1fr 1fr; gap: .6rem .75rem; }
label { display: grid; gap: .15rem; min-width: 0; color: var(--faint); }
input, textarea { width: 100%; padding: .35rem .6rem; color: var(--ink); font-family: ui-monospace, Consolas, monospace; }
textarea { resize: vertical; }
.wide { grid-column: 1 / -1; }
.actions { display: flex; flex-wrap: wrap; align-items: center; gap: .25rem .75rem; }
button { padding: .35rem 1.4rem; font-weight: 600; }
button[type=submit] { background: var(--accent); border-color: var(--accent); color: var(--paper); }
button[aria-disabled=true] { opacity: .45; cursor: default; }
a { color: var(--accent); margin-right: .75rem; }
pre { white-space: pre-wrap; overflow-wrap: anywhere; }
#output, #problem { padding: .6rem .75rem; background: var(--panel); border: 1px solid var(--line); border-radius: 6px; }
#output { white-space: pre; min-height: 8rem; max-height: 50vh; overflow: auto; }
#problem { margin-top: .75rem; border-left: 4px solid var(--bad); }
#problem:empty { display: none; }
.stderr { color: var(--warn); }
.gap { display: block; margin: .4rem 0; color: var(--accent); font-style: italic; }
.good { color: var(--good); }
.bad { color: var(--bad); }
@media (max-width: 34rem) { form { grid-template-columns: 6rem 1fr; } .environment { grid-column: 1 / -1; } }
`;

/** @param name The module's name, which the program gets as `argv[0]`. */
export function writeSite(folder: string, name: string, module: Uint8Array): void {
  const { script, supervisor, thread, isolation } = SITE_FILES;
  const files = new Map<string, Uint8Array>([[SITE_FILES.module, module]]);
  for (const file of [script, supervisor, thread, isolation])
    files.set(file, fs.readFileSync(path.join(packageRoot, 'dist', 'pages', file)));
  files.set(SITE_FILES.page, Buffer.from(renderIndexPage(name)));
  writeGeneratedFiles(folder, files);
}

function renderIndexPage(name: string): string {
  const title = htmlText(path.basename(name, '.wasm'));
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${BASE_STYLE}${STYLE}</style>
<main><h1>${title}</h1><p id="loading">Loading… This page needs JavaScript, and the files that were written beside it.</p></main>
<script type="application/json" id="data">${JSON.stringify(name).replaceAll('<', '\\u003c')}</script>
<script src="${SITE_FILES.script}"></script>
</html>
`;
}
