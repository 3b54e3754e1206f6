/** The limits on one student's files, with all their archives together. */
import { formatBytes } from '../../support/quantities.js';
import { BadSubmission } from './submission.js';

export const MAX_FOLDER_DEPTH = 32;

/** `bytes` and `files` count only what is used. `listed` also counts leftovers. */
const LIMITS = { bytes: 128 << 20, files: 5000, listed: 100_000, archiveBytes: 256 << 20 };

export class Budget {
  private readonly left = { ...LIMITS };

  get archiveBytesLeft(): number {
    return this.left.archiveBytes;
  }

  takeFile(bytes: number): void {
    if ((this.left.bytes -= bytes) < 0)
      throw new BadSubmission(`it holds more than ${formatBytes(LIMITS.bytes)}`);
    if (--this.left.files < 0) throw new BadSubmission(`it holds more than ${LIMITS.files} files`);
  }

  takeListed(count: number): void {
    if ((this.left.listed -= count) < 0)
      throw new BadSubmission(`it holds more than ${LIMITS.listed} files, leftovers included`);
  }

  /** For an archive that must be in memory as a whole. */
  takeArchive(bytes: number): void {
    if ((this.left.archiveBytes -= bytes) < 0)
      throw new BadSubmission(`its archives hold more than ${formatBytes(LIMITS.archiveBytes)}`);
  }
}
