import { parentPort, workerData } from 'node:worker_threads';
import type { WorkerPlatform } from '../platform.js';
import type { Plugin } from '../plugin.js';
import type { StartRequest, WorkerSetup } from '../protocol.js';
import { WorkerThread } from '../thread/worker.js';
import { nodeTime } from './time.js';
import { systemYield } from './yield.js';

/** Call at the start of each of Node's worker threads. */
export function startWorker(plugins: readonly Plugin[]): void {
  const setup = workerData as WorkerSetup;
  const platform: WorkerPlatform = {
    ...nodeTime,
    yieldProcessor: systemYield(setup.memory),
    post: (message) => parentPort?.postMessage(message),
    peakMemoryBytes: () => process.resourceUsage().maxRSS * 1024,
  };
  const thread = new WorkerThread(setup, platform, plugins);

  parentPort?.on('message', (request: StartRequest) => thread.run(request));
}
