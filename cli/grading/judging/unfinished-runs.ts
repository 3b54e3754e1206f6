/** A check of what a program executes cannot pass on runs that were cut short. */
import type { Check } from '../result.js';

const ranToEnd = ({ verdict }: Check): boolean => verdict === 'pass' || verdict === 'wrong-output';

/**
 * One whole run can show that a construct does the work. Only all of them can show that a construct
 * is never used.
 */
export function skipIfUnfinished(gate: Check, tests: Check[]): Check {
  const isJudged = gate.name.startsWith('forbid ') ? tests.every(ranToEnd) : tests.some(ranToEnd);
  if (isJudged || gate.verdict !== 'pass') return gate;
  const which = tests.some(ranToEnd) ? 'not every' : 'no';
  return { ...gate, verdict: 'skipped', message: `${which} test ran to its end` };
}
