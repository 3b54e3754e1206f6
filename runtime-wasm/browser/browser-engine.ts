/** Runs modules on Web Workers. */
import type { Engine } from '../engine.js';
import type { FileSystem } from '../wasi/file-system.js';
import { browserPlatform } from './platform.js';
import { MAX_BROWSER_THREADS } from './protocol.js';
import type { SpareWorkers } from './spare-workers.js';
import { compileWarm } from './warm-up.js';

/**
 * @param spares They outlast an engine, which may be made for each job.
 * @param openFolder Gives a program its working folder. A page has no others.
 */
export function browserEngine(spares: SpareWorkers, openFolder: () => FileSystem): Engine {
  const processors = (): number => navigator.hardwareConcurrency || 1;
  spares.fill();
  return {
    compile: compileWarm,
    processors,
    usableCores: processors,
    openFolders: () => Promise.resolve(openFolder()),
    async loadPlatform() {
      await spares.settle();
      return { platform: browserPlatform(spares), threadCapacity: MAX_BROWSER_THREADS };
    },
  };
}
