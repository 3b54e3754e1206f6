/** Lists a tar archive, with or without gzip. It has no directory, so all of it is unpacked in memory. */
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import type { ReadEntry } from 'tar';
import type { Budget } from '../budget.js';
import { type ListedFile, safeName } from '../listed-file.js';
import { BadSubmission } from '../submission.js';

const FILE_TYPES = ['File', 'OldFile', 'ContiguousFile'];

const isGzip = (bytes: Buffer): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

export async function listTar(packed: Buffer, budget: Budget): Promise<ListedFile[]> {
  const { Parser } = await import('tar');
  const files: ListedFile[] = [];
  const add = (entry: ReadEntry): void => {
    budget.takeListed(1);
    const chunks: Buffer[] = [];
    entry.on('data', (chunk) => chunks.push(chunk));
    if (entry.type === 'Directory') return;
    const read = (): Promise<Buffer> => Promise.resolve(Buffer.concat(chunks));
    files.push({
      name: safeName(entry.path, 'archive'),
      size: entry.size,
      read: FILE_TYPES.includes(entry.type) ? read : undefined,
    });
  };
  try {
    const bytes = isGzip(packed) ? await gunzipWithin(packed, budget) : packed;
    // The parser would unpack a second layer itself, with no limit.
    if (isGzip(bytes)) throw new Error('it is compressed twice');
    await new Promise((resolve, reject) => {
      const parser = new Parser({ strict: true, brotli: false, zstd: false, onReadEntry: add });
      parser.on('ignoredEntry', add).on('error', reject).on('end', resolve).end(bytes);
    });
  } catch (error) {
    throw error instanceof BadSubmission
      ? error
      : new BadSubmission(`the archive is damaged: ${(error as Error).message}`);
  }
  return files;
}

async function gunzipWithin(packed: Buffer, budget: Budget): Promise<Buffer> {
  const maxOutputLength = budget.archiveBytesLeft + 1;
  const bytes = await promisify(gunzip)(packed, { maxOutputLength }).catch((error: unknown) => {
    if (error instanceof RangeError) budget.takeArchive(maxOutputLength);
    throw error;
  });
  budget.takeArchive(bytes.length);
  return bytes;
}
