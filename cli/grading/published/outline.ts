/** What a page needs to know of a published lab, without reading its bytes. */

/** A file of the user's. Its name is relative, with `/` between folders. */
export interface TextFile {
  name: string;
  text: string;
}

/** What the page shows of a lab. */
export interface LabOutline {
  name: string | undefined;
  /** The spec's compiler flags, which the other buttons use too. */
  flags: string[];
  /** The teacher's files, which are built with the student's and cannot be edited. */
  provided: TextFile[];
  /** The visible tests. `input` is absent if it is large or generated. */
  tests: { name: string; args: string[]; input?: string }[];
  /** What `omp-wasm check` judges and this page does not, each as a whole sentence. */
  leftOut: string[];
}
