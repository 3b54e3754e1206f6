import type { SupervisorPlatform } from '../platform.js';
import type { WorkerMessage, WorkerSetup } from '../protocol.js';
import { browserTime } from './time.js';

/** The first message to a thread's worker. Each later one is a `StartRequest`. */
export interface SetupMessage {
  setup: WorkerSetup;
  timeOrigin: number;
}

export function browserPlatform(threadUrl: string): SupervisorPlatform {
  const { timeOrigin } = performance;
  return {
    ...browserTime(timeOrigin),
    // A page cannot set the engine's flags.
    tuneEngine: () => () => {},
    spawn(setup, listener) {
      const worker = new Worker(threadUrl);
      worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => listener.onMessage(data);
      worker.onerror = (event) => {
        event.preventDefault();
        listener.onError(new Error(event.message || `${threadUrl} cannot be loaded`));
      };
      worker.postMessage({ setup, timeOrigin } satisfies SetupMessage);
      return {
        startThread: (request) => worker.postMessage(request),
        terminate() {
          worker.terminate();
          return Promise.resolve();
        },
      };
    },
  };
}
