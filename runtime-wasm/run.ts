/** Runs a built module on any host, and explains how it ended. */
import { displayEnvironment } from '../libomp-shim/settings/display.js';
import { readSettings } from '../libomp-shim/settings/environment.js';
import {
  MAX_MEMORY_BYTES,
  MAX_OPEN_FILES,
  MEMORY_LIMIT_NOTE,
  NULL_GUARD_BYTES,
  WASM_PAGE_BYTES,
} from './abi.js';
import type { Deadlock } from './crash/deadlock.js';
import type { Crash } from './crash/describe.js';
import type { EventLog } from './common/event-log.js';
import type { Pinning } from './common/pinning.js';
import type { TraceLog } from './common/trace-log.js';
import { engine } from './engine.js';
import type { SupervisorPlatform } from './platform.js';
import type { Program } from './program.js';
import type { Ending, Observations, Peers, Terminal } from './supervisor/job.js';
import { loadProgram } from './supervisor/program.js';
import { Supervisor } from './supervisor/supervisor.js';
import { UsageError } from './usage-error.js';
import type { FileSystem } from './wasi/file-system.js';

export interface Limits {
  seconds?: number;
  /** For static data and the heap. Stacks are not counted. */
  memoryBytes?: number;
  threads?: number;
  openFiles?: number;
}

export interface RunOptions {
  program: Program;
  /** With the program's name first. */
  args: readonly string[];
  terminal: Terminal;
  fileSystem: FileSystem;
  environment?: Readonly<Record<string, string | undefined>>;
  /** Overrides OMP_NUM_THREADS. */
  threads?: number;
  limits?: Limits;
  /** Pins the clocks and the entropy, and labels each write with its origin. */
  pinning?: Pinning;
  traceLog?: TraceLog;
  /** Needed by a module that counts its work. */
  eventLog?: EventLog;
  /** Set if the program is one process of several. */
  peers?: Peers;
  /** Gets text for the user that is not the program's own. */
  onNotice?: (text: string) => void;
  signal?: AbortSignal;
}

export type Outcome =
  | Exclude<Ending, { kind: 'fault' | 'blocked' }>
  | { kind: 'crash'; crash: Crash }
  | { kind: 'deadlock'; deadlock: Deadlock };

export function staticBytesOf({ pages, foreignCalls }: Program): number {
  return pages.initial * WASM_PAGE_BYTES - (foreignCalls ? 0 : NULL_GUARD_BYTES);
}

/** @throws UsageError if the bytes are not a module that can be run. */
export function compileProgram(module: Uint8Array, name: string): Promise<Program> {
  return loadProgram(module, name, (bytes) => engine.compile(bytes));
}

/** @param processors What the program sees as the number of cores. Each rank of a job gets a share. */
export async function run(
  options: RunOptions,
  processors = engine.processors(),
): Promise<Observations & { outcome: Outcome }> {
  const { program, threads, limits = {}, onNotice = () => {} } = options;
  const memoryLimit = Math.min(limits.memoryBytes ?? Infinity, MAX_MEMORY_BYTES);
  if (staticBytesOf(program) > memoryLimit) {
    const megabytes = Math.ceil(staticBytesOf(program) / 2 ** 20);
    const what = program.foreignCalls ? 'initial memory takes' : 'global and static variables take';
    throw new UsageError(`the program's ${what} ${megabytes} MB, which is over the memory limit`);
  }

  const environment: RunOptions['environment'] = {
    ...options.environment,
    ...(threads && { OMP_NUM_THREADS: String(threads) }),
  };
  const { platform, threadCapacity } = await engine.loadPlatform(environment.OMP_WASM_MAX_THREADS);
  const { settings, warnings } = readSettings(environment, processors);
  settings.threadCapacity = Math.min(threadCapacity, limits.threads ?? Infinity);
  if (program.runsSerially) settings.waitPolicy = 'passive';
  for (const warning of warnings) onNotice(`omp-wasm: warning: ${warning}\n`);
  if (settings.displayEnvironment) onNotice(displayEnvironment(settings));

  const { terminal, fileSystem, pinning, signal } = options;
  const supervisor = new Supervisor(
    {
      program,
      settings,
      memoryLimit,
      terminal,
      fileSystem,
      pinning,
      signal,
      traceLog: options.traceLog,
      eventLog: options.eventLog,
      peers: options.peers,
      args: [...options.args],
      environment: Object.entries(environment).flatMap(([key, value]) =>
        value === undefined ? [] : `${key}=${value}`,
      ),
      timeoutSeconds: limits.seconds,
      maxOpenFiles: Math.min(limits.openFiles ?? Infinity, MAX_OPEN_FILES),
    },
    platform,
  );
  const outcome = await explain(await supervisor.run(), program, platform);
  const observations = supervisor.observations();
  if (supervisor.memoryLimit < memoryLimit && observations.notes.has(MEMORY_LIMIT_NOTE)) {
    const megabytes = Math.floor(supervisor.memoryLimit / 2 ** 20);
    onNotice(
      `omp-wasm: the program asked for more memory than the ${megabytes} MB that this browser would give it\n`,
    );
  }
  return { ...observations, outcome };
}

async function explain(
  ending: Ending,
  program: Program,
  platform: SupervisorPlatform,
): Promise<Outcome> {
  if (ending.kind === 'blocked') {
    const { describeDeadlock } = await import('./crash/deadlock.js');
    return { kind: 'deadlock', deadlock: describeDeadlock(ending.blockedWaits, program.sections) };
  }
  if (ending.kind !== 'fault') return ending;
  const { fault } = ending;
  if (fault.kind === 'defect')
    throw Object.assign(new Error(fault.message), { stack: fault.stack });
  if (program.foreignCalls) {
    const { describeForeignFault } = await import('./foreign/crash.js');
    return { kind: 'crash', crash: describeForeignFault(fault, program.sections) };
  }
  const { describeFault } = await import('./crash/describe.js');
  return { kind: 'crash', crash: describeFault(fault, program.sections, platform.hasFixedStack) };
}
