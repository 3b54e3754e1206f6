/** Reads a submission's files into memory, within size limits. No link or name can lead outside it. */
import fs from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import yauzl from 'yauzl';
import { formatBytes } from '../../support/quantities.js';
import { languageOf } from '../../toolchain/source/file-kinds.js';
import { isUserFile } from '../../toolchain/source/folders.js';
import { decode } from '../../toolchain/source/text/decode.js';
import { isZip, type Submission } from './submissions.js';

/** File contents by relative path, with `/` as the separator. */
export type Contents = Map<string, Buffer>;

/** The submission cannot be read. The message is shown to the student. */
export class BadSubmission extends Error {}

const LIMITS = { bytes: 128 << 20, entries: 5000, depth: 32 };
const UNIX_TYPE = { mask: 0o170000, link: 0o120000 };
const UTF8_NAME_FLAG = 0x800;

class Budget {
  private bytes = 0;
  private entries = 0;

  take(bytes: number): void {
    if ((this.bytes += bytes) > LIMITS.bytes)
      throw new BadSubmission(`it holds more than ${formatBytes(LIMITS.bytes)}`);
    if (++this.entries > LIMITS.entries)
      throw new BadSubmission(`it holds more than ${LIMITS.entries} files`);
  }
}

/**
 * The files that are built and tested, with archives unpacked.
 * @throws BadSubmission if they cannot be read.
 */
export async function contentsOf(
  submission: Submission,
  teacherFiles: string[],
): Promise<Contents> {
  return unpacked(readSubmission(submission, teacherFiles));
}

/** Reads the files as they were handed in, with zips still packed. Digests are computed from this. */
export function readSubmission(
  { path: place, kind, refusal }: Submission,
  teacherFiles: string[],
): Contents {
  if (refusal) throw new BadSubmission(refusal);
  const contents: Contents = new Map();
  const budget = new Budget();
  const visit = (file: string, name: string, depth: number): void => {
    const found = depth === 0 ? fs.statSync(file) : fs.lstatSync(file);
    budget.take(found.isFile() ? found.size : 0);
    if (depth > 0 && teacherFiles.includes(path.resolve(file))) return;
    if (found.isFile()) contents.set(name, fs.readFileSync(file));
    if (!found.isDirectory() || depth === LIMITS.depth) return;
    for (const inner of fs.readdirSync(file).filter(isUserFile).sort())
      visit(path.join(file, inner), name ? `${name}/${inner}` : inner, depth + 1);
  };
  try {
    visit(place, kind === 'folder' ? '' : path.basename(place), 0);
  } catch (error) {
    throw error instanceof BadSubmission
      ? error
      : new BadSubmission(`it cannot be read (${(error as NodeJS.ErrnoException).code ?? ''})`);
  }
  return contents;
}

/** Unpacks a submission that is one zip and no sources. Course sites often put the zip in a folder. */
async function unpacked(submitted: Contents): Promise<Contents> {
  const [[, zip] = [], ...others] = [...submitted].filter(([name]) => isZip(name));
  if (!zip || others.length > 0 || [...submitted.keys()].some(languageOf)) return submitted;
  try {
    return withoutWrapper(await readZip(zip));
  } catch (error) {
    throw error instanceof BadSubmission
      ? error
      : new BadSubmission(`the zip is damaged or unsafe: ${(error as Error).message}`);
  }
}

/** The declared sizes can be trusted, because yauzl rejects an entry that unpacks to more. */
async function readZip(bytes: Buffer): Promise<Contents> {
  const zip = await promisify<Buffer, yauzl.Options, yauzl.ZipFile>(yauzl.fromBuffer)(bytes, {
    decodeStrings: false,
  });
  const entries: yauzl.Entry[] = [];
  if (zip.entryCount > LIMITS.entries)
    throw new BadSubmission(`it holds more than ${LIMITS.entries} files`);
  await new Promise((resolve, reject) =>
    zip
      .on('entry', (entry: yauzl.Entry) => entries.push(entry))
      .on('end', resolve)
      .on('error', reject),
  );

  const contents: Contents = new Map();
  const budget = new Budget();
  for (const entry of entries) {
    const name = await nameOf(entry);
    const parts = name.split('/').filter((part) => part !== '.');
    if (yauzl.validateFileName(name) !== null || name.includes('\0'))
      throw new BadSubmission(`the zip has an entry outside itself: ${name}`);
    const isLink = ((entry.externalFileAttributes >>> 16) & UNIX_TYPE.mask) === UNIX_TYPE.link;
    if (isLink || parts.includes('') || parts.length > LIMITS.depth || !parts.every(isUserFile))
      continue;
    budget.take(entry.uncompressedSize);
    contents.set(
      parts.join('/'),
      await buffer(await promisify(zip.openReadStream.bind(zip))(entry)),
    );
  }
  return contents;
}

/** Windows writes file names in the local code page and does not record which, so it is guessed. */
async function nameOf({ fileName, generalPurposeBitFlag }: yauzl.Entry): Promise<string> {
  const bytes = fileName as unknown as Buffer;
  const name =
    generalPurposeBitFlag & UTF8_NAME_FLAG
      ? bytes.toString()
      : (await decode(bytes, undefined)).text;
  return name.replaceAll('\\', '/');
}

/** Removes a top folder that holds every file: people often zip the folder, not its contents. */
function withoutWrapper(contents: Contents): Contents {
  const wrapper = /^[^/]+\//.exec([...contents.keys()][0] ?? '')?.[0];
  if (!wrapper || ![...contents.keys()].every((name) => name.startsWith(wrapper))) return contents;
  return withoutWrapper(
    new Map([...contents].map(([name, bytes]) => [name.slice(wrapper.length), bytes])),
  );
}
