/** Work as the fragment of a link: JSON, in zlib's format, in base64url. A browser sends no fragment to a server. */
import { LIMITS, parseWork, requireUsable, type Settings, SIZE_LIMIT, type Work } from './work.js';

const PREFIX = '#code=';
export const MAX_LINK_CHARACTERS = 100_000;

export const holdsWork = (fragment: string): boolean => fragment.startsWith(PREFIX);

/** @throws an Error if `readFragment` would refuse the result for its size. */
export async function writeFragment(work: Work): Promise<string> {
  const json = new Blob([JSON.stringify(work)]);
  const packed = json.stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const fragment = PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  if (json.size > LIMITS.bytes || fragment.length > MAX_LINK_CHARACTERS)
    throw new Error('This program is too large for a link. Download it, and send the file.');
  return fragment;
}

/** @throws an Error whose message completes "It cannot be opened: ". */
export async function readFragment(fragment: string, defaults: Settings): Promise<Work> {
  if (fragment.length > MAX_LINK_CHARACTERS)
    throw new Error(`it is longer than ${MAX_LINK_CHARACTERS.toLocaleString('en')} characters`);
  let data: unknown;
  try {
    const base64 = fragment.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/');
    const json = await inflate(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
    data = json === undefined ? undefined : JSON.parse(json);
  } catch (cause) {
    throw new Error('it is damaged, or only a part of it was copied', { cause });
  }
  if (data === undefined) throw new Error(`it holds more than ${SIZE_LIMIT}`);
  const work = parseWork(data, defaults);
  requireUsable(work.files);
  return work;
}

/** Undefined as soon as the text passes the limit. The format has a checksum, so damage throws. */
async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<string | undefined> {
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream('deflate'))
    .getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0; size <= LIMITS.bytes;) {
    const { done, value } = await reader.read();
    if (done) return new Blob(chunks).text();
    chunks.push(value);
    size += value.length;
  }
  await reader.cancel();
  return undefined;
}
