/** Fills a class's grades into its roster, and lists everyone whose grade is not there. */
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { oneLine } from '../../support/text-layout.js';
import { type CheckReport, needsReview, type SubmissionResult } from '../result.js';
import { NOT_FOR_A_SHARD } from '../shards/shard.js';
import { listOf, quoted } from './choices.js';
import { commentOn, isOwnComment } from './comment.js';
import { columnsOf } from './headers.js';
import { matchRows, nameOf, type Submitter } from './matching.js';
import { hasDecimalComma, parseNumber, scaledGrade } from './numbers.js';
import type { Roster } from './roster.js';
import { cellOf, type Edit, editedSheet, type Row } from './sheet.js';
import { uploadWarnings } from './upload-warnings.js';

export interface GradebookOptions {
  /** Replaces the grades that the roster already has. By default they are kept. */
  replaceGrades?: boolean;
}

export interface Gradebook {
  /** The roster's file, with only the filled cells changed. */
  bytes: Uint8Array;
  column: string;
  maximum: number;
  /** The rows that now have their submission's grade. */
  filled: { name: string; grade: number; needsReview: boolean; late: boolean }[];
  /** The submissions whose grade was not written, though they may be in the roster. */
  notFilled: { name: string; reason: string }[];
  notInRoster: string[];
  noSubmission: string[];
  /** What the course system needs at the upload, each as a whole sentence. */
  warnings: string[];
}

/** What Moodle and Blackboard write where there is no grade yet. */
const NO_GRADE = /^(-?|needs (grading|marking)|in progress)$/i;

/** @throws UsageError if the report is a shard's, or if none of its students is in the roster. */
export function fillGradebook(
  roster: Roster,
  { submissions, shard }: CheckReport,
  options: GradebookOptions = {},
): Gradebook {
  if (shard) throw new UsageError(NOT_FOR_A_SHARD);
  requireSameClass(roster, submissions);
  const { sheet, header, layout, gradeColumn, maximum } = roster;
  const matches = matchRows(roster, submissions);
  const hasCommas = usesDecimalCommas(roster);
  const mark = hasCommas && layout.takesDecimalComma ? ',' : '.';
  const edits: Edit[] = [];
  const lists: Pick<Gradebook, 'filled' | 'notFilled' | 'notInRoster'> = {
    filled: [],
    notFilled: [],
    notInRoster: [],
  };

  for (const [index, { rows, candidates, doubt }] of matches.entries()) {
    const result = submissions[index] as SubmissionResult;
    if (candidates.length === 0) lists.notInRoster.push(labelOf(result));
    if (doubt) lists.notFilled.push({ name: labelOf(result), reason: doubt });
    for (const row of rows) {
      const name = rows.length > 1 ? `${nameOf(roster, row)} in ${result.name}` : labelOf(result);
      const grade = scaledGrade(result.score / result.maxScore, maximum);
      const old = cellOf(row, gradeColumn);
      const isSame = parseNumber(old) === grade;
      const reason =
        whyUngraded(result) ??
        (isSame ? undefined : layout.refusalOf?.(row, gradeColumn)) ??
        (isSame || NO_GRADE.test(old) || options.replaceGrades
          ? undefined
          : `the sheet already has ${quoted(old)}; --replace-grades writes ${grade}`);
      if (reason) {
        lists.notFilled.push({ name, reason });
        continue;
      }
      lists.filled.push({ name, grade, needsReview: needsReview(result), late: !!result.late });
      if (!isSame) edits.push({ row, column: gradeColumn, value: `${grade}`.replace('.', mark) });
      edits.push(...commentEdit(roster, row, result));
    }
  }

  const claimed = new Set(matches.flatMap(({ candidates }) => candidates));
  return {
    bytes: editedSheet(sheet, edits),
    column: header[gradeColumn] ?? '',
    maximum,
    ...lists,
    noSubmission: layout.students
      .filter((row) => !claimed.has(row))
      .map((row) => rowLabel(roster, row)),
    warnings: uploadWarnings(roster, hasCommas),
  };
}

/** Needs only the students' names, so a wrong roster can be refused before they are judged. */
export function requireSameClass(roster: Roster, submitters: Submitter[]): void {
  const [[submitter], [row]] = [submitters, roster.layout.students];
  if (!submitter || !row || matchRows(roster, submitters).some(({ candidates }) => candidates[0]))
    return;
  throw new UsageError(
    `no submission belongs to a student in ${roster.sheet.file}: the first submission is ` +
      `${oneLine(labelOf(submitter))}, and the first row is ${oneLine(rowLabel(roster, row))}. ` +
      `Use the sheet of this assignment, or choose the column that names the submissions with --id-column: ${listOf(roster.header)}`,
  );
}

function whyUngraded({ verdict, checks, maxScore }: SubmissionResult): string | undefined {
  if (verdict === 'internal-error' || checks.some((check) => check.verdict === 'internal-error'))
    return 'omp-wasm or the machine failed; run the check again';
  return maxScore > 0 ? undefined : 'the spec gives no points';
}

/** A person's comment is never replaced. */
function commentEdit(roster: Roster, row: Row, result: SubmissionResult): Edit[] {
  const column = roster.layout.commentColumn;
  const old = cellOf(row, column);
  if (column === undefined || column === roster.gradeColumn || (old && !isOwnComment(old)))
    return [];
  return [{ row, column, value: commentOn(result) }];
}

function usesDecimalCommas({ sheet, layout, gradeColumn }: Roster): boolean {
  const numbers = [
    layout.maximumOf(gradeColumn)?.text ?? '',
    ...layout.students.map((row) => cellOf(row, gradeColumn)),
  ];
  if (numbers.some(hasDecimalComma)) return true;
  // A spreadsheet that saves with semicolons would read 7.5 as a date.
  return !layout.system && sheet.delimiter === ';' && !numbers.some((cell) => /\d\.\d/.test(cell));
}

const labelOf = ({ name, id }: Submitter): string => (id && id !== name ? `${name} (${id})` : name);

function rowLabel(roster: Roster, row: Row): string {
  const { header, layout, idColumn } = roster;
  const id =
    layout.idOf?.(row) ??
    cellOf(row, idColumn ?? columnsOf(header, 'identifier', 'login', 'email', 'number')[0]);
  return labelOf({ name: nameOf(roster, row) || id || `line ${row.line}`, id });
}
