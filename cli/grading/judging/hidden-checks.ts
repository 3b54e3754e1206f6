/** Marks the checks whose details come from a hidden test, so that `studentView` can take those out. */
import type { Check } from '../result.js';
import type { LabTest, Spec } from '../spec/spec.js';
import { type Evidence, gateChecks } from './gates.js';

export const hasHiddenTests = ({ tests, diagnose }: Spec): boolean =>
  [...tests, ...(diagnose?.tests ?? [])].some(({ hidden }) => hidden);

export const hiddenIf = (isHidden: boolean | undefined, check: Check): Check =>
  isHidden ? { ...check, hidden: true } : check;

/** For the check of the test itself. */
export function markedAs({ hidden, visibility }: LabTest, check: Check): Check {
  return { ...hiddenIf(hidden, check), ...(visibility && { visibility }) };
}

/**
 * For a check that rests on several tests. A program can put its input into a line number, by choosing
 * where it races. So the check stays open only if the other tests alone give the very same one.
 */
export function hiddenUnlessSame(check: Check, withoutHiddenTests: Check | undefined): Check {
  return hiddenIf(JSON.stringify(check) !== JSON.stringify(withoutHiddenTests), check);
}

/** @param openNotes Those from the tests that are not hidden. */
export function markedGates(spec: Spec, evidence: Evidence, openNotes: Set<string>): Check[] {
  if (!hasHiddenTests(spec)) return gateChecks(spec, evidence);
  const { work, notes } = evidence;
  const openWork = work && 'test' in work && !work.test.hidden ? work : undefined;
  const open = gateChecks(spec, { ...evidence, notes: openNotes, work: openWork });
  // A message names the first place, so the places that may be shown come first.
  return gateChecks(spec, { ...evidence, notes: new Set([...openNotes, ...notes]) }).map(
    (gate, index) => hiddenUnlessSame(gate, open[index]),
  );
}
