import type { SupervisorPlatform, WorkerHandle, WorkerListener } from '../platform.js';
import type { WorkerSetup } from '../protocol.js';
import { noteOldMemory, reserveMemory } from './memories.js';
import type { SpareWorkers } from './spare-workers.js';
import { type FromThreadWorker, Stage, type ToThreadWorker } from './thread-protocol.js';
import { browserTime } from './time.js';

/**
 * A browser that is short of threads or memory may leave a worker unstarted, and say nothing. The
 * seconds are counted one by one, so that those in which this thread was busy count as one.
 */
const START_SECONDS = 20;

export function browserPlatform(spares: SpareWorkers): SupervisorPlatform {
  return {
    ...browserTime(performance.timeOrigin),
    hasFixedStack: true,
    reserveMemory,
    // A page cannot set the engine's flags.
    tuneEngine: () => () => {},
    spawn: (setup, listener) => spawn(spares, setup, listener),
  };
}

function spawn(spares: SpareWorkers, setup: WorkerSetup, listener: WorkerListener): WorkerHandle {
  const worker = spares.take();
  const stage = new Int32Array(new SharedArrayBuffer(4));
  const post = (message: ToThreadWorker): void => worker.port.postMessage(message);
  let isHealthy = true;
  let waited = 0;
  const fail = (message: string): void => {
    isHealthy = false;
    listener.onError(new Error(message));
  };
  const startTimer = setInterval(() => {
    if (++waited === START_SECONDS)
      fail('the browser did not start a thread; use fewer threads, or close other tabs');
  }, 1000);

  worker.port.onmessage = ({ data }: MessageEvent<FromThreadWorker>) => {
    clearInterval(startTimer);
    if (data.kind !== 'released') listener.onMessage(data);
  };
  worker.port.onmessageerror = () => fail("the browser lost a thread's message");
  worker.onError = fail;
  post({ kind: 'set-up', setup, stage, timeOrigin: performance.timeOrigin });
  return {
    startThread: (request) => post({ kind: 'start', request }),
    terminate() {
      if (Atomics.compareExchange(stage, 0, Stage.running, Stage.over) === Stage.running) {
        clearInterval(startTimer);
        noteOldMemory(setup.memory);
        if (isHealthy) spares.takeBack(worker, stage);
        else worker.terminate();
      }
      return Promise.resolve();
    },
  };
}
