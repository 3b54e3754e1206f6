/** A report as one HTML file that needs nothing else: its data, and a script from browser/ that draws it. */
import fs from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../runtime-wasm/node/package-root.js';
import { oneLine } from '../support/text-layout.js';
import { htmlText } from './markup/markup.js';
import { BASE_STYLE } from './style.js';

export interface Page {
  title: string;
  /** The script is browser/NAME-page.ts. */
  name: string;
  data: unknown;
  /** CSS that is added to the base style. */
  style: string;
}

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";

/** For a title. Paths are resolved, so that `.` becomes the folder's name. */
export const sourceNames = (sources: string[]): string =>
  sources.map((source) => oneLine(path.basename(path.resolve(source)))).join(', ');

export function renderPage({ title, name, data, style }: Page): string {
  const read = (extension: string): string =>
    fs.readFileSync(path.join(packageRoot, 'dist', 'pages', `${name}-page.${extension}`), 'utf8');
  const licences = read('LICENSES.txt');
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${htmlText(title)}</title>
<style>${BASE_STYLE}${style}</style>
<main><h1>${htmlText(title)}</h1><noscript>This report needs JavaScript.</noscript></main>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script>${read('js').replace(/<(?=\/script|!--)/gi, '\\x3c')}</script>
${licences && `<template id="licences">${htmlText(licences)}</template>`}
</html>
`;
}
