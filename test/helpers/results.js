/** Results of `check` made by hand, for what is written from them. */
export function resultOf(name, score, more = {}) {
  const verdict = more.verdict ?? (score === 3 ? 'pass' : 'wrong-output');
  const checks = [{ name: 'sum', verdict, score, maxScore: 3 }];
  return {
    name,
    path: `class/${name}`,
    kind: 'folder',
    verdict,
    score,
    maxScore: 3,
    checks,
    ...more,
  };
}

export const reportOf = (submissions) => ({ schemaVersion: 1, name: 'Sum', submissions });
