import type { WorkerPlatform } from '../platform.js';
import type { Plugin } from '../plugin.js';
import type { StartRequest } from '../protocol.js';
import { WorkerThread } from '../thread/worker.js';
import type { SetupMessage } from './platform.js';
import { browserTime } from './time.js';

declare const self: DedicatedWorkerGlobalScope;

/** Call at the start of each Web Worker that runs a program's threads. */
export function startWorker(plugins: readonly Plugin[]): void {
  self.onmessage = ({ data: { setup, timeOrigin } }: MessageEvent<SetupMessage>) => {
    const platform: WorkerPlatform = {
      ...browserTime(timeOrigin),
      yieldProcessor: () => {},
      post: (message) => self.postMessage(message),
      // The memory never shrinks.
      peakMemoryBytes: () => setup.memory.buffer.byteLength,
    };
    const thread = new WorkerThread(setup, platform, plugins);
    self.onmessage = ({ data }: MessageEvent<StartRequest>) => thread.run(data);
  };
}
