/** The teacher's files that the key `provided` names. */

export interface ProvidedFile {
  /** From the spec's folder, with `/`. Any `../` at its start is left out. */
  name: string;
  /** That of its stored contents. */
  key: string;
  /** The spec names the file itself, and not only its folder. */
  isNamed: boolean;
}

export interface ProvidedFiles {
  files: ProvidedFile[];
  /** Students write their own versions of these, so they are never built. */
  starters: ProvidedFile[];
}

/** What the check of the spec finds out about the provided files. */
export interface TeacherCode extends ProvidedFiles {
  /** The names of the files to compile, and of those among them that include nothing of a student's. */
  sources: string[];
  standalone: string[];
  /** The student's files that the others include, as they spell them. */
  included: string[];
  hasDirectives: boolean;
}

/** macOS and Windows take these spellings for one name. */
export const foldedName = (name: string): string => name.normalize().toLowerCase();
export const lastName = (name: string): string => foldedName(name.replace(/.*[\\/]/, ''));
