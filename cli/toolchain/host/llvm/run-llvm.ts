/** Runs clang, wasm-ld or ar from LLVM built as one WebAssembly module, on the calling thread. */
import { GuestMemory } from '../../../../runtime-wasm/wasi/guest-memory.js';
import { ToolchainError } from '../../toolchain-error.js';
import { encodeUtf8 } from '../bytes.js';
import type { Tool, ToolResult } from '../host.js';
import { type LinkedFileSystem, OpenFiles } from './open-files.js';
import { LLVM_PACKAGE } from './package.js';
import { Exit, wasiImports } from './wasi-imports.js';

export interface LlvmOptions {
  cwd?: string;
  input?: string;
}

/**
 * The module cannot start a process, so clang's driver must call the compiler itself. It was built
 * with assertions, and so would verify the IR, which a released clang does not.
 */
const DRIVER_FLAGS = ['-fintegrated-cc1', '-fno-verify-intermediate-code'];
const PAGE_BYTES = 65536;

/** After this a native clang exits, where the module can only trap. */
const BACK_END_ERROR = /\berror in backend: /;
const CRASH_REASON = /^(?:LLVM ERROR: |fatal error: |(?=Assertion failed|UNREACHABLE))(.*)/m;
const OUT_OF_MEMORY = /^LLVM ERROR: out of memory|\bbad_alloc was thrown/m;

/** @param module The build that package.ts names, with its patches. Paths are POSIX paths. */
export async function runLlvm(
  module: WebAssembly.Module,
  files: LinkedFileSystem,
  tool: Tool,
  args: readonly string[],
  { cwd = '/', input = '' }: LlvmOptions,
): Promise<ToolResult> {
  if (tool === 'build-obj')
    throw new ToolchainError("the WebAssembly compiler cannot compile Zig's sources");
  const open = new OpenFiles(files, encodeUtf8(input));
  const isDriver = tool === 'clang' && args[0] !== '-cc1';
  const words = ['llvm', tool, ...(isDriver ? DRIVER_FLAGS : []), ...args];
  // A GuestMemory keeps a view, which growing this unshared memory would detach.
  const imports = wasiImports((): GuestMemory => new GuestMemory(memory), open, words);
  const { exports } = await WebAssembly.instantiate(module, imports).catch((error: unknown) => {
    throw new ToolchainError(`${tool} could not start: ${(error as Error).message}`);
  });
  const { memory, _start: start } = exports as { memory: WebAssembly.Memory; _start: () => void };
  setWorkingFolder(memory, cwd);

  let status = 0;
  try {
    start();
  } catch (error) {
    const stderr = open.stderr.text();
    if (error instanceof Exit) status = error.status;
    else if (BACK_END_ERROR.test(stderr)) status = 1;
    else throw describeCrash(tool, error, stderr, memory);
  }
  open.closeAll();
  return { succeeded: status === 0, stdout: open.stdout.text(), stderr: open.stderr.text() };
}

/** WASI has none, but the module's libc keeps the name of one. Unlike a flag, this suits every tool. */
function setWorkingFolder(memory: WebAssembly.Memory, folder: string): void {
  const name = encodeUtf8(`${folder}\0`);
  const address = memory.grow(Math.ceil(name.length / PAGE_BYTES)) * PAGE_BYTES;
  const guest = new GuestMemory(memory);
  const initial = guest.get32(LLVM_PACKAGE.workingFolderPointer);
  if (initial >= address || guest.text(initial, 2) !== '/\0')
    throw new ToolchainError('the WebAssembly compiler is not the version that omp-wasm needs');
  guest.fill(address, name.length, name);
  guest.set32(LLVM_PACKAGE.workingFolderPointer, address);
}

function describeCrash(
  tool: Tool,
  error: unknown,
  stderr: string,
  memory: WebAssembly.Memory,
): unknown {
  const { name, message } = error as Error;
  // For the engine's own stack, V8 throws a RangeError, and Firefox an InternalError.
  if (/call stack|too much recursion/i.test(message) || hasFilledStack(memory))
    return new ToolchainError(
      `${tool} crashed, as it ran out of stack: an expression or a template is nested too deeply for the ` +
        'WebAssembly compiler. Split it into smaller ones',
    );
  if (OUT_OF_MEMORY.test(stderr) || name === 'RangeError')
    return new ToolchainError(
      `${tool} crashed, as it ran out of memory. Look for a huge initialised array, or a macro or template that ` +
        'expands without end',
    );
  if (!(error instanceof WebAssembly.RuntimeError)) return error;
  const reason = CRASH_REASON.exec(stderr)?.[1] ?? message;
  return new ToolchainError(
    `${tool} crashed (${reason}). That is the compiler's fault; if code is nested very deeply, ` +
      'split it, or else write the last directive that you added in another way',
  );
}

/** The module's own stack grows down to address zero, and then traps like any bad access. */
function hasFilledStack(memory: WebAssembly.Memory): boolean {
  return new Uint8Array(memory.buffer, PAGE_BYTES, PAGE_BYTES).some((byte) => byte !== 0);
}
