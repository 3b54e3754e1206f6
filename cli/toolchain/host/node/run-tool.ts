/** Runs clang, lld and the other tools as processes: those of Zig's package, or the user's. */
import { setMaxListeners } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { ToolchainError } from '../../toolchain-error.js';
import type { Compiler, Tool, ToolOptions, ToolResult } from '../host.js';
import { runProcess } from './run-process.js';

const MAX_WATCHED_KILOBYTES = 2 << 20;

const require = createRequire(import.meta.url);

// This machine's C headers must never reach a wasm build.
const HOST_SEARCH_PATHS = {
  CPATH: undefined,
  C_INCLUDE_PATH: undefined,
  CPLUS_INCLUDE_PATH: undefined,
};

export async function runTool(
  tool: Tool,
  args: readonly string[],
  { compiler, cwd, input, signal, limitsMemory }: ToolOptions,
  zigLibrary: string,
): Promise<ToolResult> {
  const [file = '', ...leading] = commandFor(tool, compiler);
  // Many tools listen to one signal. Node would take more than ten for a leak, and print a warning.
  if (signal) setMaxListeners(0, signal);
  const result = await runProcess(file, [...leading, ...args], {
    cwd,
    input,
    signal,
    env: { ...HOST_SEARCH_PATHS, ZIG_LIB_DIR: zigLibrary, PWD: cwd },
    isTooLarge: limitsMemory ? isTooLarge : undefined,
  });
  signal?.throwIfAborted();
  if (result.failure) throw new ToolchainError(`${tool} ${result.failure}`);
  // On Windows the tools end their lines with CRLF.
  const stderr = result.stderr.replaceAll('\r\n', '\n');
  return { succeeded: result.exitCode === 0, stdout: result.stdout, stderr };
}

/** Only Linux has a cheap way to read a process's size. Elsewhere only the time limit applies. */
async function isTooLarge(pid: number): Promise<boolean> {
  const status = await fs.promises.readFile(`/proc/${pid}/status`, 'utf8').catch(() => '');
  return Number(/VmRSS:\s*(\d+)/.exec(status)?.[1]) > MAX_WATCHED_KILOBYTES;
}

function commandFor(tool: Tool, compiler: Compiler | undefined): string[] {
  // wasi-sdk's configuration file would select wasi-sdk's sysroot.
  if (compiler && tool === 'clang') return [compiler.clang, '--no-default-config'];
  return compiler && tool === 'wasm-ld' ? [compiler[tool]] : [zigExecutable(), tool];
}

function zigExecutable(): string {
  const name = `@zigc/${process.platform}-${process.arch}`;
  try {
    const folder = path.dirname(require.resolve(`${name}/package.json`));
    return path.join(folder, 'bin', process.platform === 'win32' ? 'zig.exe' : 'zig');
  } catch {
    throw new ToolchainError(
      `the compiler package ${name} is not installed. It exists for Linux, macOS and Windows on ` +
        'x64 and arm64; install again without --omit=optional',
    );
  }
}
