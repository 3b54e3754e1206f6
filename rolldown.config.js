import fs from 'node:fs';
import path from 'node:path';
import { defineConfig } from 'rolldown';

/** Most commands need these, and Node takes longer over their many files than clang over a lab. */
const BUNDLED = ['devalue', 'env-paths', 'p-limit', 'signal-exit', 'yaml', 'yauzl', 'zod'];

/** Each is built into dist/bundle, and started by a launcher of the same name in dist. */
const LAUNCHED = {
  main: 'cli/commands/main.ts',
  cc: 'cli/commands/cc/cc.ts',
  cxx: 'cli/commands/cc/cxx.ts',
  ar: 'cli/commands/cc/ar.ts',
  emulator: 'cli/commands/cc/emulator.ts',
  judge: 'cli/grading/judging/judge-process.ts',
};

const common = {
  platform: 'node',
  external: (id, importer = '') =>
    /^[^./](?!:[/\\])/.test(id) &&
    !BUNDLED.includes(id) &&
    (id.startsWith('node:') || !importer.includes('node_modules')),
};

/** Node starts CommonJS faster than modules. */
const commonJs = { format: 'cjs', strict: true, comments: false };

const bundledLicences = (fileName) => ({
  name: 'bundled-licences',
  generateBundle() {
    const folders = [...this.getModuleIds()].flatMap(
      (id) => /.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/.exec(id)?.[0] ?? [],
    );
    const texts = [...new Set(folders)].sort().map((folder) => {
      const file = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
      return `# ${path.basename(folder)}\n\n${fs.readFileSync(path.join(folder, file), 'utf8')}`;
    });
    this.emitFile({ type: 'asset', fileName, source: texts.join('\n') });
  },
});

const launchers = {
  name: 'launchers',
  writeBundle({ file }) {
    // npm does this for an installed package, but CMake also calls them in a clone.
    fs.chmodSync(file, 0o755);
    for (const name of [...Object.keys(LAUNCHED), 'worker'].map((name) => `dist/${name}.cjs`))
      if (path.resolve(name) !== path.resolve(file)) fs.copyFileSync(file, name);
  },
};

/** Code that the launcher runs cannot use `import()`, so a file that Node loads does that for it. */
const importThroughNode = {
  name: 'import-through-node',
  renderChunk: (code, { fileName }) =>
    fileName.startsWith('bundle/')
      ? code.replace(/(?<![\w.$])import\((?=")/g, 'require("../import.cjs")(')
      : null,
  generateBundle() {
    const source = 'module.exports = (name) => import(name);\n';
    this.emitFile({ type: 'asset', fileName: 'import.cjs', source });
  },
};

/** The scripts that reports carry inside them. Each keeps the licences of its libraries beside it. */
const PAGES = fs
  .readdirSync('cli/pages/browser')
  .filter((file) => file.endsWith('-page.ts'))
  .map((file) => ({
    platform: 'browser',
    input: `cli/pages/browser/${file}`,
    plugins: [bundledLicences(`${path.parse(file).name}.LICENSES.txt`)],
    output: { format: 'iife', minify: true, dir: 'dist/pages' },
  }));

/** The workers that `build --web` and `playground` put beside their pages. */
const WEB_WORKERS = [
  'runtime-wasm/browser/supervisor-worker.ts',
  'cli/pages/site/isolation-worker.ts',
  'cli/pages/playground/service-worker.ts',
].map((input) => ({
  platform: 'browser',
  input,
  output: { format: 'iife', minify: true, codeSplitting: false, dir: 'dist/pages' },
}));

/** A thread's worker serves many runs. For each it evaluates its script again, to reset every module. */
const THREAD_WORKER = {
  platform: 'browser',
  input: 'cli/pages/site/thread-worker.ts',
  output: {
    format: 'iife',
    minify: true,
    codeSplitting: false,
    dir: 'dist/pages',
    postBanner: '(function evaluateScript() {',
    postFooter: '})();',
  },
};

/** The toolchain and the analyses, for the playground. They use Node's `Buffer`, which a package supplies. */
const JOB_WORKER = {
  platform: 'browser',
  input: 'cli/pages/playground/worker/job-worker.ts',
  transform: { inject: { Buffer: ['buffer', 'Buffer'] } },
  plugins: [bundledLicences('job-worker.LICENSES.txt')],
  output: { format: 'iife', minify: true, codeSplitting: false, dir: 'dist/pages' },
};

export default defineConfig([
  {
    ...common,
    input: {
      ...LAUNCHED,
      index: 'cli/index.ts',
      'build-sysroot': 'scripts/build-sysroot.ts',
      'write-code-cache': 'scripts/bundle/write-code-cache.ts',
      bench: 'scripts/bench/main.ts',
    },
    plugins: [bundledLicences('LICENSES.txt'), importThroughNode],
    output: {
      ...commonJs,
      dir: 'dist',
      cleanDir: true,
      entryFileNames: ({ name }) => (name in LAUNCHED ? 'bundle/[name].cjs' : '[name].cjs'),
      chunkFileNames: 'bundle/[name].cjs',
    },
  },
  // Every thread loads this, so it is one file.
  {
    ...common,
    input: 'cli/harness/node-worker.ts',
    output: { ...commonJs, file: 'dist/bundle/worker.cjs' },
  },
  {
    ...common,
    input: 'cli/toolchain/host/node/llvm-worker.ts',
    output: { ...commonJs, file: 'dist/bundle/llvm-worker.cjs' },
  },
  {
    ...common,
    input: 'scripts/bundle/launcher.ts',
    plugins: [launchers],
    output: { ...commonJs, file: 'dist/main.cjs' },
  },
  ...PAGES,
  ...WEB_WORKERS,
  THREAD_WORKER,
  JOB_WORKER,
]);
