/**
 * If a program's threads wait for one another in a loop, as a producer and a consumer do, its
 * sequential build never ends. Waiting out the time limit would take ten minutes.
 */
import type { Program } from '../../../runtime-wasm/program.js';
import { record, type Recording, type RunConfig } from '../../harness/recording.js';

const WAIT_SECONDS = 5;
/** Two threads cannot be this much faster by sharing work. */
const TOO_MUCH_FASTER = 100;
/** It includes starting the threads. */
const TRIAL_SECONDS = 1;

export const ENDLESS = `it had not ended after ${WAIT_SECONDS} s, though the parallel build ends at once. Its threads probably wait for one another, so there is no sequential result to compare with. \`omp-wasm diagnose\` can check it, and --timeout waits longer`;

/** Resolves to whether the sequential run is still going long after a parallel one would have ended. */
export async function isEndless(
  sequential: Promise<Recording>,
  parallel: Program,
  config: RunConfig,
): Promise<boolean> {
  const state = { hasEnded: false, timer: undefined as NodeJS.Timeout | undefined };
  const waited = new Promise((resolve) => (state.timer = setTimeout(resolve, 1000 * WAIT_SECONDS)));
  const end = (): boolean => (state.hasEnded = true);
  await Promise.race([sequential.then(end, end), waited]);
  clearTimeout(state.timer);
  const isGoing = (): boolean => !state.hasEnded;
  if (!isGoing()) return false;
  const limits = { ...config.limits, seconds: TRIAL_SECONDS };
  const { outcome, seconds } = await record(parallel, { ...config, limits }, { threads: 2 });
  return isGoing() && outcome.kind === 'exit' && seconds * TOO_MUCH_FASTER < WAIT_SECONDS;
}
