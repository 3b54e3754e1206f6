/** A service worker that adds the isolation headers, for a host that does not send them. */
import { isolated } from './isolated.js';
import { SITE_FILES } from './layout.js';

declare const self: ServiceWorkerGlobalScope;

/** The headers could break other pages in the same folder, so those are left alone. */
const SITE_URLS = ['./', ...Object.values(SITE_FILES)].map(
  (name) => new URL(name, self.location.href).href,
);

self.addEventListener('install', () => void self.skipWaiting());

self.addEventListener('fetch', (event) => {
  const { origin, pathname } = new URL(event.request.url);
  if (SITE_URLS.includes(origin + pathname)) event.respondWith(fetch(event.request).then(isolated));
});
