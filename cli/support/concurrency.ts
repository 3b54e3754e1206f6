import { setMaxListeners } from 'node:events';
import pLimit, { type LimitFunction } from 'p-limit';

/**
 * Limits how many jobs run at once. Each listens to the signal, so Node's warning about more than
 * ten listeners is turned off.
 */
export function limitJobs(count: number, signal: AbortSignal | undefined): LimitFunction {
  if (signal) setMaxListeners(0, signal);
  return pLimit(count);
}
