import { totalmem } from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { MAX_THREADS } from '../../libomp-shim/settings/settings.js';
import type { SupervisorPlatform } from '../platform.js';
import { noteStartingWorker, tuneEngine } from './v8-flags.js';
import { packageRoot } from './package-root.js';
import { SharedCode } from './shared-code.js';
import { nodeTime } from './time.js';

/** The engine's frames are larger than gcc's, so its stack must be, to recurse as deep. */
const ENGINE_STACK_FACTOR = 4;
const MAX_ENGINE_STACK_MEGABYTES = 1024;

/** A worker takes about 11 MB, and the program needs some memory too. */
const MEMORY_PER_THREAD = 16 << 20;

/** @param wanted The user's own limit, which overrides what the machine's memory suggests. */
export function threadCapacity(wanted: string | undefined): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const fitting = Math.max(Math.floor(memory / MEMORY_PER_THREAD), 1);
  return Math.min(/^[1-9]\d*$/.test(wanted ?? '') ? Number(wanted) : fitting, MAX_THREADS);
}

/** For the workers that start while a program runs, and so all under the same flags. */
let sharedCode: SharedCode | undefined;

export const nodePlatform: SupervisorPlatform = {
  ...nodeTime,
  tuneEngine(isForeign) {
    const restore = tuneEngine(isForeign);
    sharedCode = new SharedCode();
    return () => {
      sharedCode = undefined;
      restore();
    };
  },
  spawn(setup, listener) {
    const onStarted = noteStartingWorker();
    // The script is built outside the runtime, with the plug-ins. It calls `startWorker`.
    const worker = new Worker(path.join(packageRoot, 'dist', 'worker.cjs'), {
      workerData: { ...setup, sharedCode: sharedCode?.buffer },
      // Workers need none of the parent's options, variables or streams, and start faster without them.
      execArgv: [],
      env: {},
      stdout: true,
      stderr: true,
      trackUnmanagedFds: false,
      resourceLimits: {
        stackSizeMb: Math.min(
          (ENGINE_STACK_FACTOR * setup.mainStackBytes) / 2 ** 20,
          MAX_ENGINE_STACK_MEGABYTES,
        ),
        maxYoungGenerationSizeMb: 3,
        maxOldGenerationSizeMb: 256,
      },
    });
    worker.once('message', onStarted).once('exit', onStarted);
    worker.on('message', listener.onMessage).on('error', listener.onError);
    return {
      startThread: (request) => worker.postMessage(request),
      terminate: () => worker.terminate(),
    };
  },
};
