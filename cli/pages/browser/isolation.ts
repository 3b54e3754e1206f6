/** Gets the page the shared memory that threads need, or says what is missing. */
import { ISOLATION_HEADERS, SITE_FILES } from '../site/layout.js';

const PATIENCE_MILLISECONDS = 10_000;
/** Set across the reload, so that one that does not help is not repeated. */
const RELOADED = `omp-wasm reloaded ${location.pathname}`;

/** @throws what the user must do, if the page cannot have it. Never settles if the page reloads. */
export async function ensureSharedMemory(): Promise<void> {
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
      'Threads need shared memory, which this frame does not get. Open the page in a tab of its own.',
    );
  const timeout = new Promise<false>((resolve) =>
    setTimeout(resolve, PATIENCE_MILLISECONDS, false),
  );
  if (!hasReloaded && (await Promise.race([installWorker().catch(() => false), timeout]))) {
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
    // Storage is blocked, so a loop of reloads could not be seen.
    return true;
  }
}

async function installWorker(): Promise<boolean> {
  const script = new URL(SITE_FILES.isolation, location.href).href;
  const present = await navigator.serviceWorker.getRegistration();
  // A folder can have only one, and the site's own must not be replaced.
  const isTaken =
    present?.scope === new URL('./', script).href &&
    present.active &&
    present.active.scriptURL !== script;
  if (isTaken) return false;
  const registration = await navigator.serviceWorker.register(script);
  const worker = registration.installing ?? registration.waiting;
  while (worker && !registration.active && worker.state !== 'redundant')
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }));
  return registration.active !== null;
}
