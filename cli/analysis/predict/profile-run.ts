/** Runs a metered program once, with its threads taking turns, and models it on a number of cores. */
import { MAX_THREADS } from '../../../libomp-shim/settings/settings.js';
import { type EventHandler, EventLog } from '../../../runtime-wasm/common/event-log.js';
import type { Program } from '../../../runtime-wasm/program.js';
import { describeFailure } from '../../harness/failures.js';
import { record, type Recording, type RunConfig } from '../../harness/recording.js';
import type { Profile } from './model/profile.js';
import { Recorder } from './model/recorder.js';
import { MAX_STEPS } from './model/region.js';

export interface FailedRun {
  failure: string;
  isTimeout?: boolean;
}
export type ProfiledRun = { profile: Profile; recording: Recording } | FailedRun;

/** Thrown from the reader of events, to end a run whose record would not fit in memory. */
class TooLarge extends Error {}

export async function profileRun(
  program: Program,
  config: RunConfig,
  cores: number,
  canonicalSite = (site: number): number => site,
): Promise<ProfiledRun> {
  const recorder = new Recorder(cores, canonicalSite);
  try {
    const recording = await meteredRun(
      program,
      config,
      cores,
      (kind, thread, work, site, first, second) => {
        recorder.handle(kind, thread, work, site, first, second);
        if (recorder.isTooLarge) throw new TooLarge();
      },
    );
    return failureOf(recording, config) ?? { profile: recorder.finish(), recording };
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    const limit = MAX_STEPS.toLocaleString('en-US');
    return {
      failure: `it has more than ${limit} steps between two barriers that predict cannot merge, such as nested regions. Give it smaller input`,
    };
  }
}

export function failureOf(recording: Recording, config: RunConfig): FailedRun | undefined {
  const failure = describeFailure(recording, config);
  if (failure === undefined) return undefined;
  return recording.outcome.kind === 'timeout' ? { failure, isTimeout: true } : { failure };
}

export async function meteredRun(
  program: Program,
  config: RunConfig,
  cores: number,
  handle: EventHandler,
): Promise<Recording> {
  const [eventLog, stop] = [new EventLog(), new AbortController()];
  const signal = config.signal ? AbortSignal.any([config.signal, stop.signal]) : stop.signal;
  // The limit on threads would otherwise depend on the machine's memory.
  const environment = { OMP_WASM_MAX_THREADS: String(MAX_THREADS) };
  const run = record(
    program,
    { ...config, signal },
    { threads: cores, cores, eventLog, environment },
  );
  try {
    await eventLog.read(run, handle);
  } catch (error) {
    stop.abort();
    await run.catch(() => {});
    throw error;
  }
  return run;
}
