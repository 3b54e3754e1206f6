import { expect, test } from 'vitest';
import { checkClass } from '../../helpers/check.js';

const RACY = `#include <stdio.h>
int main(void) {
  long sum = 0;
#pragma omp parallel for
  for (int i = 0; i < 9999; i++) sum += i % 7;
  printf("%d\\n", sum > 0);
}`;

test.each([
  ['', undefined],
  ['diagnose: { fixes: true }', 'add `reduction(+:sum)` on line 4'],
  ['diagnose: { fixes: true }\ntests: [{ hidden: true }]', undefined],
])('with the spec %j, the fix in the report is %s', async (more, description) => {
  const spec = `threads: [2]\n${more}`;
  const { report } = await checkClass({ 'lab.yaml': spec, 'class/racy.c': RACY });
  const [{ verdict, checks }] = report.submissions;
  const [finding] = checks.find(({ name }) => name === 'diagnose').findings;
  expect([verdict, finding.fix?.description]).toEqual(['data-race', description]);
  expect(finding.message.includes('reduction')).toBe(description !== undefined);
});
