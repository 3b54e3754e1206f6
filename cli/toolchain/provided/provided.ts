/** A teacher's files, which are built together with a student's. */
import type { CompilerFlags } from '../flags.js';
import { path } from '../host/host.js';

/** Names are relative to the build's folder, which holds the teacher's files and the student's. */
export interface Provided {
  /** All the teacher's sources and headers. */
  files: readonly string[];
  /** Those to compile. */
  sources: readonly string[];
  /** The sources that include nothing of a student's. They are compiled in `folder`, and cached. */
  standalone: readonly string[];
  /** A folder with the same `files` and no others, and a digest of them. */
  folder: string;
  digest: string;
  /** If several of the student's files define one name, the one with the highest rank is used. */
  ranks: ReadonlyMap<string, number>;
}

export interface ProvidedContext extends Provided {
  /** For `standalone` sources, whose search for headers leaves out the student's folders. */
  flags: CompilerFlags;
  /** Undefined until the sources to link are chosen. */
  names?: {
    /** What the teacher's sources define, with the type of each function. */
    provided: ReadonlyMap<string, string>;
    /** What only the student's define. */
    submitted: ReadonlySet<string>;
  };
}

/** How a build with provided files differs from linking all of the student's. */
export interface Choices {
  /** All that were left out. */
  unneeded: string[];
  /** Whether a file that was used has a name that the teacher expects. */
  hasExpectedFile: boolean;
  /** They do not compile, and the program does not need them. */
  broken: string[];
  /** They define what the program needs, but so does a file that was used. */
  passedOver: { file: string; used: string }[];
  /** The teacher's definition of the name replaced the student's. */
  replaced: { file: string; name: string }[];
}

export const withSlashes = (file: string): string => file.replaceAll(path.sep, '/');

/** Every folder that has one of the teacher's headers at any depth, as `-I` in a Makefile may name any. */
export function foldersAround(files: readonly string[]): string[] {
  const folders = files.flatMap((file) =>
    file.split('/').map((_part, depth, parts) => parts.slice(0, depth).join('/') || '.'),
  );
  return [...new Set(folders)];
}
