/** Finds a clang and a wasm-ld that the user installed. They still use omp-wasm's sysroot. */
import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../../../runtime-wasm/usage-error.js';
import type { InstalledCompiler } from '../host.js';
import { runProcess } from './run-process.js';
import { TOOLCHAIN_NAMES } from './toolchain-names.js';

/** The oldest clang that the headers of our libc++ support. */
const OLDEST_CLANG = 19;
const PROBE_MILLISECONDS = 20_000;
const EXTENSION = process.platform === 'win32' ? '.exe' : '';

/** Each SDK's variable, and where its installer puts LLVM. */
const SDKS: Partial<Record<string, { variable: string; tools: string[] }>> = {
  'wasi-sdk': { variable: 'WASI_SDK_PATH', tools: ['bin'] },
  emscripten: { variable: 'EMSDK', tools: ['upstream', 'bin'] },
};

/** @param choice The name of an SDK, `system`, or the path of a clang or its folder. */
export async function findInstalledCompiler(
  choice: string,
  cwd: string,
): Promise<InstalledCompiler> {
  const refuse = (why: string): never => {
    throw new UsageError(`the toolchain ${choice} cannot be used: ${why}`);
  };
  const candidates = choice === 'system' ? onSearchPath(refuse) : [inFolder(choice, cwd, refuse)];
  const outcomes: (InstalledCompiler | string)[] = [];
  for (const clang of candidates) {
    const outcome = await probe(clang);
    if (typeof outcome !== 'string') return outcome;
    outcomes.push(outcome);
  }
  return refuse(outcomes[0] as string);
}

const isFile = (file: string): boolean => fs.existsSync(file) && fs.statSync(file).isFile();

function inFolder(choice: string, cwd: string, refuse: (why: string) => never): string {
  const sdk = Object.hasOwn(SDKS, choice) ? SDKS[choice] : undefined;
  const root = path.resolve(
    cwd,
    sdk ? process.env[sdk.variable] || refuse(`set ${sdk.variable} to its folder`) : choice,
  );
  if (!sdk && isFile(root)) return root;
  if (!sdk && !fs.existsSync(root))
    refuse(
      `it is not ${TOOLCHAIN_NAMES.slice(0, -1).join(', ')} or ${TOOLCHAIN_NAMES.at(-1) ?? ''}, and there is no such file or folder`,
    );
  const folders = sdk ? [sdk.tools] : [...Object.values(SDKS).map((each) => each?.tools ?? []), []];
  const places = folders.map((parts) => path.join(root, ...parts, `clang${EXTENSION}`));
  return places.find(isFile) ?? refuse(`there is no ${places[0] ?? ''}`);
}

/** Gives `clang` first, and then names such as `clang-20`, newest first. */
function onSearchPath(refuse: (why: string) => never): string[] {
  const folders = (process.env.PATH ?? '')
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder));
  const rank = (file: string): number => Number(/-(\d+)(\.exe)?$/.exec(file)?.[1] ?? 1000);
  const found = folders.flatMap((folder) =>
    namesIn(folder)
      .filter((name) => /^clang(-\d+)?(\.exe)?$/.test(name))
      .map((name) => path.join(folder, name)),
  );
  return found.length > 0
    ? found.sort((left, right) => rank(right) - rank(left))
    : refuse('there is no clang on PATH');
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

/** Returns the compiler, or the reason why it cannot be used. */
async function probe(clang: string): Promise<InstalledCompiler | string> {
  const ask = async (flag: string): Promise<string> => {
    const signal = AbortSignal.timeout(PROBE_MILLISECONDS);
    return (await runProcess(clang, [flag], { signal })).stdout;
  };
  const [version, targets] = await Promise.all([ask('--version'), ask('--print-targets')]);
  const [description = '', number] = /^.*clang version (\d+).*/m.exec(version) ?? [];
  const major = Number(number);
  if (!number) return `${clang} does not run, or is not clang`;
  if (major < OLDEST_CLANG)
    return `${clang} is clang ${major}, which is too old; ${OLDEST_CLANG} or later is needed`;
  if (!targets.includes('wasm64')) return `${clang} was built without WebAssembly`;
  const linker = [clang, fs.realpathSync(clang)]
    .flatMap((file) =>
      [`wasm-ld-${major}`, 'wasm-ld'].map((name) => path.join(file, '..', name + EXTENSION)),
    )
    .find(isFile);
  return linker
    ? { clang, 'wasm-ld': linker, description, major }
    : `there is no wasm-ld beside ${clang}; install lld`;
}
