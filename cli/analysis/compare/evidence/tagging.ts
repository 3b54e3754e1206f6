/** Decides what a printed number follows, from its values in the probe runs. */
import { MAX_THREADS } from '../../../../libomp-shim/settings/settings.js';
import { NULL_GUARD_BYTES } from '../../../../runtime-wasm/abi.js';
import { SECONDS_STEP } from '../../../../runtime-wasm/common/pinning.js';
import type { NumberToken, Tag } from '../lines.js';
import { isInteger } from '../numbers.js';
import { ADDRESS_SHIFT, type Probe, type ProbeName, PROBES, SETTING_STEP } from './probes.js';

/** One number, in each run that printed it. */
export type Samples = Partial<Record<ProbeName, NumberToken>>;

export const TEAM_PROBES = ['odd thread', 'first thread', 'last thread'] as const;

/** How far a clock reading moves under the `shifted` pinning, in seconds and in smaller units. */
const SHIFTS = [1000, 1000.125, 1000.125e3, 1000.125e6, 1000.125e7, 1000.125e9];
const HEAP_ALIGNMENT = 16;

export function tagOf(samples: Samples): Tag | undefined {
  if (isTimer(samples)) return 'timer';
  const isExact = (sample: NumberToken): boolean =>
    isInteger(sample) && Number.isSafeInteger(sample.value);
  if (!Object.values(samples).every(isExact)) return undefined;
  if (isSetting(samples)) return 'setting';
  if (isAddress(samples)) return 'address';
  if (follows(samples, ({ thread = 0 }) => thread, [0, 1])) return 'thread number';
  // Often only thread 0 stores the team's size, so the probes of other threads print garbage.
  const { usual, 'first thread': first } = samples;
  const ofTeam = usual && first ? { usual, 'first thread': first } : samples;
  return follows(ofTeam, ({ team = 0 }) => team, [1, 0]) ? 'team size' : undefined;
}

function isTimer(samples: Samples): boolean {
  const { usual, faster = usual, shifted, 'odd thread': bySeconds } = samples;
  if (!usual || !faster) return false;
  // A duration changes with the clock's rate but not with a shift. Data seeded from the clock
  // changes with both.
  if (faster.text !== usual.text && shifted?.text === usual.text) return true;
  const moved = (shifted?.value ?? NaN) - usual.value;
  if (SHIFTS.some((shift) => Math.abs(moved / shift - 1) < 1e-5)) return true;
  const seconds = bySeconds?.value ?? 0;
  return usual.value === 0 && seconds > 0 && seconds % SECONDS_STEP === 0;
}

/** Other probes change how work is divided, and so may turn a result of 0 into 1. */
function isSetting({ usual, settings }: Samples): boolean {
  if (!usual || !settings) return false;
  const values = [usual.value, settings.value];
  return (
    (values.includes(0) && values.includes(1)) || settings.value - usual.value === SETTING_STEP
  );
}

function isAddress({ usual, 'odd thread': moved }: Samples): boolean {
  if (!usual || !moved || usual.value < NULL_GUARD_BYTES) return false;
  const distance = Math.abs(moved.value - usual.value);
  // The stack moves by exactly the shift. The heap and what `%p` prints move by about as much, as a result might.
  const isHex = /^0x/i.test(usual.text);
  return (
    distance === ADDRESS_SHIFT ||
    (isHex && distance > 0 && distance <= 2 * ADDRESS_SHIFT && distance % HEAP_ALIGNMENT === 0)
  );
}

/**
 * Whether the number moves by just what each probe adds to the source.
 * @param offsets What the number may be when nothing is added.
 */
function follows(samples: Samples, added: (probe: Probe) => number, offsets: number[]): boolean {
  const points = (['usual', ...TEAM_PROBES] as const).flatMap((name) => {
    const [sample, step] = [samples[name], added(PROBES[name])];
    return sample ? [{ step, offset: sample.value - step }] : [];
  });
  const offset = points[0]?.offset ?? NaN;
  // A program that sets its own number of threads is told that number, plus the step.
  const isSetTeam =
    offsets[0] === 1 && samples.usual !== undefined && offset > 1 && offset <= MAX_THREADS;
  return (
    (offsets.includes(offset) || isSetTeam) &&
    points.every((point) => point.offset === offset) &&
    points.some(({ step }) => step > 0)
  );
}
