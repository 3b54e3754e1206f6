/** `compare`, and then a search for faults: a program with a race can match by luck. */
import {
  compare as compareRuns,
  type CompareOptions as RunOptions,
} from '../../analysis/compare/compare.js';
import type { CompareReport } from '../../analysis/compare/report.js';
import type { DiagnoseReport } from '../../analysis/diagnose/report.js';
import { inputSourceOf } from '../../harness/run-choices.js';
import { BuildError } from '../../toolchain/build-error.js';

export interface CompareOptions extends RunOptions {
  /** False leaves out the search for races and other faults after a match. */
  diagnose?: boolean;
}

/** The search may take this long, plus `factor` times the sequential run. */
const SEARCH_TIME = { seconds: 10, factor: 2 };
const MAX_FINDINGS = 3;

/** @throws BuildError if the program does not build. */
export async function compare(options: CompareOptions): Promise<CompareReport> {
  // The search gets what the runs read, so that it never waits for more.
  const [readInput, pieces] = [inputSourceOf(options.input), [] as Uint8Array[]];
  const input = async (): Promise<Uint8Array> => {
    const piece = await readInput();
    pieces.push(piece);
    return piece;
  };
  const report = await compareRuns({ ...options, input });
  const hasTeam = report.runs.some(({ largestTeam }) => largestTeam > 1);
  if (report.verdict !== 'match' || options.diagnose === false || !hasTeam) return report;

  options.onRun?.('looking for races');
  const { diagnose } = await import('../../analysis/diagnose/diagnose.js');
  const seconds = Math.ceil(SEARCH_TIME.seconds + SEARCH_TIME.factor * report.sequential.seconds);
  const found = await diagnose({
    ...options,
    input: Buffer.concat(pieces),
    threads: Math.max(2, ...report.runs.map(({ threads }) => threads)),
    timeoutSeconds: Math.min(seconds, options.timeoutSeconds ?? Infinity),
    memoryBytes: undefined,
    onDiagnostics: undefined,
  }).catch((error: unknown) => {
    if (!(error instanceof BuildError)) throw error;
  });
  const unfinished = 'the search for races did not cover the whole run; see `omp-wasm diagnose`';
  return {
    ...report,
    doubts: [...report.doubts, ...(found ? doubtsFrom(found) : [])],
    warnings: found?.complete ? report.warnings : [...report.warnings, unfinished],
  };
}

function doubtsFrom({ findings }: DiagnoseReport): string[] {
  const doubts = findings.map(({ kind, variable, locations: [place] }) => {
    const what = `${kind}${variable ? ` on \`${variable}\`` : ''}`;
    const where = place ? ` at ${place.file}:${place.line}` : '';
    return `\`omp-wasm diagnose\` finds a fault (${what})${where}, so the match may be luck.`;
  });
  return [...new Set(doubts)].slice(0, MAX_FINDINGS);
}
