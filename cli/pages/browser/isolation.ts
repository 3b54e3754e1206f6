/** Makes the page cross-origin isolated, which shared memory needs, or says what is missing. */
import { ISOLATION_HEADERS, PLAYGROUND_FILES, SITE_FILES } from '../site/layout.js';

const OUR_WORKERS = [SITE_FILES.isolation, PLAYGROUND_FILES.service];
const TIMEOUT_MILLISECONDS = 10_000;
/** A session storage key that is set before a reload, so that the page never reloads in a loop. */
const RELOADED = `omp-wasm reloaded ${location.pathname}`;

/** @throws an Error that tells the user what to do. The promise never settles if the page reloads. */
export async function ensureSharedMemory(service: string = SITE_FILES.isolation): Promise<void> {
  if (location.protocol === 'file:')
    throw new Error(
      'Browsers run no threads for a page that is opened as a file. Run "omp-wasm serve FOLDER" on this page\'s folder, and open the address that it prints.',
    );
  if (!isSecureContext)
    throw new Error(
      'Threads need shared memory, which browsers give only to pages from https:// or localhost. Open this page over HTTPS, or use "omp-wasm serve".',
    );
  const hasReloaded = takeReloadMark();
  if (crossOriginIsolated) return;
  if (window.top !== window)
    throw new Error(
      'Threads need shared memory, which this frame does not get. Open the page in a separate tab.',
    );
  const timeout = new Promise<false>((resolve) => setTimeout(resolve, TIMEOUT_MILLISECONDS, false));
  if (!hasReloaded && (await Promise.race([installWorker(service).catch(() => false), timeout]))) {
    sessionStorage.setItem(RELOADED, 'yes');
    location.reload();
    await new Promise(() => {});
  }
  const headers = Object.entries(ISOLATION_HEADERS).map(([name, value]) => `"${name}: ${value}"`);
  throw new Error(
    `Threads need shared memory, and for that the host must send the headers ${headers.join(' and ')}. It does not, and a service worker could not add them. Set them on the host, or use "omp-wasm serve".`,
  );
}

function takeReloadMark(): boolean {
  try {
    const mark = sessionStorage.getItem(RELOADED);
    sessionStorage.removeItem(RELOADED);
    return mark !== null;
  } catch {
    // Storage is blocked, so a reload loop could not be detected. Do not reload.
    return true;
  }
}

/** Returns whether the service worker is active. */
export async function installWorker(service: string): Promise<boolean> {
  const script = new URL(service, location.href).href;
  const present = await navigator.serviceWorker.getRegistration();
  // A folder can have only one service worker, and one that the site already has must stay.
  const isTaken =
    present?.scope === new URL('./', script).href &&
    present.active &&
    !OUR_WORKERS.some((name) => present.active?.scriptURL === new URL(name, script).href);
  if (isTaken) return false;
  const registration = await navigator.serviceWorker.register(script);
  const worker = registration.installing ?? registration.waiting;
  while (worker && !registration.active && worker.state !== 'redundant')
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }));
  return registration.active !== null;
}
