/** Reads the listed files that matter, and unpacks the archives among them that hold the program. */
import { isCode } from '../../toolchain/source/file-kinds.js';
import { archiveStem, canUnpack, isArchive, NOT_UNPACKED } from './archives/kinds.js';
import type { Budget } from './budget.js';
import { type HandedFile, type IntakeLog, isSource, withoutWrapper } from './handed-files.js';
import { leftoverFinder } from './leftovers.js';
import type { ListedFile } from './listed-file.js';
import { listArchive } from './listing.js';
import { REASONS } from './reasons.js';
import { BadSubmission } from './submission.js';

const MAX_ARCHIVE_DEPTH = 4;

export class Unpacker {
  /** Why the first archive that could not be unpacked failed. */
  failure: BadSubmission | undefined;

  constructor(
    private readonly budget: Budget,
    private readonly log: IntakeLog,
  ) {}

  /** The limits are checked before anything is read. */
  async read(listed: ListedFile[], archive?: HandedFile): Promise<HandedFile[]> {
    const { budget, log } = this;
    const prefix = archive ? `${archive.origin}/` : '';
    const leftoverAt = leftoverFinder(listed);
    const files: HandedFile[] = [];
    for (const file of listed) {
      const { name, read } = file;
      const leftover = leftoverAt(name);
      if (leftover) log.skip(prefix + leftover.file, leftover.reason);
      else if (!read) log.skip(prefix + name, REASONS.link);
      else files.push({ ...file, read, origin: prefix + name, bytes: Buffer.alloc(0) });
    }
    for (const { name, size } of files) budget.takeFile(isArchive(name) ? 0 : size);
    for (const file of files) if (!isArchive(file.name)) file.bytes = await file.read();
    return files;
  }

  /** Archives beside source files stay packed: they are backups, or the same files again. */
  async unpack(files: HandedFile[], depth = 0): Promise<HandedFile[]> {
    const { log } = this;
    const loose = files.filter(({ name }) => !isArchive(name));
    const hasSources = loose.some(isSource);
    const opened: [HandedFile, HandedFile[]][] = [];
    for (const archive of files.filter(({ name }) => isArchive(name))) {
      if (hasSources) {
        log.skip(archive.origin, REASONS.besideSources);
        log.doubts.add(`${archive.origin} was not unpacked, as there are source files beside it.`);
        continue;
      }
      try {
        const inner = await this.open(archive, depth);
        if (inner.some(({ name }) => /\.txt$/i.test(name) || isCode(name)))
          opened.push([archive, inner]);
        else log.skip(archive.origin, REASONS.archiveWithoutSources);
      } catch (error) {
        if (!(error instanceof BadSubmission)) throw error;
        this.failure ??= error;
        log.skip(archive.origin, error.message);
        log.doubts.add(`${archive.origin} could not be unpacked.`);
      }
    }
    // Several programs keep a folder each, so that none replaces another's files.
    const programs = opened.filter(([, inner]) => inner.some(isSource));
    const unpacked = opened.flatMap(([archive, inner]) =>
      programs.length > 1
        ? inner.map((file) => ({ ...file, name: `${archiveStem(archive.name)}/${file.name}` }))
        : inner,
    );
    return [...loose, ...unpacked];
  }

  private async open(archive: HandedFile, depth: number): Promise<HandedFile[]> {
    if (!canUnpack(archive.name)) throw new BadSubmission(NOT_UNPACKED);
    if (depth === MAX_ARCHIVE_DEPTH) throw new BadSubmission(REASONS.tooDeep);
    const files = await this.read(await listArchive(archive, this.budget), archive);
    return withoutWrapper(await this.unpack(withoutWrapper(files), depth + 1));
  }
}
