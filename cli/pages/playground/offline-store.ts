/** Where a browser keeps a site's files. The worker and the service worker, in one folder, agree on it. */

export const storeName = (): string => `omp-wasm ${new URL('./', location.href).pathname}`;

/** The same for every site on a host, so that a course's labs download the compiler once. */
export const packKey = (file: string): string => new URL(`/.omp-wasm/${file}`, location.href).href;

/** Undefined where the browser keeps nothing, as in some private windows. */
export async function openStore(): Promise<Cache | undefined> {
  try {
    return await caches.open(storeName());
  } catch {
    return undefined;
  }
}
