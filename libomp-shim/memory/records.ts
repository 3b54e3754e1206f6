/** Declaring, allocating and recycling the shim's records in shared memory. */
import { guest, host } from '../host.js';
import { addressOf, noteRecord, reachable } from './words.js';

const WORDS_PER_CACHE_LINE = 16;
const MAX_POOLED = 256;

export type Layout<Field extends string> = Readonly<Record<Field | 'words', number>>;

/** Gives each field a word. Each list starts a new cache line, to avoid false sharing. */
export function defineRecord<const Field extends string>(
  ...lines: (readonly Field[])[]
): Layout<Field> {
  const offsets: [string, number][] = [];
  let words = 0;
  for (const fields of lines) {
    offsets.push(...fields.map((field, index): [string, number] => [field, words + index]));
    words += Math.ceil(fields.length / WORDS_PER_CACHE_LINE) * WORDS_PER_CACHE_LINE;
  }
  return Object.fromEntries([...offsets, ['words', words]]) as Layout<Field>;
}

/** Returns a record of zeros. */
export function allocate(words: number): number {
  const address = guest.omp_wasm_allocate(words * 4);
  if (address === 0) host.fail('out of memory: there is no room left for the OpenMP runtime');
  const record = reachable(address, words);
  noteRecord(record + words);
  return record;
}

export function release(record: number): void {
  guest.omp_wasm_release(addressOf(record));
}

/** One thread's spare records of one size. A recycled record keeps its old contents. */
export class RecordPool {
  private readonly spare: number[] = [];

  constructor(private readonly words: number) {}

  take(): number {
    return this.spare.pop() ?? allocate(this.words);
  }

  give(record: number): void {
    if (this.spare.length < MAX_POOLED) this.spare.push(record);
    else release(record);
  }
}
