/** The expected results of a run, as plain data. */
import type { Origin } from '../../../runtime-wasm/common/region-watch.js';

/** The same program's own run, a reference solution, or the text of a spec. */
export type BaselineSource = 'sequential' | 'reference' | 'stated';

/** Texts have one character for each byte, and may contain facts about their numbers. */
export interface Baseline {
  source: BaselineSource;
  /** The number of ranks in the run that it comes from; by default one. */
  ranks?: number;
  exitCode: number;
  writes: string[];
  /** Who made each write. A sequential build cannot say, as it has no regions. */
  origins?: Origin[];
  files: [name: string, text: string][];
}

export function isBinary(text: string): boolean {
  return text.includes('\0');
}
