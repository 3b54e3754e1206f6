/**
 * Describes the findings other than races: memory faults, overflow, misused locks, deadlocks and
 * crashes.
 */
import type { Recording } from '../../harness/recording.js';
import { formatWait } from '../../harness/failure-text.js';
import type { FaultEvidence } from './evidence.js';
import { expressionAt } from './expressions.js';
import { type Finding, located, type Location } from './report.js';
import type { Sites } from '../../toolchain/ir/analysis/sites.js';

/** Returns one finding for each kind of fault on each line. */
export function describeFaults(evidence: FaultEvidence[], sites: Sites): Finding[] {
  const findings = new Map<string, Finding>();
  for (const finding of evidence.map((fault) => describe(fault, sites))) {
    const key = JSON.stringify([
      finding.kind,
      finding.locations[0]?.file,
      finding.locations[0]?.line,
    ]);
    if (!findings.has(key)) findings.set(key, finding);
  }
  const all = [...findings.values()];
  // An unset pointer is null here, and that finding says all that is needed.
  const isNull = ({ variable }: Finding): boolean =>
    all.some((other) => other.kind === 'null-pointer' && other.variable === variable);
  return all.filter((finding) => finding.kind !== 'unset-private' || !isNull(finding));
}

function describe(fault: FaultEvidence, sites: Sites): Finding {
  const site = sites.at(fault.site);
  const { text, name } = expressionAt(site);
  const subject = text ? `\`${text}\`` : 'Memory';
  const done = 'isWrite' in fault && fault.isWrite ? 'written' : 'read';
  const also = (number: number, note: string): Location[] => located(sites.at(number), note);
  const finding = (kind: Finding['kind'], message: string, ...others: Location[][]): Finding => ({
    kind,
    message,
    locations: [...located(site, 'here'), ...others.flat()],
    variable: (!['overflow', 'ordered'].includes(fault.kind) && name) || undefined,
  });

  switch (fault.kind) {
    case 'null':
      return finding(
        'null-pointer',
        `${subject} is ${done} through a null pointer. Allocate it first; a \`private\` pointer starts without a value, and \`firstprivate\` copies it.`,
      );
    case 'index':
      return finding(
        'out-of-bounds',
        `${subject} has the index ${fault.index} in an array of ${fault.length} items. Keep the index from 0 to ${fault.length - 1}.`,
      );
    case 'redzone':
      return finding(
        'out-of-bounds',
        `${subject} is ${done} ${fault.offset < 0 ? 'before the start' : 'past the end'} of ` +
          `${fault.isOnHeap ? 'a heap block' : 'an array'} of ${fault.size} bytes, at byte ${fault.offset}. ` +
          `Check the loop's bounds and the size that was ${fault.isOnHeap ? 'allocated' : 'declared'}.`,
        also(fault.allocated, 'allocated'),
      );
    case 'freed':
      return finding(
        'use-after-free',
        `${subject} is ${done} after its block was freed. Free it after its last use by any thread or task.`,
        also(fault.freed, 'freed'),
        also(fault.allocated, 'allocated'),
      );
    case 'free':
      return finding(
        'invalid-free',
        fault.wasFreed
          ? 'A block is freed twice. Free it once, and on one thread.'
          : 'This frees an address that no allocation returned. Free the pointer as it was allocated.',
        also(fault.freed, 'first freed'),
      );
    case 'overflow':
      return finding(
        'signed-overflow',
        `${fault.operation} does not fit in ${fault.bits === 32 ? 'an `int`. Use `long long`' : 'a `long`. Use `double`'}, ` +
          'or an unsigned type if it is meant to wrap.',
      );
    case 'unset':
      return finding(
        'unset-private',
        `${subject} is read before this thread has set it. A \`private\` copy starts without a value; set it in the region, or use \`firstprivate\`, which copies it.`,
        also(fault.clause, 'made private'),
      );
    case 'ordered':
      return finding(
        'ordered-misuse',
        "This `ordered` block runs in a loop without the clause, so it does not run in order. Add `ordered` to the loop's directive.",
        also(fault.loop, 'the loop'),
      );
    case 'lock':
      return {
        ...finding(
          'lock-misuse',
          describeMisuse(fault, text),
          also(fault.taken, `set by thread ${fault.holder}`),
        ),
        threads: fault.misuse === 'foreign' ? [fault.number, fault.holder] : [fault.number],
      };
  }
}

function describeMisuse(
  { misuse, number, holder }: FaultEvidence & { kind: 'lock' },
  text: string,
): string {
  const lock = text ? `the lock \`${text}\`` : 'a lock';
  return {
    uninitialised: `Thread ${number} uses ${lock}, which is not initialised. Call \`omp_init_lock\` before the region, and keep the lock shared.`,
    foreign: `Thread ${number} releases ${lock}, which thread ${holder} holds. Only the thread that set a lock may unset it.`,
    free: `Thread ${number} releases ${lock}, which nobody holds. Unset it only after this thread has set it, or \`omp_test_lock\` has succeeded.`,
  }[misuse];
}

export function describeEnding({ outcome }: Recording, sites: Sites): Finding[] {
  const at = (frame: { file?: string; line?: number } | undefined, note: string): Location[] =>
    frame?.file && frame.line
      ? located(sites.at(sites.numberOf({ file: frame.file, line: frame.line, column: 0 })), note)
      : [];
  const sentence = (text = ''): string =>
    text && `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;
  if (outcome.kind === 'deadlock') {
    const { waits, hint } = outcome.deadlock;
    const message = `No thread can go on: ${waits.map(formatWait).join('; ')}. ${sentence(hint)}`;
    const locations = waits.flatMap(({ place, threads }) => at(place, threads.join(', ')));
    return [{ kind: 'deadlock', message, locations }];
  }
  if (outcome.kind !== 'crash') return [];
  const { thread, cause, hint, frames } = outcome.crash;
  const message = `${sentence(`${thread} crashed: ${cause}`)} ${sentence(hint)}`.trimEnd();
  return [
    {
      kind: 'crash',
      message,
      locations: frames.flatMap((frame) => at(frame, `in ${frame.function}`)),
    },
  ];
}
