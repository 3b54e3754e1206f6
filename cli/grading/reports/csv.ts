import { stringify } from 'csv-stringify/sync';
import { type CheckReport, hasFailed } from '../result.js';

/** A cell that a spreadsheet would take for a formula gets an apostrophe in front. */
export function csvReport({ submissions }: CheckReport): string {
  const rows = submissions.map(({ name, verdict, score, maxScore, checks, review = [] }) => {
    const failed = checks.filter(hasFailed).map((check) => check.name);
    return [name, verdict, score, maxScore, failed.join('; '), review.join(' ')];
  });
  return stringify([['name', 'verdict', 'score', 'maxScore', 'failed', 'review'], ...rows], {
    escape_formulas: true,
    quoted_match: /[;\t]/,
  });
}
