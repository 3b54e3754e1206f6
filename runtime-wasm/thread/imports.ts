/** A module's imports on one thread. What needs the file table or the pool goes to the supervisor. */
import { entryPoints, observedEntryPoints } from '../../libomp-shim/index.js';
import type { Clocks } from '../common/clocks.js';
import type { OutputRing, StreamName } from '../common/output-ring.js';
import type { PinnedEnvironment } from '../common/pinning.js';
import type { WorkerPlatform } from '../platform.js';
import type { Plugin, PluginHost } from '../plugin.js';
import type { WorkerSetup } from '../protocol.js';
import { Errno, errnoOf } from '../wasi/definitions.js';
import type { Calls } from '../wasi/descriptor-calls.js';
import type { GuestMemory } from '../wasi/guest-memory.js';
import { fillRandomly } from '../wasi/random.js';
import { adaptiveYield } from './adaptive-yield.js';
import type { Meter } from './meter.js';
import { timeCalls } from './time-calls.js';
import type { Tracer } from './tracer.js';
import type { Waiter } from './waiter.js';

/** What the imports use of the thread that calls them. */
export interface ThreadContext {
  readonly setup: WorkerSetup;
  readonly platform: WorkerPlatform;
  readonly clocks: Clocks;
  readonly output: OutputRing;
  readonly pinned: PinnedEnvironment | undefined;
  readonly memory: GuestMemory;
  readonly waiter: Waiter;
  readonly tracer: Tracer | undefined;
  readonly meter: Meter | undefined;
  call(name: string, args: (number | bigint)[]): number;
  write(stream: StreamName, parts: readonly Uint8Array[]): void;
  drainOutput(): void;
  exit(code: number): never;
  leave(): never;
  fail(message: string): never;
}

type HostFunction = (...args: never[]) => unknown;

export function createImports(
  thread: ThreadContext,
  plugins: readonly Plugin[],
): WebAssembly.Imports {
  const { setup, memory, waiter, meter } = thread;
  const sleep = (milliseconds: number): boolean => {
    meter?.noteSleep(milliseconds);
    return waiter.sleep(milliseconds);
  };
  const pollFiles = setup.isForeign
    ? (args: number[]) => thread.call('poll_files', args)
    : undefined;
  const local: Record<string, HostFunction | undefined> = {
    ...returningErrno({
      ...timeCalls(memory, thread.clocks, thread.pinned, sleep, pollFiles),
      ...listCalls('args', setup.args, memory),
      ...listCalls('environ', setup.environment, memory),
      random_get: (buffer: number, size: number) =>
        void fillRandomly(memory.bytes(buffer, size), thread.pinned),
      sched_yield() {
        if (!waiter.switchThread({ milliseconds: 0 })) thread.platform.yieldProcessor();
      },
    }),
    fd_write(fd: number, parts: number, count: number, result: number): number {
      const stream = thread.output.streamOf(fd);
      if (!stream) return thread.call('fd_write', [fd, parts, count, result]);
      try {
        const pieces = memory.iovecs(parts, count);
        thread.write(stream, pieces);
        memory.set32(
          result,
          pieces.reduce((total, { length }) => total + length, 0),
        );
        return Errno.SUCCESS;
      } catch (error) {
        return errnoOf(error);
      }
    },
    'thread-spawn'(argument: number): number {
      const id = thread.call('thread-spawn', [argument]);
      if (id > 0) waiter.scheduler?.add(id);
      return id;
    },
    wait_long: (address: number, value: number, milliseconds: number) =>
      waiter.waitLong(address >>> 0, value, milliseconds),
    pass_turn: () => waiter.switchThread({ milliseconds: 0 }),
    proc_exit: (code: number) => thread.exit(code),
    fail: (message: number, size: number) => thread.fail(memory.text(message, size)),
    leave_thread: () => thread.leave(),
    // Labels need a write for each `printf`, which a plain run does not make and a meter must not count.
    labels_output: () => setup.pinned !== undefined && !meter,
    processor_count: () => setup.settings.processors,
    memory_limit: () => setup.memoryLimit,
    stack_size: () => setup.mainStackBytes,
    peak_memory: () => thread.platform.peakMemoryBytes(),
  };

  const gomp =
    meter?.reporter.entryPoints() ??
    (thread.tracer ? observedEntryPoints(thread.tracer) : entryPoints);
  const imports: WebAssembly.Imports = { env: { memory: setup.memory }, gomp };
  if (meter) imports.meter = meter.imports();
  for (const { module, name, kind } of WebAssembly.Module.imports(setup.module)) {
    const plugin = plugins.find((each) => each.module === module);
    if (plugin) imports[module] ??= plugin.createImports(pluginHost(thread));
    if (plugin || kind !== 'function' || module === 'gomp' || (meter && module === 'meter'))
      continue;
    (imports[module] ??= {})[name] =
      local[name] ?? ((...args: (number | bigint)[]) => thread.call(name, args));
  }
  return imports;
}

function pluginHost(thread: ThreadContext): PluginHost {
  const { setup, waiter } = thread;
  const yieldProcessor = adaptiveYield(thread.platform.yieldProcessor);
  return {
    memory: setup.memory,
    peerSetup: setup.peerSetup,
    drainOutput: () => thread.drainOutput(),
    yieldProcessor: () => waiter.switchThread({ milliseconds: 0 }) || yieldProcessor(),
    block: (value, message, wait) =>
      waiter.block({ address: 0, value, message, holder: undefined }, wait),
    fail: (message) => thread.fail(message),
  };
}

function returningErrno(calls: Calls): Record<string, HostFunction> {
  const wrap =
    (call: Calls[string]): HostFunction =>
    (...args) => {
      try {
        void call(...args);
        return Errno.SUCCESS;
      } catch (error) {
        return errnoOf(error);
      }
    };
  return Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, wrap(call)]));
}

function listCalls(prefix: string, strings: string[], memory: GuestMemory): Calls {
  const encode = (): Uint8Array[] => strings.map((text) => new TextEncoder().encode(`${text}\0`));
  return {
    [`${prefix}_sizes_get`](count: number, size: number) {
      memory.set32(count, strings.length);
      memory.set32(
        size,
        encode().reduce((total, { length }) => total + length, 0),
      );
    },
    [`${prefix}_get`](list: number, buffer: number) {
      encode().forEach((bytes, index) => {
        memory.set32(list + 4 * index, buffer);
        buffer += memory.fill(buffer, bytes.length, bytes);
      });
    },
  };
}
