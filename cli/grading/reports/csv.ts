import { stringify } from 'csv-stringify/sync';
import { type CheckReport, hasFailed, type SubmissionResult } from '../result.js';
import { unusedLines } from './unused.js';

type Columns = Record<string, (submission: SubmissionResult) => string | number | undefined>;

const GRADE: Columns = {
  name: ({ name }) => name,
  verdict: ({ verdict }) => verdict,
  score: ({ score }) => score,
  maxScore: ({ maxScore }) => maxScore,
  failed: ({ checks }) =>
    checks.flatMap((check) => (hasFailed(check) ? check.name : [])).join('; '),
};

const FOR_AN_EXPORT: Columns = {
  id: ({ id }) => id,
  late: ({ late }) => (late === undefined ? '' : late ? 'yes' : 'no'),
  unused: ({ unused }) => unusedLines(unused).join('; '),
};

/** A cell that a spreadsheet would take for a formula gets an apostrophe in front. */
export function csvReport({ submissions }: CheckReport): string {
  const columns: Columns = {
    ...GRADE,
    ...(submissions.some(({ system }) => system) && FOR_AN_EXPORT),
    review: ({ review = [] }) => review.join(' '),
  };
  const rows = submissions.map((each) => Object.values(columns).map((cellOf) => cellOf(each)));
  return stringify([Object.keys(columns), ...rows], {
    escape_formulas: true,
    quoted_match: /[;\t]/,
  });
}
