/** From the files that the user picked or dropped, zips among them, to text. */
import { unzipSync } from 'fflate';
import { type Host, installHost } from '../../../toolchain/host/host.js';
import { decode } from '../../../toolchain/source/text/decode.js';
import type { TextFile } from '../../playground/site-data.js';
import { WEB_ENCODINGS } from './encodings.js';
import { nameProblem } from './file-names.js';
import { LIMITS, SIZE_LIMIT } from './work.js';

export interface Opened {
  files: TextFile[];
  /** What was left out or guessed, each as a sentence. */
  remarks: string[];
}

type Entry = [name: string, bytes: Uint8Array];

/** A zip of a project may hold much that is left out, such as what an IDE built. */
const MAX_ZIP_BYTES = 50_000_000;
const NOT_SOURCE =
  /(^|\/)(\.[^./]|__MACOSX\/)|\/$|\.(exe|o|obj|pdb|ilk|ipch|pdf|docx?|png|jpe?g)$/i;
const MAX_REMARKS = 5;

export const isZip = ({ name }: File): boolean => /\.zip$/i.test(name);

/** @throws an Error whose message completes "It cannot be opened: ". */
export async function readOpened(picked: File[]): Promise<Opened> {
  // The page runs no other part of the toolchain than `decode`.
  installHost({ loadEncodings: () => Promise.resolve(WEB_ENCODINGS) } as Host);
  const room = { ...LIMITS };
  const take = (bytes: number): void => {
    if (--room.files < 0) throw new Error(`there are more than ${LIMITS.files} files`);
    if ((room.bytes -= bytes) < 0) throw new Error(`there is more than ${SIZE_LIMIT} of text`);
  };
  const entries: Entry[] = [];
  for (const file of picked) {
    if (!isZip(file)) take(file.size);
    else if (file.size > MAX_ZIP_BYTES)
      throw new Error(`the zip is over ${MAX_ZIP_BYTES / 1e6} MB`);
    const bytes = await bytesOf(file);
    entries.push(...(isZip(file) ? unzip(bytes, take) : [[file.name, bytes] satisfies Entry]));
  }
  const { files, remarks }: Opened = { files: [], remarks: [] };
  for (const [name, bytes] of entries) {
    const { text, guess } = await decode(bytes, undefined);
    const problem = nameProblem(name, files);
    if (problem) remarks.push(`${name.slice(0, 60)} was left out: its name ${problem}.`);
    else if (text.includes('\0')) remarks.push(`${name} was left out: it is not text.`);
    else {
      files.push({ name, text });
      if (guess) remarks.push(`${name} is not UTF-8, and was read as ${guess}.`);
    }
  }
  const more = remarks.splice(MAX_REMARKS).length;
  return { files, remarks: more > 0 ? [...remarks, `And so on for ${more} more.`] : remarks };
}

async function bytesOf(file: File): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch (cause) {
    throw new Error(
      `${file.name} cannot be read. If it is a folder, open its files or a zip of it`,
      { cause },
    );
  }
}

/** fflate unpacks no more than an entry's stated size, so the limit holds for a zip that lies too. */
function unzip(zip: Uint8Array, take: (bytes: number) => void): Entry[] {
  const slashed = (name: string): string => name.replaceAll('\\', '/').replace(/^\.\//, '');
  let entries: Entry[];
  try {
    const unpacked = unzipSync(zip, {
      filter({ name, size, originalSize }) {
        if (NOT_SOURCE.test(slashed(name))) return false;
        take(Math.max(size, originalSize));
        return true;
      },
    });
    entries = Object.entries(unpacked).map(([name, bytes]) => [slashed(name), bytes]);
  } catch (cause) {
    // fflate's own errors have a code.
    throw 'code' in (cause as Error) ? new Error('the zip is damaged', { cause }) : cause;
  }
  // A zip of a folder has that folder around everything.
  for (;;) {
    const [folder] = /^[^/]+\//.exec(entries[0]?.[0] ?? '') ?? [];
    if (!folder || !entries.every(([name]) => name.startsWith(folder))) return entries;
    entries = entries.map(([name, bytes]) => [name.slice(folder.length), bytes]);
  }
}
