/** Reads a sheet's file as a string that can be edited, and turned back into the same bytes. */
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import iconv from 'iconv-lite';
import { describeFileError } from '../../../runtime-wasm/node/file-errors.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { formatBytes } from '../../support/quantities.js';
import { decode } from '../../toolchain/source/text/decode.js';

export interface SheetText {
  /** One character for each byte, or for each two in UTF-16. So a wrong guess of the code page damages nothing. */
  units: string;
  /** Where the text begins in `units`, after any byte-order mark. */
  start: number;
  encoding: string;
  toText(units: string): string;
  toBytes(units: string): Uint8Array;
}

const MAX_BYTES = 16 << 20;
/** A zip, as .xlsx and .ods are, and the container of the old .xls. */
const WORKBOOK = /^(504b0304|d0cf11e0)/;

export async function readSheetText(file: string): Promise<SheetText> {
  const bytes = readBytes(file);
  if (WORKBOOK.test(bytes.toString('hex', 0, 4)))
    throw new UsageError(
      `${file} is a workbook (.xlsx, .xls or .ods) or a zip, and --roster needs a text file. ` +
        'Download the sheet as CSV, or save it as "CSV UTF-8"',
    );
  const text = asUtf16(bytes) ?? (await asBytes(bytes));
  if (text.units.includes('\0'))
    throw new UsageError(
      `${file} is not text in UTF-8, UTF-16 or a code page. Save it as "CSV UTF-8"`,
    );
  return text;
}

function readBytes(file: string): Buffer {
  let found;
  try {
    found = fs.statSync(file);
    if (found.isFile() && found.size <= MAX_BYTES) return fs.readFileSync(file);
  } catch (error) {
    throw new UsageError(`cannot read ${file}: ${describeFileError(error)}`);
  }
  throw new UsageError(
    found.isFile()
      ? `${file} has more than ${formatBytes(MAX_BYTES)}, which is the limit for a roster`
      : `${file} is not a file, and --roster needs one`,
  );
}

/** With no byte-order mark, UTF-16 shows in the zero byte beside each ASCII character. */
function asUtf16(bytes: Buffer): SheetText | undefined {
  const mark = ['fffe', 'feff'].indexOf(bytes.toString('hex', 0, 2));
  if (bytes.length % 2 === 1 || (mark < 0 && !bytes.includes(0))) return undefined;
  const zerosAt = (parity: number): number =>
    bytes.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (mark < 0 && Math.max(zerosAt(0), zerosAt(1)) < bytes.length / 16) return undefined;
  const isBigEndian = mark < 0 ? zerosAt(0) > zerosAt(1) : mark === 1;
  const swapped = (pairs: Buffer): Buffer => (isBigEndian ? Buffer.from(pairs).swap16() : pairs);
  return {
    units: swapped(bytes).toString('utf16le'),
    start: mark < 0 ? 0 : 1,
    encoding: isBigEndian ? 'utf-16be' : 'utf-16le',
    toText: (units) => units,
    toBytes: (units) => swapped(Buffer.from(units, 'utf16le')),
  };
}

/** In each code page that may be guessed, no letter has the byte of a quote, a delimiter or a line end. */
async function asBytes(bytes: Buffer): Promise<SheetText> {
  const hasMark = bytes.toString('hex', 0, 3) === 'efbbbf';
  const isUnicode = hasMark || isUtf8(bytes) || bytes.includes(0);
  const encoding = isUnicode ? 'utf-8' : ((await decode(bytes, undefined)).guess ?? 'utf-8');
  const toBytes = (units: string): Buffer => Buffer.from(units, 'latin1');
  return {
    units: bytes.toString('latin1'),
    start: hasMark ? 3 : 0,
    encoding,
    toText: (units) => (/[^ -~]/.test(units) ? iconv.decode(toBytes(units), encoding) : units),
    toBytes,
  };
}
