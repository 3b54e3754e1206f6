/** Decides which of the host's files a program may reach: those under the granted folders. */
import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../usage-error.js';
import { refuse } from '../wasi/descriptor.js';
import { fromGuestPath } from '../wasi/drive-paths.js';
import type { Path } from '../wasi/file-system.js';
import { describeFileError } from './file-errors.js';

const MAX_LINKS = 40;
const MAX_DENIALS_REPORTED = 3;

export class Grants {
  /** Real paths. The first is where the program starts. */
  readonly folders: string[];

  private readonly denied = new Set<string>();

  /** @param onDenied Told of the first few names that are refused. */
  constructor(
    private readonly given: readonly string[],
    private readonly onDenied: (name: string) => void,
  ) {
    this.folders = given.map(realFolder);
  }

  /** Each real path under the name that was given, its absolute form and itself, with slashes. */
  named(): Map<string, string> {
    const entries = this.folders.flatMap((real, index) => {
      const given = this.given[index] ?? real;
      return [path.normalize(given), path.resolve(given), real].map((name): [string, string] => [
        name.replaceAll(path.sep, '/').replace(/(?<=.)\/$/, ''),
        real,
      ]);
    });
    return new Map(entries);
  }

  /**
   * Returns the host's path, free of links, or throws.
   * @param mayLeadToGrant Also allows the folders above a grant, which `realpath` looks at.
   */
  resolve(where: Path, mayLeadToGrant = false): string {
    if (path.sep === '\\') where = { ...where, name: fromGuestPath(where.name) };
    const isAllowed = (file: string): boolean =>
      this.folders.some(
        (folder) => contains(folder, file) || (mayLeadToGrant && contains(file, folder)),
      );
    let file = path.resolve(where.folder, where.name);
    try {
      file = followLinks(where);
    } catch (error) {
      // For a path outside the grants the real error is hidden, as it would reveal which files
      // exist.
      if (isAllowed(file)) throw error;
    }
    if (isAllowed(file)) return file;
    if (!this.denied.has(where.name) && this.denied.size < MAX_DENIALS_REPORTED) {
      this.denied.add(where.name);
      this.onDenied(where.name);
    }
    return refuse('ACCES');
  }
}

/** The path is not normalised first, as `link/..` is not the folder that holds the link. */
function followLinks({ folder, name, follows }: Path): string {
  for (let links = 0; links < MAX_LINKS; links++) {
    const whole = path.isAbsolute(name) ? name : folder + path.sep + name;
    folder = fs.realpathSync.native(path.dirname(whole));
    const file = path.join(folder, path.basename(whole));
    if (!follows || !fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
    name = fs.readlinkSync(file);
  }
  return refuse('LOOP');
}

function contains(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

function realFolder(folder: string): string {
  try {
    if (fs.statSync(folder).isDirectory()) return fs.realpathSync.native(folder);
  } catch (error) {
    throw new UsageError(`cannot use the folder ${folder}: ${describeFileError(error)}`);
  }
  throw new UsageError(`${folder} is not a folder`);
}
