/** Runs clang, lld and the other tools as processes, from Zig's package or the user's; or else as WebAssembly. */
import fs from 'node:fs';
import { allowManyListeners } from '../../../../runtime-wasm/common/listeners.js';
import { ToolchainError } from '../../toolchain-error.js';
import type { InstalledCompiler, Tool, ToolOptions, ToolResult, WasmCompiler } from '../host.js';
import { NATIVE_PACKAGE, zigExecutable } from './native-tools.js';
import { runProcess } from './run-process.js';

const MAX_WATCHED_KILOBYTES = 2 << 20;

// This machine's C headers must never reach a wasm build.
const HOST_SEARCH_PATHS = {
  CPATH: undefined,
  C_INCLUDE_PATH: undefined,
  CPLUS_INCLUDE_PATH: undefined,
};

export async function runTool(
  tool: Tool,
  args: readonly string[],
  options: ToolOptions,
  zigLibrary: string,
): Promise<ToolResult> {
  const { compiler, cwd, input, signal, limitsMemory } = options;
  // Many tools listen to one signal.
  if (signal) allowManyListeners(signal);
  if (compiler && 'module' in compiler) return runAsWasm(tool, args, options, compiler);
  const [file, ...leading] = commandFor(tool, compiler) ?? [];
  if (!file) return runAsWasm(tool, args, options);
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

/** Undefined if it needs Zig's package, and that is missing. */
function commandFor(tool: Tool, compiler: InstalledCompiler | undefined): string[] | undefined {
  // wasi-sdk's configuration file would select wasi-sdk's sysroot.
  if (compiler && tool === 'clang') return [compiler.clang, '--no-default-config'];
  if (compiler && tool === 'wasm-ld') return [compiler[tool]];
  const zig = zigExecutable();
  return zig ? [zig, tool] : undefined;
}

async function runAsWasm(
  tool: Tool,
  args: readonly string[],
  options: ToolOptions,
  chosen?: WasmCompiler,
): Promise<ToolResult> {
  if (tool === 'build-obj')
    throw new ToolchainError(
      `the C library is not built, and building it needs the package ${NATIVE_PACKAGE}, which ` +
        'exists for Linux, macOS and Windows on x64 and arm64. Install again without ' +
        '--omit=optional, or from a tarball that npm pack made on one of those',
    );
  chosen ??= await (await import('./wasm-compiler.js')).chooseWasmCompiler(options.signal);
  return (await import('./run-wasm-tool.js')).runWasmTool(chosen.module, tool, args, options);
}
