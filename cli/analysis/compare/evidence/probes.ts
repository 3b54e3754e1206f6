/** The runs that differ from the usual one in a single source of numbers that are not results. */
import type { Variation } from '../../../harness/recording.js';
import { ROUNDING_SEEDS } from './rounding.js';

export interface Probe extends Pick<Variation, 'pinning'> {
  /** Added to what the program is told of its thread's number and of any number of threads. */
  thread?: number;
  team?: number;
  /** Whether the runtime's other settings are reported otherwise: on for off, or `SETTING_STEP` more. */
  altersSettings?: boolean;
  /** Whether the first `omp_test_lock` fails. */
  failsLock?: boolean;
  movesAddresses?: boolean;
  /** For the build that rounds at random. */
  roundingSeed?: number;
}

export const SETTING_STEP = 41;
export const ADDRESS_SHIFT = 0x11000;

/** A region's code runs with other settings than serial code, so probes of threads alter those too. */
const IN_TEAM = {
  altersSettings: true,
  failsLock: true,
  movesAddresses: true,
  pinning: 'seconds',
} as const;

/** The numbers are small, so that arrays with an item for each thread are seldom overrun. */
export const PROBES = {
  usual: {},
  faster: { pinning: 'faster' },
  shifted: { pinning: 'shifted' },
  'odd thread': { ...IN_TEAM, thread: 3, team: 6 },
  'first thread': { ...IN_TEAM, team: 6 },
  'last thread': { ...IN_TEAM, thread: 2, team: 2 },
  settings: { altersSettings: true, failsLock: true },
  'settings alone': { altersSettings: true },
  'thread alone': { thread: 1 },
  'team alone': { team: 6 },
} as const satisfies Record<string, Probe>;

export type ProbeName = keyof typeof PROBES;

export const ROUNDING_PROBES: Probe[] = ROUNDING_SEEDS.map((roundingSeed) => ({ roundingSeed }));

export function environmentOf(probe: Probe): Record<string, string> {
  const { thread = 0, team = 0, altersSettings, failsLock, movesAddresses, roundingSeed } = probe;
  const steps = [thread, team, altersSettings ? SETTING_STEP : 0, failsLock ? 1 : 0];
  return {
    ...(steps.some(Boolean) && { OMP_WASM_PROBE: steps.join(' ') }),
    ...(movesAddresses && { OMP_WASM_ADDRESS_SHIFT: String(ADDRESS_SHIFT) }),
    ...(roundingSeed && { OMP_WASM_ROUNDING_SEED: String(roundingSeed) }),
  };
}
