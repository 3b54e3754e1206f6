import fs from 'node:fs';
import path from 'node:path';
import { defineConfig } from 'rolldown';

/** Every build needs these, and Node takes longer over their many files than clang over a lab. */
const BUNDLED = ['env-paths', 'execa', 'p-limit'];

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

/** npm does this for an installed package, but CMake also calls them in a clone. */
const executableCommands = {
  name: 'executable-commands',
  writeBundle({ dir }, bundle) {
    for (const { fileName, code } of Object.values(bundle))
      if (code?.startsWith('#!')) fs.chmodSync(path.join(dir, fileName), 0o755);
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

/** The workers that `build --web` puts beside its page. */
const WEB_WORKERS = [
  'runtime-wasm/browser/supervisor-worker.ts',
  'cli/pages/site/thread-worker.ts',
  'cli/pages/site/isolation-worker.ts',
].map((input) => ({
  platform: 'browser',
  input,
  output: { format: 'iife', minify: true, codeSplitting: false, dir: 'dist/pages' },
}));

export default defineConfig([
  {
    ...common,
    input: {
      main: 'cli/commands/main.ts',
      index: 'cli/index.ts',
      cc: 'cli/commands/cc/cc.ts',
      cxx: 'cli/commands/cc/cxx.ts',
      ar: 'cli/commands/cc/ar.ts',
      emulator: 'cli/commands/cc/emulator.ts',
      judge: 'cli/grading/judging/judge-process.ts',
      'build-sysroot': 'scripts/build-sysroot.ts',
      bench: 'scripts/bench/main.ts',
    },
    plugins: [bundledLicences('LICENSES.txt'), executableCommands],
    output: {
      ...commonJs,
      dir: 'dist',
      cleanDir: true,
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name].cjs',
    },
  },
  // Every thread loads this, so it is one file.
  {
    ...common,
    input: 'cli/harness/node-worker.ts',
    output: { ...commonJs, file: 'dist/worker.cjs' },
  },
  ...PAGES,
  ...WEB_WORKERS,
]);
