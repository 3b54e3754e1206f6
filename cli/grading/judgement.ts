/** Makes a submission's verdict and score from its checks. */
import { type Check, hasFailed, type Judgement, type Verdict } from './result.js';
import { reviewOf } from './review.js';

/** In per cent of the points that a submission earned. What is not listed costs all. */
export type Penalties = Partial<Record<Verdict | 'skipped', number>>;

const ALL = 100;

const UNTIL: Partial<Record<Check['verdict'], string>> = {
  'data-race': 'until it is fixed',
  'not-parallel': 'until the work is parallel',
  'missing-construct': 'until the program follows this rule',
};

const BY_CHANCE =
  'A test failed with several threads. The race may do that only sometimes, so the score may change from run to run.';

export const roundScore = (score: number): number => +score.toFixed(6);

export function judgementOf(checks: Check[], penalties: Penalties = {}): Judgement {
  // One mistake often fails several checks, so penalties do not add up.
  const penalty = Math.max(0, ...checks.map((check) => penaltyOf(check, penalties)));
  const counted = checks.map((check) => ({
    ...withCostInAdvice(check, penaltyOf(check, penalties)),
    score: roundScore(check.score * (1 - penalty / ALL)),
  }));
  const total = (key: 'score' | 'maxScore'): number =>
    roundScore(counted.reduce((sum, check) => sum + check[key], 0));
  const first = checks.find(hasFailed);
  // A race spoils a parallel run only sometimes. `data-race` wins, so that the verdict is stable.
  const race = (first?.threads ?? 1) > 1 && checks.find((check) => check.verdict === 'data-race');
  // With a check that could not be made, the score is no grade, whatever else failed.
  const unmade = checks.find((check) => check.verdict === 'internal-error');
  const verdict = ((unmade ?? (race || first))?.verdict ?? 'pass') as Verdict;
  const review = reviewOf(checks, race && race !== first && penalty < ALL ? [BY_CHANCE] : []);
  return {
    verdict,
    score: total('score'),
    maxScore: total('maxScore'),
    ...(review && { review }),
    checks: counted,
  };
}

/** What the check's failure takes from the points of the other checks. */
function penaltyOf({ verdict, findings = [] }: Check, penalties: Penalties): number {
  if (findings.some(({ kind }) => kind === 'deadlock')) return ALL;
  return verdict in UNTIL ? (penalties[verdict] ?? ALL) : 0;
}

function withCostInAdvice(check: Check, penalty: number): Check {
  if (penalty === 0) return check;
  const cost = penalty === ALL ? 'No points are given' : `${penalty}% of the points are taken off`;
  const sentence = `${cost} ${UNTIL[check.verdict] ?? 'until it is fixed'}.`;
  return { ...check, advice: [check.advice, sentence].filter(Boolean).join(' ') };
}
