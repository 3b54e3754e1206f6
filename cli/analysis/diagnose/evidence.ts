/**
 * Parses the notes that the detector sends. The program could forge them, so they are validated.
 */
import * as z from 'zod';
import { FINDING_NOTE, LIMITATION_NOTE, ROLES } from './detector.js';

const int = z.int();
const flag = int.transform(Boolean);
const digits = z.string().regex(/^[-+*\d ]+$/);

const access = z.object({
  site: int,
  construct: int,
  isWrite: flag,
  isAtomic: flag,
  isLocked: flag,
  /** Different for each of the program's threads. */
  thread: int,
  /** The thread's number in its team. */
  number: int,
  role: int.transform((index) => ROLES[index] ?? 'thread'),
});

const pair = z.object({
  kind: z.enum(['race', 'exchange']),
  accesses: z.tuple([access, access]),
});

const kind = <Name extends string>(name: Name): { kind: z.ZodLiteral<Name>; site: z.ZodInt } => ({
  kind: z.literal(name),
  site: int,
});

const fault = z.discriminatedUnion('kind', [
  z.object({ ...kind('null'), isWrite: flag }),
  z.object({ ...kind('freed'), isWrite: flag, allocated: int, freed: int }),
  z.object({
    ...kind('redzone'),
    isWrite: flag,
    offset: int,
    size: int,
    allocated: int,
    isOnHeap: flag,
  }),
  z.object({ ...kind('index'), index: digits, length: int }),
  z.object({ ...kind('free'), wasFreed: flag, freed: int }),
  z.object({ ...kind('unset'), clause: int }),
  z.object({ ...kind('ordered'), loop: int }),
  z.object({ ...kind('overflow'), operation: digits, bits: int }),
  z.object({
    ...kind('lock'),
    misuse: z.enum(['uninitialised', 'foreign', 'free']),
    number: int,
    holder: int,
    taken: int,
  }),
]);

export type RaceEvidence = z.output<typeof pair>;
export type AccessEvidence = z.output<typeof access>;
export type FaultEvidence = z.output<typeof fault>;

export interface Evidence {
  races: RaceEvidence[];
  /** Pairs that would be races but for a lock, or for being atomic. */
  exchanges: RaceEvidence[];
  faults: FaultEvidence[];
  limitations: string[];
}

export function readEvidence(notes: Set<string>): Evidence {
  const after = (prefix: string): string[] =>
    [...notes].flatMap((note) => (note.startsWith(prefix) ? note.slice(prefix.length) : []));
  const objects = after(FINDING_NOTE).map(parseFields);
  const pairs = objects.flatMap((object) => pair.safeParse(object).data ?? []);
  return {
    races: pairs.filter(({ kind }) => kind === 'race'),
    exchanges: pairs.filter(({ kind }) => kind === 'exchange'),
    faults: objects.flatMap((object) => fault.safeParse(object).data ?? []),
    limitations: after(LIMITATION_NOTE),
  };
}

function parseFields(fields: string): unknown {
  try {
    return JSON.parse(`{${fields}}`);
  } catch {
    return undefined;
  }
}
