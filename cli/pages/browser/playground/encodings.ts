/** The encodings that `decode` needs, from the browser's own decoders. */
import type { Encodings } from '../../../toolchain/host/host.js';

/** Where the web's name differs from iconv's. */
const WEB_NAMES: Partial<Record<string, string>> = {
  'mac-cyrillic': 'x-mac-cyrillic',
  cp949: 'euc-kr',
  cp932: 'shift_jis',
  big5hkscs: 'big5',
};

/** The upper half of a DOS code page that browsers lack. */
const CP850 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0';

const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => byte);

function decode(bytes: Uint8Array, encoding: string): string {
  // On the web, `latin1` means windows-1252.
  if (encoding === 'latin1' || encoding === 'cp850')
    return Array.from(bytes, (byte) =>
      encoding === 'cp850' && byte > 0x7f ? CP850[byte - 0x80] : String.fromCharCode(byte),
    ).join('');
  if (!encoding.startsWith('utf-32'))
    return new TextDecoder(WEB_NAMES[encoding] ?? encoding).decode(bytes);
  const units = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length >> 2 }, (_, index) => {
    const code = units.getUint32(4 * index, encoding.endsWith('le'));
    return String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }).join('');
}

const encoders = new Map<string, Map<string, number>>();

/** Only for encodings with one byte to a character, which is all that reading a file needs. */
function encode(text: string, encoding: string): Uint8Array {
  const bytes =
    encoders.get(encoding) ??
    new Map(Array.from(decode(EVERY_BYTE, encoding), (character, byte) => [character, byte]));
  encoders.set(encoding, bytes);
  return Uint8Array.from(text, (character) => bytes.get(character) ?? '?'.charCodeAt(0));
}

export const WEB_ENCODINGS: Omit<Encodings, 'exists'> = { decode, encode };
