/** Runs modules on Web Workers. */
import type { Engine } from '../engine.js';
import type { FileSystem } from '../wasi/file-system.js';
import { browserPlatform } from './platform.js';
import { MAX_BROWSER_THREADS } from './protocol.js';

/**
 * @param threadUrl The script that each thread's worker runs.
 * @param openFolder Gives a program its working folder. A page has no others.
 */
export function browserEngine(threadUrl: string, openFolder: () => FileSystem): Engine {
  const processors = (): number => navigator.hardwareConcurrency || 1;
  const loaded = { platform: browserPlatform(threadUrl), threadCapacity: MAX_BROWSER_THREADS };
  return {
    compile: (bytes) => WebAssembly.compile(bytes as BufferSource),
    processors,
    usableCores: processors,
    openFolders: () => Promise.resolve(openFolder()),
    loadPlatform: () => Promise.resolve(loaded),
  };
}
