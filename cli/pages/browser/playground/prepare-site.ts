import { PLAYGROUND_FILES } from '../../site/layout.js';
import { ensureSharedMemory, installWorker } from '../isolation.js';

/**
 * Gets shared memory, which may reload the page once, and has the site kept for use offline.
 * @throws an Error that tells the user what to do, if threads cannot work here.
 */
export async function prepareSite(): Promise<void> {
  await ensureSharedMemory(PLAYGROUND_FILES.service);
  // Where the host sends the headers, the page works without a service worker, though only online.
  installWorker(PLAYGROUND_FILES.service).catch(() => {});
}
