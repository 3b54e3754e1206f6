/** A file of a submission that is not yet read, wherever it is stored. */
import { BadSubmission } from './submission.js';

export interface ListedFile {
  /** With `/` as the separator. It ends in `/` for a folder that was not entered. */
  name: string;
  size: number;
  /** Absent for a link or a special file. */
  read?: () => Promise<Buffer>;
  /** Only if it is a file on the disk. */
  place?: string;
}

/**
 * The name of an archive's entry, without `.` and empty parts.
 * @throws BadSubmission if it leads outside the archive.
 */
export function safeName(name: string, archive: 'zip' | 'archive'): string {
  const parts = name.split('/');
  if (/^(\/|[a-z]:)|\0/i.test(name) || parts.includes('..'))
    throw new BadSubmission(`the ${archive} has an entry outside itself: ${name}`);
  return parts.filter((part) => part !== '.' && part !== '').join('/');
}

export const baseName = (name: string): string => name.slice(name.lastIndexOf('/') + 1);
