/** Lists the files in a submission's parts and archives. No link or name can lead outside them. */
import fs from 'node:fs';
import path from 'node:path';
import { isUserFile } from '../../toolchain/source/folders.js';
import { isZip } from './archives/kinds.js';
import { listTar } from './archives/tar.js';
import { listZip, type NamedEntry, readEntry, type ZipSource } from './archives/zip.js';
import { type Budget, MAX_FOLDER_DEPTH } from './budget.js';
import { type ListedFile, safeName } from './listed-file.js';
import type { Part } from './submission.js';

/** @param teacherFiles Absolute paths, which are left out. */
export function listPart(
  { name, place, entry }: Part,
  budget: Budget,
  teacherFiles: string[] = [],
): ListedFile[] {
  if (entry) return fromZip(place, { name, entry });
  // The spec may have been named by another path than the submission, through a link.
  const roots = [path.resolve(place), fs.existsSync(place) ? fs.realpathSync.native(place) : place];
  const isTeachers = (file: string): boolean =>
    roots.some((root) => teacherFiles.includes(path.join(root, path.relative(place, file))));
  const visit = (file: string, inner: string, depth: number): ListedFile[] => {
    budget.takeListed(1);
    if (depth > 0 && isTeachers(file)) return [];
    const found = fs.lstatSync(file);
    if (found.isFile()) {
      const read = (): Promise<Buffer> => Promise.resolve(fs.readFileSync(file));
      return [{ name: inner, size: found.size, read, place: file }];
    }
    if (!found.isDirectory()) return [{ name: inner || path.basename(file), size: 0 }];
    if (depth === MAX_FOLDER_DEPTH || (depth > 0 && !isUserFile(path.basename(file))))
      return [{ name: `${inner}/`, size: 0 }];
    return fs
      .readdirSync(file)
      .sort()
      .flatMap((each) =>
        visit(path.join(file, each), inner ? `${inner}/${each}` : each, depth + 1),
      );
  };
  return visit(place, name, 0);
}

export async function listArchive(
  { name, size, place, read }: Required<Pick<ListedFile, 'read'>> & ListedFile,
  budget: Budget,
): Promise<ListedFile[]> {
  const load = (): Promise<Buffer> => {
    budget.takeArchive(size);
    return read();
  };
  if (!isZip(name)) return listTar(await load(), budget);
  const source = place ?? (await load());
  const entries = await listZip(source, (count) => budget.takeListed(count));
  return entries.flatMap((named) => fromZip(source, named));
}

function fromZip(source: ZipSource, named: NamedEntry): ListedFile[] {
  const name = safeName(named.name, 'zip');
  if (name === '' || named.name.endsWith('/')) return [];
  const { size, isLink } = named.entry;
  return [{ name, size, read: isLink ? undefined : () => readEntry(source, named) }];
}
