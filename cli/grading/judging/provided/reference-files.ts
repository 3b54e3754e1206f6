/** The reference's files, as if a student had handed them in. */
import { digest, digestFolder } from '../../../toolchain/cache/cache.js';
import { withSlashes } from '../../../toolchain/provided/provided.js';
import { isCode, isHeader } from '../../../toolchain/source/file-kinds.js';
import { listFolder } from '../../../toolchain/source/folders.js';
import { kindOf, namesIn } from '../../../toolchain/host/files.js';
import { host, path } from '../../../toolchain/host/host.js';
import type { Contents } from '../../intake/file-contents.js';
import { isMainFile } from '../../spec/main-file.js';
import type { Spec } from '../../spec/spec.js';
import { asBuffer } from '../../spec/stored.js';
import { inScratchFolder, stage, type Staged } from '../staging.js';
import { isSameKind, unmerged } from './merge.js';

const readFile = (file: string): Buffer => asBuffer(host.files.read(file));

/** A single file comes with the headers beside it. It stands for the file that the driver includes, if any. */
export function referenceFiles({ reference = '', teacherCode }: Spec): Contents {
  const read = (folder: string, names: string[]): Contents =>
    new Map(names.map((name) => [withSlashes(name), readFile(path.join(folder, name))]));
  if (kindOf(reference) === 'folder')
    return read(reference, listFolder('.', reference).filter(isCode));
  const [dir, base] = [path.dirname(reference), path.basename(reference)];
  const headers = namesIn(dir).filter((name) => isHeader(name) && name !== base);
  const included = teacherCode?.included.find((name) => isSameKind(name, base));
  return read(dir, headers.sort()).set(
    included === undefined ? base : path.basename(included),
    readFile(reference),
  );
}

/** If the reference is a single file, the headers in its folder count as part of it. */
export function digestReference(reference: string): string {
  if (kindOf(reference) === 'folder') return digestFolder(reference);
  const headers = namesIn(path.dirname(reference)).filter(isHeader).sort();
  return digest(
    ...[reference, ...headers.map((name) => path.join(reference, '..', name))].map(readFile),
  );
}

/** Without provided files the reference is built where it is, so that it can include any file. */
export async function withStagedReference<Result>(
  spec: Spec,
  work: (staged: Staged) => Promise<Result>,
): Promise<Result> {
  const { reference = '', flags, teacherCode, handIn, main } = spec;
  const files = referenceFiles(spec);
  if (!teacherCode) {
    const hasMainFile =
      kindOf(reference) === 'folder' && [...files.keys()].some((name) => isMainFile(name, main));
    const options = { sources: [reference], flags, main: hasMainFile ? main : undefined };
    return work({ ...unmerged(files), options });
  }
  return inScratchFolder((folder) => {
    const staged = stage(folder, files, spec);
    const folderDigest = digest(JSON.stringify([teacherCode, handIn, main]), ...[...files].flat());
    return work({ ...staged, options: { ...staged.options, folderDigest } });
  });
}
