/** Describes how a job ended: which rank crashed, or which ranks wait for which. */
import type { Section } from '../runtime-wasm/binary/sections.js';
import { type Deadlock, describeDeadlock } from '../runtime-wasm/crash/deadlock.js';
import type { Outcome } from '../runtime-wasm/run.js';
import type { BlockedWait } from '../runtime-wasm/protocol.js';

const nameOn = (rank: number, thread: string): string =>
  thread === 'the main thread' ? `rank ${rank}` : `${thread} of rank ${rank}`;

function waitsOn(rank: number, { waits }: Deadlock): Deadlock['waits'] {
  return waits.map((wait) => ({
    ...wait,
    threads: wait.threads.map((thread) => nameOn(rank, thread)),
  }));
}

export function onRank(rank: number, outcome: Outcome): Outcome {
  if (outcome.kind === 'crash')
    return { ...outcome, crash: { ...outcome.crash, thread: nameOn(rank, outcome.crash.thread) } };
  if (outcome.kind === 'deadlock')
    return {
      ...outcome,
      deadlock: { ...outcome.deadlock, waits: waitsOn(rank, outcome.deadlock) },
    };
  return outcome;
}

/** @param blocked The waits of each rank that has not ended. */
export function describeJobDeadlock(
  blocked: Map<number, BlockedWait[]>,
  size: number,
  sections: Section[],
): Deadlock {
  const merged = new Map<string, Deadlock['waits'][number]>();
  for (let rank = 0; rank < size; rank++) {
    const rankWaits = blocked.get(rank);
    const ended = { description: 'no longer running', threads: [`rank ${rank}`], place: undefined };
    for (const wait of rankWaits ? waitsOn(rank, describeDeadlock(rankWaits, sections)) : [ended]) {
      const key = JSON.stringify([wait.description, wait.place]);
      merged.set(key, { ...wait, threads: [...(merged.get(key)?.threads ?? []), ...wait.threads] });
    }
  }
  const waits = [...merged.values()];
  return {
    waits,
    hint: hintFor(
      waits.map(({ description }) => description),
      size,
    ),
  };
}

function hintFor(descriptions: string[], size: number): string {
  if (size === 1) return 'there is only one rank; start more with --ranks';
  if (descriptions.includes('no longer running'))
    return 'every rank must do its part, and call MPI_Finalize before it ends';
  if (descriptions.every((text) => text.includes('to receive its message')))
    return 'a large or synchronous send waits for its receive; use MPI_Sendrecv or MPI_Isend, or let some ranks receive first';
  if (descriptions.some((text) => /in MPI_(?!Finalize)\w+$/.test(text)))
    return 'every rank of a communicator must call the same collectives, in the same order and with the same root';
  return 'check that each receive has a send with its rank, tag and communicator, and that not all ranks receive first';
}
