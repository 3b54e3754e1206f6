/** Keeps the playground's page and scripts for use offline, and adds the headers that threads need. */
import { isolated } from '../site/isolated.js';
import { PLAYGROUND_FILES } from '../site/layout.js';
import { openStore, packKey } from './offline-store.js';
import type { SiteListing } from './site-data.js';

declare const self: ServiceWorkerGlobalScope;
/** `writePlayground` puts it before this code, so that a changed site is a changed service worker. */
declare const LISTING: SiteListing;

/** After this long without an answer, the page that was kept is shown. */
const PATIENCE_MILLISECONDS = 3000;

const urlOf = (name: string): string => new URL(name, location.href).href;
const PAGE = urlOf('./');
const SCRIPTS = LISTING.scripts.map(urlOf);

self.addEventListener('install', (event) => {
  event.waitUntil(keepSite().then(() => self.skipWaiting()));
});

self.addEventListener('activate', (event) => {
  event.waitUntil(Promise.all([dropOldFiles().catch(() => {}), self.clients.claim()]));
});

// Other files in the same folder are left alone, as the headers could break them.
self.addEventListener('fetch', (event) => {
  const { request } = event;
  const { origin, pathname } = new URL(request.url);
  const url = origin + pathname;
  if ([PAGE, urlOf(PLAYGROUND_FILES.page)].includes(url))
    event.respondWith(newestPage(request).then(isolated));
  // A newer page may come while this worker is still in charge.
  else if (PLAYGROUND_FILES.scriptPattern.test(url.slice(PAGE.length)))
    event.respondWith(script(url).then(isolated));
});

/** Without a store, it still adds the headers. */
async function keepSite(): Promise<void> {
  const requests = [PAGE, ...SCRIPTS].map((url) => new Request(url, { cache: 'no-cache' }));
  await (await openStore())?.addAll(requests).catch(() => {});
}

async function dropOldFiles(): Promise<void> {
  const store = await openStore();
  const packs = LISTING.packs.map(packKey);
  for (const { url } of (await store?.keys()) ?? []) {
    const isCurrent =
      [PAGE, ...SCRIPTS].includes(url) || packs.some((pack) => url.startsWith(pack));
    if (!isCurrent) await store?.delete(url);
  }
}

async function kept(url: string): Promise<Response | undefined> {
  return (await openStore())?.match(url, { ignoreVary: true });
}

async function newestPage(request: Request): Promise<Response> {
  const [fetching, old] = [fetch(request), await kept(PAGE)];
  if (!old) return fetching;
  const answer = await Promise.race([
    fetching.catch(() => undefined),
    new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS)),
  ]);
  return answer && answer.status < 500 ? answer : old;
}

/** A script is named by its contents, so a kept one is never out of date. */
async function script(url: string): Promise<Response> {
  return (await kept(url)) ?? fetch(url);
}
