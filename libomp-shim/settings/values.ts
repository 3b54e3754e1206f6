/** The kinds of value that OMP_* variables take. Each parser gets trimmed text in lower case. */
import { MONOTONIC, Schedule } from '../sharing/schedules.js';
import { type AllocatorSetting, MAX_INT, type Settings } from './settings.js';

export interface ValueKind<Value> {
  /** Completes "expected ...". */
  expected: string;
  parse: (text: string) => Value | undefined;
}

export function oneOf<const Word extends string>(...words: Word[]): ValueKind<Word> {
  return {
    expected: `${words.slice(0, -1).join(', ')} or ${words.at(-1) ?? ''}`,
    parse: (text) => words.find((word) => word === text),
  };
}

export function wholeNumber(least: number): ValueKind<number> {
  return {
    expected: `a whole number from ${least} up`,
    parse: (text) =>
      /^\+?\d+$/.test(text) && +text >= least && +text <= MAX_INT ? +text : undefined,
  };
}

export function listOf<Item>(kind: ValueKind<Item>): ValueKind<Item[]> {
  return {
    expected: `${kind.expected}, or a list of them`,
    parse(text) {
      const items = text.split(',').map((item) => kind.parse(item.trim()));
      return items.includes(undefined) ? undefined : (items as Item[]);
    },
  };
}

export const trueOrFalse: ValueKind<boolean> = {
  expected: 'true or false',
  parse: (text) => (text === 'true' || text === 'false' ? text === 'true' : undefined),
};

export const stackSize: ValueKind<number> = {
  expected: 'a size below 4G, such as 64M',
  parse(text) {
    const [, digits, unit] = /^\+?(\d+)\s*([bkmg]?)$/.exec(text) ?? [];
    const bytes = Number(digits) * 1024 ** 'bkmg'.indexOf(unit || 'k');
    return bytes > 0 && bytes < 2 ** 32 ? bytes : undefined;
  },
};

export const schedule: ValueKind<Settings['schedule']> = {
  expected: 'static, dynamic, guided or auto, and perhaps a chunk size, as in "guided,4"',
  parse(text) {
    const form =
      /^(?:(monotonic|nonmonotonic)\s*:\s*)?(static|dynamic|guided|auto)(?:\s*,\s*(\S+))?$/;
    const [, modifier, name, digits = '0'] = form.exec(text) ?? [];
    const chunk = wholeNumber(0).parse(digits);
    if (!name || chunk === undefined) return undefined;
    const isStatic = name === 'static';
    const isMonotonic = modifier ? modifier === 'monotonic' : isStatic;
    const kind = Schedule[name as keyof typeof Schedule] | (isMonotonic ? MONOTONIC : 0);
    return { kind, chunk: Math.max(chunk, isStatic ? 0 : 1) };
  },
};

const bindings = listOf(oneOf('primary', 'master', 'close', 'spread'));

export const binding: ValueKind<string[]> = {
  expected: 'true, false, or a list of primary, close and spread',
  parse: (text) => (trueOrFalse.parse(text) === undefined ? bindings.parse(text) : [text]),
};

const INTERVAL = String.raw`(?::\d+(?::[-+]?\d+)?)?`;
const RESOURCES = String.raw`(?:!\d+|\d+${INTERVAL})`;
const PLACE = String.raw`(?:\{${RESOURCES}(?:,${RESOURCES})*\}|\d+)`;
const PLACES = String.raw`(?:!${PLACE}|${PLACE}${INTERVAL})`;
const PLACE_NAME = String.raw`(?:threads|cores|ll_caches|numa_domains|sockets)(?:\(\d+\))?`;

export const places: ValueKind<string> = {
  expected: 'threads, cores, sockets, or a list such as {0,1},{2,3}',
  parse: (text) =>
    new RegExp(`^(?:${PLACE_NAME}|${PLACES}(?:,${PLACES})*)$`).exec(text.replace(/\s/g, ''))?.[0],
};

/** In the order of their handles in omp.h, from 1. */
const ALLOCATORS = [
  'default',
  'large_cap',
  'const',
  'high_bw',
  'low_lat',
  'cgroup',
  'pteam',
  'thread',
];
/** In the order of their values in omp.h, from `omp_atv_default_mem_fb`. */
const FALLBACKS = ['default_mem_fb', 'null_fb', 'abort_fb'];
const IGNORED_TRAITS =
  /^(sync_hint=(contended|uncontended|serialized|private)|access=(all|cgroup|pteam|thread)|pinned=(true|false)|partition=(environment|nearest|blocked|interleaved))$/;

export const allocator: ValueKind<AllocatorSetting> = {
  expected: 'a predefined allocator, or a memory space with traits',
  parse(name) {
    const [, kind = '', what, list] = /^omp_(\w+)_mem_(alloc|space)(?::(.+))?$/.exec(name) ?? [];
    const handle = ALLOCATORS.indexOf(kind) + 1;
    if (handle === 0 || (list && what === 'alloc')) return undefined;
    if (!list) return { handle, name };
    const traits = { alignment: 1, poolBytes: 0, fallback: 0 };
    for (const trait of list.replace(/\s/g, '').split(',')) {
      const [key, value = ''] = trait.split('=');
      const number = wholeNumber(1).parse(value);
      if (key === 'alignment' && number && Number.isInteger(Math.log2(number)))
        traits.alignment = number;
      else if (key === 'pool_size' && number) traits.poolBytes = number;
      else if (key === 'fallback' && FALLBACKS.includes(value))
        traits.fallback = FALLBACKS.indexOf(value);
      else if (!IGNORED_TRAITS.test(trait)) return undefined;
    }
    return { handle, name, traits };
  },
};
