/** Conversions between text and bytes that need no `Buffer`. */

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const encodeUtf8 = (text: string): Uint8Array => encoder.encode(text);

/** Keeps a byte-order mark, and gives U+FFFD for bytes that are not valid. */
export const decodeUtf8 = (bytes: Uint8Array): string => decoder.decode(bytes);

/** The start of the text that takes `count` bytes in UTF-8. */
export const utf8Prefix = (text: string, count: number): string =>
  decodeUtf8(encodeUtf8(text).subarray(0, Math.max(count, 0)));

export const toHex = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

export function includesText(bytes: Uint8Array, text: string): boolean {
  const wanted = encodeUtf8(text);
  const [first = 0] = wanted;
  for (let at = bytes.indexOf(first); at >= 0; at = bytes.indexOf(first, at + 1))
    if (wanted.every((byte, index) => bytes[at + index] === byte)) return true;
  return false;
}
