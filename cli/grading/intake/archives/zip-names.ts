/**
 * Decodes the names in a zip. Windows writes them all in its OEM code page and does not record
 * which. So the page is guessed once, from all names: a guess for each would split a folder in two.
 */
import { isUtf8 } from 'node:buffer';
import { host } from '../../../toolchain/host/host.js';
import { decode } from '../../../toolchain/source/text/decode.js';

/** On a tie, the first wins. */
const LATIN_PAGES = ['cp850', 'cp852', 'cp857', 'cp1252'];
const CP866_LETTERS = /^[\p{ASCII}\x80-\xaf\xe0-\xf8\xfc]*$/u;
const MAX_SAMPLE = 20_000;

const bytesOf = (text: string): Buffer => Buffer.from(text, 'latin1');

/** @param names The names that are not marked as UTF-8, with a character for each byte. */
export async function nameDecoder(names: string[]): Promise<(name: string) => string> {
  const parts = [...new Set(names.flatMap((name) => name.split('/')))].filter((part) =>
    /\P{ASCII}/u.test(part),
  );
  const foreign = parts.filter((part) => !isUtf8(bytesOf(part)));
  if (foreign.length === 0) return (name) => bytesOf(name).toString();

  // macOS writes UTF-8 without the mark, and a few names may have been added on another system.
  const isMixed = 2 * foreign.length < parts.length;
  const page = await guessCodePage((isMixed ? foreign : parts).join(' ').slice(0, MAX_SAMPLE));
  const encodings = await host.loadEncodings();
  const decodePart = (part: Buffer): string =>
    isMixed && isUtf8(part) ? part.toString() : encodings.decode(part, page);
  return (name) => name.split('/').map(bytesOf).map(decodePart).join('/');
}

async function guessCodePage(sample: string): Promise<string> {
  const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  // A Latin alphabet has a few accented letters among ASCII ones. Other scripts have whole words.
  const words = sample
    .split(/[^a-z\x80-\xff]+/i)
    .filter((word) => /\P{ASCII}/u.test(word))
    .join('');
  if (2 * count(words, /[a-z]/gi) < words.length) {
    if (CP866_LETTERS.test(sample)) return 'cp866';
    return (await decode(bytesOf(sample), undefined)).guess ?? 'cp866';
  }
  const encodings = await host.loadEncodings();
  const oddities = LATIN_PAGES.map((page) =>
    count(encodings.decode(bytesOf(sample), page), /[^\p{ASCII}\p{sc=Latin}]|(?<=\p{Ll})\p{Lu}/gu),
  );
  return LATIN_PAGES[oddities.indexOf(Math.min(...oddities))] ?? 'cp850';
}
