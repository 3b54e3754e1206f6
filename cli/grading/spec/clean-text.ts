/** A test's file as it would be if it had been saved on Linux. */

/* eslint-disable no-control-regex */
/** Tab, line ends, form feed and escape occur in text. */
const CONTROL = /[\0-\x08\x0e-\x1a\x1c-\x1f]/;
/** Old DOS editors end a file with Ctrl-Z. */
const END_MARK = /(?<=\n)\x1a$/;
/* eslint-enable no-control-regex */
const ASCII_LINES = /^[\t -~]*[\r\n][\t\r\n -~]*$/;
const SAMPLE_BYTES = 4096;

/**
 * Removes a byte-order mark, converts UTF-16 to UTF-8, and ends each line with `\n`. Other encodings
 * stay, since a program reads bytes. So does all of a binary file: one with control characters.
 */
export function cleanText(bytes: Buffer, keepsLineEnds = false): Buffer {
  const text = (fromUtf16(bytes) ?? bytes).toString('latin1').replace(END_MARK, '');
  if (CONTROL.test(text)) return bytes;
  const lineEnd = keepsLineEnds ? /\n/g : text.includes('\n') ? /\r\r?\n/g : /\r/g;
  return Buffer.from(text.replace(/^(\xef\xbb\xbf)+/, '').replace(lineEnd, '\n'), 'latin1');
}

/** Binary data can start like a mark, or have every other byte zero. So the result must look like text. */
function fromUtf16(bytes: Buffer): Buffer | undefined {
  if (bytes.length < 2 || bytes.length % 2 > 0) return undefined;
  const isBigEndian = bytes[0] === 0 || bytes.readUInt16BE() === 0xfeff;
  const decode = (part: Buffer): string =>
    (isBigEndian ? Buffer.from(part).swap16() : part).toString('utf16le');
  const start = decode(bytes.subarray(0, SAMPLE_BYTES));
  const isText = start.startsWith('\ufeff')
    ? /^\ufeff(\p{L}*$|.*[\n -~])/su.test(start)
    : ASCII_LINES.test(start);
  const text = isText ? decode(bytes) : undefined;
  return text?.isWellFormed() ? Buffer.from(text) : undefined;
}
