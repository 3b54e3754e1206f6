/** Lists a zip once, and later reads single entries by their offsets. Only those are ever in memory. */
import type { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { BadSubmission, type ZipEntry } from '../submission.js';
import { nameDecoder } from './zip-names.js';

/** A file's path, or the zip itself. */
export type ZipSource = string | Buffer;

export interface NamedEntry {
  /** With `/` as the separator, and at the end of a folder's name. It may lead outside the zip. */
  name: string;
  entry: ZipEntry;
}

const UNIX_TYPE = { mask: 0o170000, link: 0o120000 };
const FLAGS = { encrypted: 1, utf8Name: 0x800 };
const UNICODE_PATH_FIELD = 0x7075;

/**
 * @param onCount Told the number of entries first, so that it can refuse them.
 * @throws BadSubmission if the zip's directory is damaged.
 */
export function listZip(
  source: ZipSource,
  onCount: (count: number) => void,
): Promise<NamedEntry[]> {
  // Sizes are checked when an entry is read, so that a wrong one does not spoil the others.
  return withZip(source, 'the zip is damaged', { validateEntrySizes: false }, async (zip) => {
    onCount(zip.entryCount);
    const [all, undecoded]: [NamedEntry[], NamedEntry[]] = [[], []];
    for await (const found of zip.eachEntry()) {
      const name = unicodeName(found);
      const named = { name: name ?? found.fileNameRaw.toString('latin1'), entry: entryOf(found) };
      all.push(named);
      if (name === undefined) undecoded.push(named);
    }
    const decodeName = await nameDecoder(undecoded.map(({ name }) => name));
    for (const named of undecoded) named.name = decodeName(named.name);
    for (const named of all) named.name = named.name.replaceAll('\\', '/').replace(/^\.\//, '');
    return all;
  });
}

/**
 * `entry.size` can be trusted, because yauzl rejects an entry that unpacks to more.
 * @throws BadSubmission if the entry is damaged.
 */
export function readEntry(source: ZipSource, { name, entry }: NamedEntry): Promise<Buffer> {
  return streamEntry(source, { name, entry }, async (stream) => {
    const bytes = await buffer(stream);
    if (crc32(bytes) !== entry.crc32) throw new Error('its checksum is wrong');
    return bytes;
  });
}

export async function streamEntry<Result>(
  source: ZipSource,
  { name, entry }: NamedEntry,
  consume: (stream: Readable) => Promise<Result>,
): Promise<Result> {
  if (entry.flags & FLAGS.encrypted) throw new BadSubmission(`${name} needs a password`);
  return withZip(source, `the zip is damaged at ${name}`, {}, async (zip) => {
    if (entry.method === 0 && entry.size !== entry.packedSize) throw new Error('its size is wrong');
    const restored = Object.assign(new yauzl.Entry(), {
      relativeOffsetOfLocalHeader: entry.offset,
      compressedSize: entry.packedSize,
      uncompressedSize: entry.size,
      compressionMethod: entry.method,
      generalPurposeBitFlag: entry.flags,
    });
    return consume(await zip.openReadStreamPromise(restored));
  });
}

async function withZip<Result>(
  source: ZipSource,
  problem: string,
  options: yauzl.Options,
  use: (zip: yauzl.ZipFile) => Promise<Result>,
): Promise<Result> {
  const all = { ...options, decodeStrings: false, autoClose: false };
  let zip;
  try {
    zip = await (typeof source === 'string'
      ? yauzl.openPromise(source, all)
      : yauzl.fromBufferPromise(source, all));
    return await use(zip);
  } catch (error) {
    // The system's own errors have a path in their messages, and say nothing about the zip.
    if (error instanceof BadSubmission || (error as NodeJS.ErrnoException).syscall) throw error;
    throw new BadSubmission(`${problem}: ${(error as Error).message}`);
  } finally {
    zip?.close();
  }
}

/** Undefined if the name is only in a code page. */
function unicodeName({
  generalPurposeBitFlag: flags,
  fileNameRaw: raw,
  extraFields,
}: yauzl.Entry): string | undefined {
  return flags & FLAGS.utf8Name || extraFields.some(({ id }) => id === UNICODE_PATH_FIELD)
    ? yauzl.getFileNameLowLevel(flags, raw, extraFields, true)
    : undefined;
}

function entryOf(found: yauzl.Entry): ZipEntry {
  return {
    offset: found.relativeOffsetOfLocalHeader,
    packedSize: found.compressedSize,
    size: found.uncompressedSize,
    crc32: found.crc32,
    method: found.compressionMethod,
    flags: found.generalPurposeBitFlag,
    isLink: ((found.externalFileAttributes >>> 16) & UNIX_TYPE.mask) === UNIX_TYPE.link,
  };
}
