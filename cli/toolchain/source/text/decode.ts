/**
 * From a file's bytes, however it was saved, to its text. The libraries load only if needed.
 *
 * UTF-8 keeps its meaning: gcc also reads every kind of line end as one. A code page is converted as
 * gcc's -finput-charset would do it, so its strings get longer; the user is told of the guess.
 */
import { UsageError } from '../../../../runtime-wasm/usage-error.js';
import { decodeUtf8, isUtf8, toHex } from '../../host/bytes.js';
import { type Encodings, host } from '../../host/host.js';

export interface Decoded {
  /** With `\n` ending each line, and no byte-order mark. */
  text: string;
  /** The code page, if it had to be guessed. */
  guess?: string;
  /** If the file is in a code page: the bytes that a piece of that line was saved as. */
  encode?: (piece: string, line: number) => Uint8Array;
}

const MARKS: [mark: string, encoding: string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

const CYRILLIC_PAGES = ['cp1251', 'cp866', 'koi8-r', 'koi8-u'];
/** The code pages that editors save code in. With more, a guess from a short text is more often wrong. */
// prettier-ignore
const CODE_PAGES = [
  ...CYRILLIC_PAGES, 'iso8859-5', 'mac-cyrillic',
  'cp1250', 'cp1252', 'cp1253', 'cp1254', 'cp1255', 'cp1256', 'cp1257', 'cp850',
  'cp949', 'gb18030', 'cp932', 'big5hkscs',
];

const NON_ASCII_WORD = /[a-z]*[\x80-\xff][\x40-\xff]*/gi;

/** @param chosen The user's choice, for a file that neither has a mark nor is valid UTF-8. */
export async function decode(bytes: Uint8Array, chosen: string | undefined): Promise<Decoded> {
  const wide = wideEncodingOf(bytes);
  if (wide) return { text: tidy((await host.loadEncodings()).decode(bytes, wide)) };
  if (isUtf8(bytes)) return { text: tidy(decodeUtf8(bytes)) };

  const encodings = await host.loadEncodings();
  // Pasting between editors leaves a UTF-8 file with a few lines of something else.
  const lines = encodings
    .decode(bytes, 'latin1')
    .split('\n')
    .map((line) => encodings.encode(line, 'latin1'));
  const foreign = lines.filter((line) => !isUtf8(line));
  const isMixed =
    lines.filter((line) => line.some((byte) => byte > 0x7f)).length >= 2 * foreign.length;
  const encoding = chosen ?? (await guessCodePage(isMixed ? foreign : [bytes], encodings));
  const staysUtf8 = lines.map((line) => isMixed && isUtf8(line));
  const decoded = lines.map((line, at) =>
    staysUtf8[at] ? decodeUtf8(line) : encodings.decode(line, encoding),
  );
  return {
    text: tidy(decoded.join('\n')),
    guess: chosen ? undefined : encoding,
    encode: (piece, line) => encodings.encode(piece, staysUtf8[line - 1] ? 'utf8' : encoding),
  };
}

export async function requireKnownEncoding(name: string): Promise<void> {
  if ((await host.loadEncodings()).exists(name.trim())) return;
  throw new UsageError(
    `--encoding ${name} is not known; try cp1251, cp866, koi8-r, cp1252 or the like`,
  );
}

/** UTF-16 with no byte-order mark is recognised by the zero byte beside each ASCII character. */
export function wideEncodingOf(bytes: Uint8Array): string | undefined {
  const start = toHex(bytes.subarray(0, 4));
  const marked = MARKS.find(([mark]) => start.startsWith(mark));
  if (marked || !bytes.includes(0)) return marked?.[1];
  return ['utf-16be', 'utf-16le'].find(
    (_name, parity) =>
      bytes.filter((byte, index) => byte === 0 && index % 2 === parity).length > bytes.length / 8,
  );
}

/** Only the words with other letters than ASCII's are evidence: code looks alike in every page. */
async function guessCodePage(pieces: Uint8Array[], encodings: Encodings): Promise<string> {
  const { chardet } = await import('jschardet');
  const text = pieces.map((piece) => encodings.decode(piece, 'latin1')).join('');
  const words = encodings.encode(` ${text.match(NON_ASCII_WORD)?.join(' ') ?? ''} `, 'latin1');
  const rank = (sample: Uint8Array): ReturnType<typeof chardet.detectAll> =>
    chardet.detectAll(sample, {
      includeEncodings: CODE_PAGES,
      ignoreThreshold: true,
      compatNames: false,
    });
  // Capitals in one Cyrillic page are small letters in another, and the detector expects small ones.
  const inLowerCase = CYRILLIC_PAGES.flatMap((page) =>
    rank(encodings.encode(encodings.decode(words, page).toLowerCase(), page)).filter(
      ({ encoding }) => encoding === page,
    ),
  );
  const [best] = [...rank(words), ...inLowerCase].sort(
    (left, right) => right.confidence - left.confidence,
  );
  return best?.encoding ?? 'cp1252';
}

/** Old DOS editors end a file with Ctrl-Z. */
function tidy(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/^\ufeff+|[\x1a\0]+\s*$/g, '').replace(/\r\r?\n|\r/g, '\n');
}
