/** The fixes that are worth trying for one cause, the likeliest and cheapest first. */
import { distinctBy } from '../../../support/group-by.js';
import { clauseCandidates, missingFor, reductionsOfLoops } from './clauses.js';
import { combined, exclusionCandidates, orderingCandidates, singles } from './synchronisation.js';
import { type Candidate, innermost, type Usage } from './usage.js';

export function candidatesFor(usage: Usage): Candidate[] {
  if (usage.writes.length === 0 || usage.accesses.some(({ role }) => role === 'pthread')) return [];
  const [clauses, exclusions] = [clauseCandidates(usage), exclusionCandidates(usage)];
  const ordering = orderingCandidates(usage);
  // If no statement races with itself, one part of the program hands a value on to another.
  const isHandedOn = usage.cause.races.every(
    ({ accesses: [first, second] }) =>
      first.nesting?.statements.at(-1) !== second.nesting?.statements.at(-1),
  );
  const parts = reductionsOfLoops(usage);
  const inParts =
    parts.length > 0 ? [parts, [...singles(usage), ...parts]].map((each) => combined(...each)) : [];
  const plain = isHandedOn
    ? [...ordering, ...clauses, ...inParts, ...exclusions]
    : [...clauses, ...inParts, ...exclusions, ...ordering];
  const divided = missingFor(usage);
  const isCounter = usage.writes.every((write) => innermost(write) === divided?.loop);
  const withFor = !divided
    ? []
    : [
        ...(isCounter || !usage.isScalar ? [divided] : []),
        ...(isCounter ? [] : [...clauses, ...exclusions].map((each) => combined(divided, each))),
      ];
  return distinctBy([...withFor, ...plain], ({ description }) => description);
}
