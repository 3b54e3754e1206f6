/** Which part of a class one machine checks. */
import { UsageError } from '../../../runtime-wasm/usage-error.js';

export interface Shard {
  /** From 1. */
  index: number;
  count: number;
}

/** @throws UsageError unless it is I/N. */
export function parseShard(text: string): Shard {
  const [, index, count] = /^(\d+)\/(\d+)$/.exec(text.trim()) ?? [];
  const shard = { index: Number(index), count: Number(count) };
  if (isShard(shard)) return shard;
  throw new UsageError(
    `--shard needs I/N with I from 1 to N, as in 2/4, not ${JSON.stringify(text)}`,
  );
}

export function isShard({ index, count }: Shard): boolean {
  return Number.isSafeInteger(index) && Number.isSafeInteger(count) && index >= 1 && index <= count;
}

/** Submissions are assigned round-robin, so shards differ in size by one at most. */
export function membersOf<Item>({ index, count }: Shard, all: Item[]): Item[] {
  return all.filter((_item, position) => position % count === index - 1);
}

/** Where in the class a shard's member came from. It undoes `membersOf`. */
export function positionOf({ index, count }: Shard, member: number): number {
  return member * count + index - 1;
}

export function sizeOf({ index, count }: Shard, classSize: number): number {
  return Math.floor((classSize - index) / count) + 1;
}

/**
 * The shard of this task in a SLURM job array, or undefined outside one.
 * @throws UsageError if SLURM's variables do not determine it.
 */
export function slurmShard(env: Partial<Record<string, string>> = process.env): Shard | undefined {
  if (!env.SLURM_ARRAY_TASK_ID) return undefined;
  const read = (suffix: string): number => {
    const name = `SLURM_ARRAY_TASK_${suffix}`;
    if (/^\d+$/.test(env[name] ?? '')) return Number(env[name]);
    throw new UsageError(`${name} is not set to a whole number; give --shard I/N`);
  };
  const [id, min, max] = [read('ID'), read('MIN'), read('MAX')];
  // COUNT is preferred, because an array given as a list, such as 1,3,5, sets no STEP.
  const count = env.SLURM_ARRAY_TASK_COUNT
    ? read('COUNT')
    : Math.floor((max - min) / (env.SLURM_ARRAY_TASK_STEP ? read('STEP') : 1)) + 1;
  const step = count === 1 ? 1 : (max - min) / (count - 1);
  const shard = { index: (id - min) / step + 1, count };
  if (Number.isInteger(step) && isShard(shard)) return shard;
  throw new UsageError(
    `task ${id} has no place among ${count} evenly spaced tasks from ${min} to ${max}; ` +
      'give sbatch a range such as --array=1-8, or give --shard I/N',
  );
}

export const NOT_FOR_A_SHARD =
  'a shard has only a part of the class, so give --roster and --gradebook to omp-wasm merge';
