import { asJson } from '../../support/text-layout.js';
import { type CheckReport, hasFailed } from '../result.js';
import { detailsOf } from './details.js';

/** Gradescope checks one submission at a time. With several, test names start with the student's. */
export function gradescopeReport({ submissions }: CheckReport): string {
  const formats = { output_format: 'text', test_output_format: 'text', test_name_format: 'text' };
  return asJson({
    score: submissions.reduce((total, { score }) => total + score, 0),
    output: submissions.map(({ name, verdict }) => `${name}: ${verdict}`).join('\n'),
    ...formats,
    tests: submissions.flatMap(({ name, checks }) =>
      checks.map((check) => ({
        name: submissions.length > 1 ? `${name}: ${check.name}` : check.name,
        score: check.score,
        max_score: check.maxScore,
        status: hasFailed(check) || check.score < check.maxScore ? 'failed' : 'passed',
        output:
          check.verdict === 'skipped' ? `Skipped. ${detailsOf(check)}`.trim() : detailsOf(check),
      })),
    ),
  });
}
