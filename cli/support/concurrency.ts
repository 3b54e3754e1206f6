import pLimit, { type LimitFunction } from 'p-limit';
import { allowManyListeners } from '../../runtime-wasm/common/listeners.js';

/** Limits how many jobs run at once. Each may listen to the signal. */
export function limitJobs(count: number, signal: AbortSignal | undefined): LimitFunction {
  if (signal) allowManyListeners(signal);
  return pLimit(count);
}
