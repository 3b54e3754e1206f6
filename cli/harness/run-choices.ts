/** The options of every function that runs the user's program, and their validation. */
import { MAX_THREADS } from '../../libomp-shim/settings/settings.js';
import { MAX_RANKS } from '../../mpi/layout.js';
import { UsageError } from '../../runtime-wasm/usage-error.js';
import type { InputSource } from '../../runtime-wasm/wasi/descriptor.js';

export interface RunChoices {
  args?: readonly string[];
  /** The whole input, or a function that returns the next bytes, and no bytes at the end. */
  input?: string | Uint8Array | InputSource;
  /** The program's whole environment; by default it is empty. */
  environment?: Readonly<Record<string, string | undefined>>;
  /** How many MPI ranks to start; by default one. */
  ranks?: number;
  timeoutSeconds?: number;
  memoryBytes?: number;
  /** Where relative paths start. */
  cwd?: string;
  signal?: AbortSignal;
}

export function inputSourceOf(input: RunChoices['input'] = ''): InputSource {
  if (typeof input === 'function') return input;
  const chunks = [typeof input === 'string' ? Buffer.from(input) : input];
  return () => Promise.resolve(chunks.pop() ?? new Uint8Array(0));
}

/** The commands have checked these already, but callers of the API have not. */
export function checkChoices(choices: RunChoices, teams: readonly (number | undefined)[]): void {
  for (const threads of teams) {
    if (
      threads !== undefined &&
      !(Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS)
    )
      throw new UsageError(`threads needs a whole number from 1 to ${MAX_THREADS}, not ${threads}`);
  }
  const { ranks = 1 } = choices;
  if (!(Number.isInteger(ranks) && ranks >= 1 && ranks <= MAX_RANKS))
    throw new UsageError(`ranks needs a whole number from 1 to ${MAX_RANKS}, not ${ranks}`);
  for (const name of ['timeoutSeconds', 'memoryBytes'] as const) {
    const value = choices[name];
    if (value !== undefined && !(value > 0))
      throw new UsageError(`${name} needs a number above zero, not ${value}`);
  }
}
