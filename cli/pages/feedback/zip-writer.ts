/** Writes a zip one file at a time. The zip appears whole, or not at all. */
import fs from 'node:fs';
import { deflateRawSync } from 'node:zlib';
import { Zip, ZipPassThrough } from 'fflate';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { partialName } from '../../support/partial-name.js';

/** Of a zip without the 64-bit extension. */
const LIMITS = { entries: 0xfffe, bytes: 0xfffffffe };
const DEFLATE = 8;
/** Fixed, so that the same pages give the same zip. A zip holds local time. */
const MODIFIED = new Date(2000, 0, 1);

/** fflate's own ZipDeflate keeps each entry's buffers until the zip ends. */
class DeflatedEntry extends ZipPassThrough {
  override compression = DEFLATE;
  override mtime = MODIFIED;

  protected override process(chunk: Uint8Array, isFinal: boolean): void {
    this.ondata(null, deflateRawSync(chunk), isFinal);
  }
}

export async function writeZip(
  file: string,
  entries: AsyncIterable<[name: string, text: string]>,
): Promise<void> {
  const partial = partialName(file);
  const descriptor = fs.openSync(partial, 'wx');
  try {
    try {
      await writeEntries(descriptor, entries);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(partial, file);
  } finally {
    fs.rmSync(partial, { force: true });
  }
}

async function writeEntries(
  descriptor: number,
  entries: AsyncIterable<[string, string]>,
): Promise<void> {
  const used = { entries: 0, bytes: 0 };
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    if ((used.bytes += chunk.length) > LIMITS.bytes || used.entries > LIMITS.entries)
      throw new UsageError('the feedback is too large for a zip; give --feedback a folder');
    fs.writeFileSync(descriptor, chunk);
  });
  for await (const [name, text] of entries) {
    used.entries++;
    const entry = new DeflatedEntry(name);
    zip.add(entry);
    entry.push(Buffer.from(text), true);
  }
  zip.end();
}
