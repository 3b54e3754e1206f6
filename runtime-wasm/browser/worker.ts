/** A Web Worker that runs threads, for one run after another. */
import type { WorkerPlatform } from '../platform.js';
import type { Plugin } from '../plugin.js';
import { WorkerThread } from '../thread/worker.js';
import { interruptWaits } from './interruptible-waits.js';
import { freeOldMemories, noteOldMemory } from './memories.js';
import {
  type FromThreadWorker,
  type SetupMessage,
  Stage,
  type ToThreadWorker,
} from './thread-protocol.js';
import { browserTime } from './time.js';

/** The port outlasts an evaluation of the script. */
declare const self: DedicatedWorkerGlobalScope & { supervisor?: MessagePort };

/**
 * Call at the start of the worker's script.
 * @param evaluateScript Runs that script again. The shim's modules then have nothing of the last run.
 */
export function startWorker(plugins: readonly Plugin[], evaluateScript: () => void): void {
  const awaitRun = (port: MessagePort): void => {
    port.onmessage = ({ data }: MessageEvent<ToThreadWorker>) => {
      if (data.kind === 'set-up') serve(port, data, plugins, evaluateScript);
    };
    port.onmessageerror = () => {
      throw new Error('the browser could not give a thread its memory; close other tabs');
    };
  };
  const { supervisor } = self;
  if (!supervisor) {
    self.onmessage = ({ data }: MessageEvent<MessagePort>) => {
      self.onmessage = null;
      awaitRun((self.supervisor = data));
    };
    return;
  }
  awaitRun(supervisor);
  // Only code of this new evaluation is free of the last run's memory.
  void freeOldMemories().then((isReusable) =>
    supervisor.postMessage({ kind: 'released', isReusable } satisfies FromThreadWorker),
  );
}

function serve(
  port: MessagePort,
  { setup, timeOrigin, stage }: SetupMessage,
  plugins: readonly Plugin[],
  evaluateScript: () => void,
): void {
  const isOver = (): boolean => Atomics.load(stage, 0) !== Stage.running;
  const { isInterruption, uninstall } = interruptWaits(isOver);
  const platform: WorkerPlatform = {
    ...browserTime(timeOrigin),
    yieldProcessor: () => {},
    cannotYield: true,
    post: (message) => port.postMessage(message),
    // The memory never shrinks.
    peakMemoryBytes: () => setup.memory.buffer.byteLength,
    isEndOfRun: isInterruption,
  };
  const thread = new WorkerThread(setup, platform, plugins);
  port.onmessage = ({ data }: MessageEvent<ToThreadWorker>) => {
    if (data.kind === 'release') {
      Atomics.store(stage, 0, Stage.left);
      uninstall();
      noteOldMemory(setup.memory);
      evaluateScript();
      return;
    }
    try {
      if (data.kind === 'start' && !isOver()) thread.run(data.request);
    } catch (error) {
      if (!isInterruption(error)) throw error;
    }
  };
}
