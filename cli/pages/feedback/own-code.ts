/** The listing of a student's source files, at the end of their page. */
import type { Contents } from '../../grading/intake/contents.js';
import { isCode } from '../../toolchain/source/file-kinds.js';
import { decode } from '../../toolchain/source/text/decode.js';
import { listing } from '../markup/listings.js';
import { type Markup, markup } from '../markup/markup.js';
import { visible } from '../markup/outcomes.js';

/** For all of a student's files together. */
const LIMITS = { bytes: 256 << 10, lines: 5000 };

export async function ownCode(contents: Contents): Promise<Markup[]> {
  const sources = [...contents].filter(([file]) => isCode(file));
  const left = { ...LIMITS };
  const shown = new Map<string, Markup>();
  // The smallest go first, so that a copied library does not push out the student's own files.
  for (const [file, bytes] of sources.toSorted(([, one], [, other]) => one.length - other.length)) {
    if ((left.bytes -= bytes.length) < 0) break;
    const lines = (await decode(bytes, undefined)).text.replace(/\n$/, '').split('\n');
    if ((left.lines -= lines.length) < 0) break;
    shown.set(file, listing({ file, firstLine: 1, lines }, []));
  }
  return sources.map(
    ([file]) =>
      shown.get(file) ?? markup('p', { class: 'faint' }, `${visible(file)} is too long to show.`),
  );
}
