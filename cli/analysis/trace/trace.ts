/** Runs a program, and records what each thread does. */
import { SPAN_LIMITS, TraceLog } from '../../../runtime-wasm/common/trace-log.js';
import { engine } from '../../../runtime-wasm/engine.js';
import { describeFailure } from '../../harness/failures.js';
import { run, type RunOptions } from '../../harness/run.js';
import { checkChoices } from '../../harness/run-choices.js';
import { build, type BuildOptions } from '../../toolchain/build.js';
import { Sites } from '../../toolchain/ir/analysis/sites.js';
import { instrumentation } from './instrumentation.js';
import { Places } from './places.js';
import type { TraceReport } from './report.js';
import { summarise } from './summary.js';
import { layOut } from './timeline.js';

export interface TraceOptions
  extends
    Omit<BuildOptions, 'sequential' | 'instrumentation'>,
    Omit<RunOptions, 'module' | 'traceLog'> {
  onDiagnostics?: (diagnostics: string) => void;
}

/** @throws BuildError if the program does not build. */
export async function trace(options: TraceOptions): Promise<TraceReport> {
  checkChoices(options, [options.threads]);
  const sites = new Sites();
  const { module, diagnostics } = await build({
    jamming: true,
    ...options,
    instrumentation: instrumentation(sites),
  });
  options.onDiagnostics?.(diagnostics);
  const traceLog = new TraceLog();
  const { outcome, exitCode, seconds } = await run({ ...options, module, traceLog });

  const places = new Places(sites);
  const { start, parallelSeconds } = traceLog.overall();
  const summary = summarise(traceLog.totals(), places, { seconds, parallelSeconds });
  const { lanes, spans } = layOut(traceLog.spans(), places, start);
  const cores = engine.usableCores();
  const warnings = [
    (options.ranks ?? 1) > 1 && 'only rank 0 is traced, and its time inside MPI counts as work',
    traceLog.isFull('detail') &&
      `the timeline has only the first ${SPAN_LIMITS.detail} chunks, tasks and waits for locks; the table counts the whole run`,
    traceLog.isFull('outline') &&
      `the timeline has only the first ${SPAN_LIMITS.outline} regions, loops and barriers; the table counts the whole run`,
    lanes.length > cores &&
      `${lanes.length} threads shared ${+cores.toFixed(2)} cores, so some of their time was spent waiting for a core`,
    outcome.kind === 'exit' && exitCode !== 0 && `the program ended with code ${exitCode}`,
  ].filter((warning) => warning !== false);
  return {
    schemaVersion: 1,
    seconds,
    lanes,
    places: places.all,
    ...summary,
    spans,
    warnings,
    sources: [...places.files].map(([file, whole]) => ({ file, lines: sites.linesOf(whole) })),
    failure: describeFailure({ outcome }, { limits: { seconds: options.timeoutSeconds } }),
  };
}
