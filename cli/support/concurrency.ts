import { setMaxListeners } from 'node:events';
import pLimit, { type LimitFunction } from 'p-limit';

/** A limit for jobs that each listen to one signal. Node would take more than ten for a leak, and say so. */
export function limitJobs(count: number, signal: AbortSignal | undefined): LimitFunction {
  if (signal) setMaxListeners(0, signal);
  return pLimit(count);
}
