/** A submission's files while they are chosen and renamed, and the record of those that are left out. */
import { languageOf } from '../../toolchain/source/file-kinds.js';
import type { UnusedFile } from '../result.js';
import type { ListedFile } from './listed-file.js';

export interface HandedFile extends ListedFile {
  /** Its name as it was handed in, after the names of the archives that it is in. */
  origin: string;
  read: () => Promise<Buffer>;
  /** Empty for an archive, which is read only if it is unpacked. */
  bytes: Buffer;
}

const MAX_UNUSED = 1000;

export class IntakeLog {
  /** Guesses that a teacher should know of, if the submission does not pass. */
  readonly doubts = new Set<string>();
  /** Guesses that a teacher should know of in any case. */
  readonly review = new Set<string>();
  private readonly reasons = new Map<string, string>();

  skip(file: string, reason: string): void {
    this.reasons.set(file, reason);
  }

  /** Sorted, so that a zip and its unpacked folder give the same list. */
  get unused(): UnusedFile[] {
    const all = [...this.reasons]
      .sort(([left], [right]) => (left < right ? -1 : 1))
      .map(([file, reason]) => ({ file, reason }));
    const more = { file: `${all.length - MAX_UNUSED} more`, reason: 'the list is too long' };
    return all.length > MAX_UNUSED ? [...all.slice(0, MAX_UNUSED), more] : all;
  }
}

export const isSource = ({ name }: ListedFile): boolean => languageOf(name) !== undefined;

/** Removes a top folder that holds every file: people often zip the folder, not its contents. */
export function withoutWrapper<File extends ListedFile>(files: File[]): File[] {
  const wrapper = /^[^/]+\//.exec(files[0]?.name ?? '')?.[0];
  if (!wrapper || !files.every(({ name }) => name.startsWith(wrapper))) return files;
  return withoutWrapper(files.map((file) => ({ ...file, name: file.name.slice(wrapper.length) })));
}
