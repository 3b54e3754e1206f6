/** Runs clang, lld and the other tools as processes: those of Zig's package, or the user's. */
import { setMaxListeners } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { execa } from 'execa';
import { ToolchainError } from '../../toolchain-error.js';
import type { Compiler, Tool, ToolOptions, ToolResult } from '../host.js';

const WATCH_MILLISECONDS = 100;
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
  const child = execa(file, [...leading, ...args], {
    cwd,
    input: input ?? '',
    cancelSignal: signal,
    env: { ...HOST_SEARCH_PATHS, ZIG_LIB_DIR: zigLibrary, PWD: cwd },
    reject: false,
    stripFinalNewline: false,
    maxBuffer: 2 ** 29,
  });
  const watch = limitsMemory
    ? setInterval(() => endIfTooLarge(child), WATCH_MILLISECONDS)
    : undefined;
  const result = await child.finally(() => clearInterval(watch));
  signal?.throwIfAborted();
  if (result.exitCode === undefined) {
    const cause = result.signal
      ? `was ended by ${result.signal}`
      : `failed: ${result.originalMessage ?? ''}`;
    throw new ToolchainError(`${tool} ${cause}`);
  }
  // On Windows the tools end their lines with CRLF.
  const stderr = result.stderr.replaceAll('\r\n', '\n');
  return { succeeded: result.exitCode === 0, stdout: result.stdout, stderr };
}

/** Only Linux has a cheap way to read a process's size. Elsewhere only the time limit applies. */
function endIfTooLarge(child: { pid?: number; kill: (signal: 'SIGKILL') => unknown }): void {
  fs.readFile(`/proc/${child.pid ?? 0}/status`, 'utf8', (error, status) => {
    if (!error && Number(/VmRSS:\s*(\d+)/.exec(status)?.[1]) > MAX_WATCHED_KILOBYTES)
      child.kill('SIGKILL');
  });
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
