/** Groups a submission's checks for a reader, so that each failure and each piece of advice is told once. */
import { failureKey } from '../../harness/failure-key.js';
import { groupsBy } from '../../support/group-by.js';
import type { Check } from '../result.js';

export interface Entry {
  /** The first check of the group, without what an earlier entry says. */
  shown: Check;
  checks: [Check, ...Check[]];
  /** As in "small, large". */
  names: string;
}

const MAX_NAMES = 5;

export function entriesOf(checks: Check[]): Entry[] {
  const advised = new Set<string | undefined>();
  return groupsBy(checks, keyOf).map((group) => {
    const [first] = group;
    const advice = advised.has(first.advice) ? undefined : first.advice;
    advised.add(first.advice);
    return {
      shown: { ...first, advice, findings: newFindings(first, checks) },
      checks: group,
      names: namesOf(group),
    };
  });
}

/** Tests have different input, so one mistake gives different numbers at the same place. */
function keyOf({
  name,
  verdict,
  message = '',
  difference,
  findings,
  advice,
  judgeMessage,
}: Check): string {
  const shape = (lines: string[]): string => lines[0]?.replace(/[-+]?\d[\d.e+-]*/g, '0') ?? '';
  const what = difference
    ? [difference.where, shape(difference.expected), shape(difference.actual)]
    : failureKey(message);
  return JSON.stringify([verdict, what, advice, judgeMessage, findings && name]);
}

/** The search for races meets the crash of a test again. */
function newFindings({ findings }: Check, all: Check[]): Check['findings'] {
  const crashes = all.filter(({ verdict }) => verdict === 'crash');
  const left = findings?.filter(
    ({ kind, locations: [place] }) =>
      kind !== 'crash' ||
      !crashes.some(
        ({ location }) => location?.file === place?.file && location?.line === place?.line,
      ),
  );
  return left?.length ? left : undefined;
}

function namesOf(checks: Check[]): string {
  const names = checks.map(({ name }) => name);
  return names.length > MAX_NAMES
    ? `${names.slice(0, MAX_NAMES - 1).join(', ')} and ${names.length - MAX_NAMES + 1} more`
    : names.join(', ');
}

/** A sentence for a group whose checks do not all have the details that are shown. */
export function exampleNote({ checks }: Entry): string | undefined {
  const details = checks.map(({ difference, threads, ranks }) =>
    JSON.stringify([difference, threads, ranks]),
  );
  return new Set(details).size > 1
    ? `These fail in the same way. This is "${checks[0].name}":`
    : undefined;
}
