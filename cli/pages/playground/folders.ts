/** Where things lie among the worker's files. The packs of headers are laid out to match. */
export const FOLDERS = {
  package: '/omp-wasm',
  compiler: '/compiler',
  cache: '/cache',
  libraries: '/libraries',
  project: '/lab',
} as const;
