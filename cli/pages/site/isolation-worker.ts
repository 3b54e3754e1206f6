/** A service worker that adds the isolation headers, for a host that does not send them. */
import { ISOLATION_HEADERS, SITE_FILES } from './layout.js';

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

function isolated(response: Response): Response {
  // A redirect is opaque, and cannot be copied.
  if (response.status === 0) return response;
  const { body, status, statusText } = response;
  const headers = new Headers(response.headers);
  for (const [name, value] of Object.entries(ISOLATION_HEADERS)) headers.set(name, value);
  return new Response(body, { status, statusText, headers });
}
