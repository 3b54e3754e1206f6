/** The result of a diagnosis. As JSON it is a released format. */
import type { Site } from '../../toolchain/ir/analysis/sites.js';

export type FindingKind =
  | 'data-race'
  | 'deadlock'
  | 'order-dependence'
  | 'lock-misuse'
  | 'ordered-misuse'
  | 'out-of-bounds'
  | 'use-after-free'
  | 'invalid-free'
  | 'null-pointer'
  | 'signed-overflow'
  | 'unset-private'
  | 'crash';

export interface Location {
  file: string;
  line: number;
  /** What happens there. */
  note?: string;
  source?: string;
}

/** One line of the user's, and the lines that take its place. */
export interface LineChange {
  file: string;
  line: number;
  before: string;
  after: string[];
}

export interface Fix {
  description: string;
  /** A line that several fixes change is given with all of them made. */
  changes: LineChange[];
}

export interface Finding {
  kind: FindingKind;
  /** What is wrong, and then what to do. */
  message: string;
  locations: Location[];
  variable?: string;
  /** By their numbers in the team, in the order of the locations. */
  threads?: number[];
  /** Only in a race: no race of the run has a read, and the racing writes store the same value. */
  sameValue?: true;
  /** Only in a race, and only if it was built, run and found to hold. */
  fix?: Fix;
}

export interface DiagnoseReport {
  schemaVersion: 1;
  threads: number;
  /** Whether the whole run was checked. */
  complete: boolean;
  /** Only if the program ended by itself. */
  exitCode?: number;
  findings: Finding[];
  warnings: string[];
  /** The compiler's messages, if the program did not build. */
  error?: string;
}

const MAX_SOURCE_CHARACTERS = 200;

/** Returns the location as a list of one, or an empty list if the site is not known. */
export function located(site: Site | undefined, note: string): Location[] {
  if (!site) return [];
  const source = site.text.trim().slice(0, MAX_SOURCE_CHARACTERS);
  return [{ file: site.file, line: site.line, note, source }];
}

export function buildFailureReport(error: string): DiagnoseReport {
  return { schemaVersion: 1, threads: 0, complete: false, findings: [], warnings: [], error };
}
