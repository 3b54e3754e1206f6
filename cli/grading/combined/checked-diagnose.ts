/** `diagnose`, with a search for fixes that `compare` and `predict` bear out. */
import {
  diagnose as findFaults,
  type DiagnoseOptions as RunOptions,
} from '../../analysis/diagnose/diagnose.js';
import type { DiagnoseReport } from '../../analysis/diagnose/report.js';
import { build } from '../../toolchain/build.js';

export interface DiagnoseOptions extends RunOptions {
  /** False leaves out the search for fixes, which builds and runs a racy program several more times. */
  fixes?: boolean;
  /** Called as that search begins. */
  onFixing?: () => void;
}

/** @throws BuildError if the program does not build. */
export function diagnose(options: DiagnoseOptions): Promise<DiagnoseReport> {
  if (options.fixes === false) return findFaults(options);
  return findFaults(options, async (config, threads) => {
    options.onFixing?.();
    const { fixTools } = await import('../judging/fix-tools.js');
    const { DEFAULT_TOLERANCE } = await import('../../analysis/compare/numbers.js');
    const rules = { tolerance: DEFAULT_TOLERANCE, ignore: [], exact: false };
    return fixTools(
      async (how) => (await build({ ...options, ...how, jamming: false })).module,
      config,
      threads,
      rules,
    );
  });
}
