/** Runs an instrumented program once, and tells what was found. */
import { usesMpi } from '../../../mpi/import-module.js';
import { MEMORY_LIMIT_NOTE } from '../../../runtime-wasm/abi.js';
import type { Program } from '../../../runtime-wasm/program.js';
import { describeFailure } from '../../harness/failures.js';
import { record, type Recording, type RunConfig } from '../../harness/recording.js';
import { type Evidence, readEvidence } from './evidence.js';
import { describeEnding, describeFaults } from './faults.js';
import { describeRaces } from './races.js';
import type { DiagnoseReport } from './report.js';
import type { Sites } from '../../toolchain/ir/analysis/sites.js';

export const DEFAULT_THREADS = 4;

/** Why the detector ended the run. */
const STOPS: Partial<Record<string, string>> = {
  races: 'the run was stopped early, since it had races and showed no new one',
  fault: 'the run was stopped at the fault',
  memory: 'the run was stopped, as there was no memory left to watch it; try smaller input',
  steps: 'the run was stopped, as it is too long to watch; try smaller input',
};

export async function diagnoseRun(
  program: Program,
  sites: Sites,
  config: RunConfig,
  threads: number,
): Promise<DiagnoseReport> {
  const run = await record(program, config, { threads });
  const evidence = readEvidence(run.notes);
  // The watching itself takes memory, so what follows a refused allocation may not be the program's doing.
  const isStarved = run.notes.has(MEMORY_LIMIT_NOTE) && run.outcome.kind !== 'exit';
  const interruption = isStarved ? STOPS.memory : interruptionOf(run, evidence, config);
  const findings = [
    ...describeRaces(evidence.races, sites),
    ...describeFaults(evidence.faults, sites),
    ...(isStarved ? [] : describeEnding(run, sites)),
  ];
  const warnings = [
    interruption,
    usesMpi(program) &&
      `each rank was watched by itself, ${run.ranks === 1 ? 'and there was only one (see --ranks)' : `all ${run.ranks} of them`}; what MPI reads and writes is not`,
    evidence.limitations.includes('history') &&
      'there was no room to remember every access, so a race may have been missed',
    !interruption &&
      run.outcome.kind === 'exit' &&
      run.outcome.code !== 0 &&
      `the program ended with code ${run.outcome.code}; does it need arguments or input?`,
    findings.length === 0 &&
      !run.teamSizes.some((size) => size > 1) &&
      'no team of several threads ran',
  ].filter((warning) => typeof warning === 'string');
  return { schemaVersion: 1, threads, complete: interruption === undefined, findings, warnings };
}

function interruptionOf(
  run: Recording,
  { limitations }: Evidence,
  config: RunConfig,
): string | undefined {
  const stop = limitations.map((name) => STOPS[name]).find(Boolean);
  if (stop ?? ['exit', 'crash', 'deadlock'].includes(run.outcome.kind)) return stop;
  return `only a part of the run was watched, as ${describeFailure(run, config) ?? ''}; try smaller input`;
}
