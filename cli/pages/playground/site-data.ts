/** What `omp-wasm playground` writes into its page. */

/** A file of the user's. Its name is relative, with `/` between folders. */
export interface TextFile {
  name: string;
  text: string;
}

export interface Sample {
  /** Such as `loops/pi.c`. */
  name: string;
  files: TextFile[];
}

/** A compressed file of the site. Its name changes with its contents, so it can be cached for good. */
export interface Pack {
  file: string;
  bytes: number;
}

/** What the page shows of a lab. The rest is in the pack `lab`. */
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

export interface SiteData {
  title: string;
  /** What the editor holds on a first visit. */
  starter: TextFile[];
  flags: string[];
  samples: Sample[];
  lab?: LabOutline;
  /** By name: `compiler`, `c`, `c++`, `lab`, and each library of the sysroot as `library-NAME`. */
  packs: Partial<Record<string, Pack>>;
}
