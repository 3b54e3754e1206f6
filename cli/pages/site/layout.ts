/** The file names and headers that the page, its service worker, `writeSite` and the server share. */
export const SITE_FILES = {
  page: 'index.html',
  module: 'program.wasm',
  script: 'run-page.js',
  supervisor: 'supervisor-worker.js',
  thread: 'thread-worker.js',
  isolation: 'isolation-worker.js',
} as const;

/** The playground's. Its scripts and packs are named by their contents. */
export const PLAYGROUND_FILES = {
  page: SITE_FILES.page,
  scriptPattern: /^(playground-page|job-worker|thread-worker)-[\da-f]+\.js$/,
  service: 'service-worker.js',
  licences: 'licences.txt',
} as const;

/** Browsers give shared memory only to a page that came with these. */
export const ISOLATION_HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
} as const;
