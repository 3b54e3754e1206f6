/** Checks that this machine has what omp-wasm needs, and builds and runs a small test program. */
import fs from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { usableCores } from '../../runtime-wasm/node/cores.js';
import { packageRoot } from '../../runtime-wasm/node/package-root.js';
import { compileProgram } from '../../runtime-wasm/run.js';
import { formatBytes } from '../support/quantities.js';
import { describeFailure } from './failures.js';
import { localConfig } from './local-config.js';
import { record } from './recording.js';
import { build, type BuildOptions } from '../toolchain/build.js';
import { BuildError } from '../toolchain/build-error.js';
import { cacheFolder, cacheRoot } from '../toolchain/cache/cache.js';
import { cacheBytes, cacheLimit } from '../toolchain/cache/eviction.js';
import { ensureSysroot } from '../toolchain/sysroot/sysroot.js';
import { host } from '../toolchain/host/host.js';

export interface DoctorResult {
  subject: string;
  isOk: boolean;
  text: string;
}

type Options = Pick<BuildOptions, 'toolchain' | 'signal' | 'onProgress'>;

const OLDEST_NODE = { major: 20, minor: 19 };
const TEST_SECONDS = 30;

/** Each thread waits for the other, so it ends only if both really run. */
const TEST_PROGRAM = `#include <stdio.h>
int main(void) {
  int arrived = 0;
#pragma omp parallel num_threads(2)
  {
#pragma omp atomic
    arrived++;
#pragma omp barrier
  }
  printf("%d", arrived);
}
`;

const CHECKS: Record<string, (options: Options) => string | Promise<string>> = {
  Node() {
    const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
    if (major < OLDEST_NODE.major || (major === OLDEST_NODE.major && minor < OLDEST_NODE.minor))
      throw new Error(
        `${process.version} is too old; install ${OLDEST_NODE.major}.${OLDEST_NODE.minor} or later`,
      );
    return `${process.version} on ${process.platform} ${process.arch}`;
  },
  async Compiler({ toolchain, signal }) {
    const compiler = await host.findCompiler(toolchain, '.', signal);
    const { stdout } = await host.runTool('clang', ['--version'], { compiler, signal });
    const version = stdout.split(/\r?\n/)[0] ?? '';
    if (!compiler) return `${version}, from npm`;
    return 'module' in compiler
      ? `${version.replace(/ \(.*/, '')}, as WebAssembly, at ${compiler.module}`
      : `${version}, at ${compiler.clang}`;
  },
  Cache() {
    cacheFolder('scratch');
    return `${formatBytes(cacheBytes())} of ${formatBytes(cacheLimit())} in ${cacheRoot()}`;
  },
  async Sysroot(options) {
    const [archive = ''] = await ensureSysroot({ cxx: false, stubs: false }, options);
    return path.resolve(archive, '..', '..') === packageRoot
      ? 'came with the package'
      : 'built, in the cache';
  },
  Cores: () => `${+usableCores().toFixed(2)} usable, of ${availableParallelism()}`,
  async Threads(options) {
    const cwd = fs.mkdtempSync(path.join(cacheFolder('scratch'), 'doctor-'));
    try {
      fs.writeFileSync(path.join(cwd, 'trial.c'), TEST_PROGRAM);
      const { module } = await build({ ...options, sources: ['trial.c'], cwd });
      const config = localConfig({ cwd, signal: options.signal }, TEST_SECONDS);
      const run = await record(await compileProgram(module, 'the trial'), config, {
        threads: 2,
      });
      const arrived = run.writes.map(({ text }) => text).join('');
      if (arrived !== '2')
        throw new Error(describeFailure(run, config) ?? `${arrived} of 2 threads ran`);
      return 'a program was built, and ran on 2 threads';
    } finally {
      fs.rmSync(cwd, { recursive: true, force: true, maxRetries: 3 });
    }
  },
};

export async function doctor(options: Options): Promise<DoctorResult[]> {
  const results: DoctorResult[] = [];
  for (const [subject, check] of Object.entries(CHECKS)) {
    try {
      results.push({ subject, isOk: true, text: await check(options) });
    } catch (error) {
      options.signal?.throwIfAborted();
      const text =
        error instanceof BuildError
          ? stripVTControlCharacters(error.diagnostics)
          : (error as Error).message;
      results.push({ subject, isOk: false, text });
    }
  }
  return results;
}
