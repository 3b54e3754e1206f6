/** Where a student's files are stored. It is plain data, as it is sent to the process that judges them. */
import type { Student, SubmissionResult, UnusedFile } from '../result.js';

/** What is needed to read one entry of a zip, without the zip's directory. */
export interface ZipEntry {
  offset: number;
  packedSize: number;
  size: number;
  crc32: number;
  method: number;
  flags: number;
  isLink: boolean;
}

/** A file or folder on the disk, or one entry of a zip there. */
export interface Part {
  /** Its path within the submission. It is empty for a folder that is the submission itself. */
  name: string;
  place: string;
  entry?: ZipEntry;
}

/** What a student typed into the course system's text box. */
export interface TypedText {
  part: Part;
  /** A Canvas page begins with a heading, and Blackboard's receipt has the text in one section. */
  form: 'page' | 'page-with-heading' | 'receipt';
}

export interface Submission extends Student, Pick<SubmissionResult, 'name' | 'path' | 'kind'> {
  /** By default, the file or folder at `path`. */
  parts?: Part[];
  typed?: TypedText;
  /** Canvas may have added `-N` to the names of `parts`, which are then ordered from old to new. */
  hasVersionSuffixes?: boolean;
  /** Files of the student that are not in `parts`. */
  unused?: UnusedFile[];
  /** Why it will not be read. It is still listed, so that no student is overlooked. */
  refusal?: string;
}

export const NO_SOURCE = 'there is no C or C++ source file in it';

/** The submission cannot be read. The message is shown to the student. */
export class BadSubmission extends Error {}
