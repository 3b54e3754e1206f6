/** What `omp-wasm playground` writes into its page. */
import type { LabOutline, TextFile } from '../../grading/published/outline.js';

export type { LabOutline, TextFile };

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

export interface SiteData {
  title: string;
  /** What the editor holds on a first visit. */
  starter: TextFile[];
  flags: string[];
  samples: Sample[];
  lab?: LabOutline;
  /** The files that the workers run. */
  scripts: { jobs: string; thread: string };
  /** By name: `compiler`, `c`, `c++`, `lab`, and each library of the sysroot as `library-NAME`. */
  packs: Partial<Record<string, Pack>>;
}

/** What the service worker keeps. */
export interface SiteListing {
  /** A digest of the page. */
  page: string;
  scripts: string[];
  packs: string[];
}
