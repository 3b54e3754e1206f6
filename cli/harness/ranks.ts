/** Runs a program as one process, or as an MPI job. MPI's code is loaded only for a job. */
import { usesMpi } from '../../mpi/import-module.js';
import { run, type RunOptions } from '../../runtime-wasm/run.js';

export async function runRanks(
  options: RunOptions,
  ranks = 1,
  cores?: number,
): ReturnType<typeof run> {
  if (ranks === 1 && !usesMpi(options.program)) return run(options, cores);
  const { runJob } = await import('../../mpi/job.js');
  return runJob(options, ranks);
}
