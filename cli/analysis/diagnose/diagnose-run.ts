/** Runs an instrumented program, and reports what the detector found. */
import { usesMpi } from '../../../mpi/import-module.js';
import { MEMORY_LIMIT_NOTE } from '../../../runtime-wasm/abi.js';
import { describeFailure } from '../../harness/failures.js';
import type { Recording, RunConfig } from '../../harness/recording.js';
import type { InstrumentedBuilds } from './builds.js';
import { type Evidence, readEvidence } from './evidence.js';
import { describeEnding, describeFaults } from './faults.js';
import type { FixTools } from './fixes/advise.js';
import { describeOrders, warnOfOrders } from './order-findings.js';
import { runInOrder, tryOtherOrders } from './other-orders.js';
import { findCauses } from './race.js';
import { describeCause } from './races.js';
import type { DiagnoseReport } from './report.js';
import { sameValueRun, VALUES_UNKNOWN } from './same-value.js';

export const DEFAULT_THREADS = 4;

/** Why the detector ended the run. */
const STOP_REASONS: Partial<Record<string, string>> = {
  races: 'the run was stopped early, because it had races and no new ones were appearing',
  fault: 'the run was stopped at the fault',
  memory:
    'the run was stopped, because there was not enough memory to check it; try a smaller input',
  steps: 'the run was stopped, because it is too long to check; try a smaller input',
};

/** Called only if there is a race. */
export type FixToolsLoader = (config: RunConfig, threads: number) => Promise<FixTools>;

/** @param loadFixTools Without it, no fix is looked for. */
export async function diagnoseRun(
  builds: InstrumentedBuilds,
  given: RunConfig,
  threads: number,
  loadFixTools?: FixToolsLoader,
): Promise<DiagnoseReport> {
  const [program, { sites }] = [await builds.get(), builds];
  const usual = await runInOrder(program, given, threads, 'usual');
  const orders = await tryOtherOrders(program, usual, threads, sites);
  const { run: first, config } = orders.faulty ?? usual;
  const { races } = readEvidence(first.notes);
  const second =
    first.outcome.kind === 'exit' ? await sameValueRun(races, builds, config, threads) : undefined;
  // The first run may have been stopped because of its races, and the second goes on to the end.
  const run = second?.outcome.kind === 'exit' ? second : first;
  const evidence = readEvidence(run.notes);
  // The detector takes memory too, so a failure after a refused allocation may not be the program's
  // fault.
  const ranOutOfMemory = run.notes.has(MEMORY_LIMIT_NOTE) && run.outcome.kind !== 'exit';
  const interruption = ranOutOfMemory ? STOP_REASONS.memory : interruptionOf(run, evidence, config);
  const exitCode = !interruption && run.outcome.kind === 'exit' ? run.outcome.code : undefined;
  const causes = findCauses(races, sites);
  let raceFindings = causes.map((cause) => describeCause(cause, run === second));
  if (loadFixTools && causes.length > 0) {
    const { addFixes } = await import('./fixes/advise.js');
    const diagnosed = { causes, evidence, sites, config, threads };
    raceFindings = await addFixes(raceFindings, diagnosed, await loadFixTools(config, threads));
  }
  const isDeadlocked = usual.run.outcome.kind === 'deadlock';
  const findings = [
    ...raceFindings,
    ...describeFaults(evidence.faults, sites),
    ...(ranOutOfMemory ? [] : describeEnding(isDeadlocked ? usual.run : run, sites)),
    ...describeOrders(orders),
  ];
  const warnings = [
    interruption,
    ...warnOfOrders(orders),
    second?.outcome.kind === 'timeout' && VALUES_UNKNOWN,
    usesMpi(program) &&
      `each rank was checked separately, ${run.ranks === 1 ? 'and there was only one (see --ranks)' : `all ${run.ranks} of them`}; the reads and writes of MPI calls are not checked`,
    evidence.limitations.includes('history') &&
      'there was not enough memory to remember every access, so a race may have been missed',
    Boolean(exitCode) &&
      `the program ended with code ${exitCode ?? 0}; does it need arguments or input?`,
    findings.length === 0 &&
      !run.teamSizes.some((size) => size > 1) &&
      'no team of several threads ran',
  ].filter((warning) => typeof warning === 'string');
  return {
    schemaVersion: 1,
    threads,
    complete: interruption === undefined,
    exitCode,
    findings,
    warnings,
  };
}

function interruptionOf(
  run: Recording,
  { limitations }: Evidence,
  config: RunConfig,
): string | undefined {
  const stop = limitations.map((name) => STOP_REASONS[name]).find(Boolean);
  if (stop ?? ['exit', 'crash', 'deadlock'].includes(run.outcome.kind)) return stop;
  return `only a part of the run was checked, because ${describeFailure(run, config) ?? ''}; try a smaller input`;
}
