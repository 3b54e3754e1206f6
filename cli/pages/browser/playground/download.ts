/** Saves the user's files on their computer: one file as it is, and several as a zip. */
import { zipSync } from 'fflate';
import { encodeUtf8 } from '../../../toolchain/host/bytes.js';
import type { TextFile } from '../../playground/site-data.js';
import { element } from '../dom.js';

const KEEP_MILLISECONDS = 60_000;

export function download(files: TextFile[]): void {
  const [first] = files;
  if (!first) return;
  const name = first.name.replace(/.*\//, '');
  if (files.length === 1) save(name, encodeUtf8(first.text));
  else {
    const entries = files.map((file) => [file.name, encodeUtf8(file.text)] as const);
    save(name.replace(/\.[^.]*$|$/, '.zip'), zipSync(Object.fromEntries(entries)));
  }
}

function save(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(
    new Blob([bytes as BlobPart], { type: 'application/octet-stream' }),
  );
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}
