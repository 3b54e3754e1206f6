/** Imports go down this list only, and form no cycle. docs/internals.md says what each folder is for. */
const LAYERS = [
  'cli/(commands/|index\\.ts)',
  'cli/pages/',
  'cli/grading/',
  'cli/analysis/',
  'cli/harness/',
  'cli/toolchain/',
  'cli/support/',
  'mpi/',
  'runtime-wasm/',
  'libomp-shim/',
];

/** The toolchain must run in a browser too, and these are the packages that do. */
const PORTABLE_TOOLCHAIN = { path: '^cli/toolchain/', pathNot: '^cli/toolchain/host/node/' };
const PORTABLE_PACKAGES = 'node_modules/(jschardet|leven|p-limit)/';

/** What the playground's worker runs. Imports of types count too. */
const PLAYGROUND_WORKER = {
  path: '^cli/(pages/playground/worker/|grading/published/judge-published\\.ts)',
};
/** The worker has the package `buffer` in place of Node's. */
const NODE_MODULES = require('node:module').builtinModules.filter((name) => name !== 'buffer');

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    ...LAYERS.slice(1).map((layer, index) =>
      forbid(
        'upward-import',
        { path: `^${layer}` },
        { path: `^(${LAYERS.slice(0, index + 1).join('|')})` },
      ),
    ),
    forbid('cycle', {}, { circular: true }),
    forbid('file-outside-the-layout', {}, { path: '^cli/', pathNot: `^(${LAYERS.join('|')})` }),
    forbid(
      'analysis-imports-another',
      { path: '^cli/analysis/([^/]+)/' },
      { path: '^cli/analysis/', pathNot: '^cli/analysis/$1/' },
    ),
    forbid('node-in-the-shim', { path: '^libomp-shim/' }, { dependencyTypes: ['core'] }),
    forbid(
      'node-in-the-browser',
      { path: '^(runtime-wasm|cli/pages)/browser/' },
      { path: '^runtime-wasm/node/' },
    ),
    forbid('node-in-the-toolchain', PORTABLE_TOOLCHAIN, { reachable: true, path: '/node/' }),
    forbid('node-module-in-the-toolchain', PORTABLE_TOOLCHAIN, {
      reachable: true,
      pathNot: `^(${LAYERS.join('|')})|${PORTABLE_PACKAGES}`,
    }),
    forbid('node-in-the-playground', PLAYGROUND_WORKER, { reachable: true, path: '/node/' }),
    forbid('node-module-in-the-playground', PLAYGROUND_WORKER, {
      reachable: true,
      path: `^(node:.*|${NODE_MODULES.join('|')})$`,
    }),
    forbid('unresolved-import', {}, { couldNotResolve: true, path: '^\\.' }),
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: 'node_modules', moduleSystems: ['es6'] },
};
