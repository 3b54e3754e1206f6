/** Reads a roster: a course system's sheet with a row for each student, and a column to fill in. */
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { chooseGradeColumn, chooseMaximum, findColumn, listOf } from './choices.js';
import { columnsOf } from './headers.js';
import { blackboardLayout } from './layouts/blackboard.js';
import { canvasLayout } from './layouts/canvas.js';
import type { Layout } from './layouts/layout.js';
import { moodleLayout } from './layouts/moodle.js';
import { plainLayout } from './layouts/plain.js';
import { readSheet, type Row, type Sheet, TOP_ROWS } from './sheet.js';

export interface RosterOptions {
  /** A column's header, an assignment's title or id, or the column's number from 1. */
  gradeColumn?: string;
  /** The column that has each submission's name, id or email. */
  idColumn?: string;
  /** The grade for full points. By default the sheet's maximum. */
  maxGrade?: number;
}

export interface Roster {
  sheet: Sheet;
  header: string[];
  layout: Layout;
  gradeColumn: number;
  /** Only if the user chose it. */
  idColumn?: number;
  maximum: number;
  /** Whether something stands above the header. */
  hasTitle: boolean;
}

const PERSONAL = ['identifier', 'number', 'login', 'email', 'fullName', 'lastName'] as const;

/** @throws UsageError if the sheet cannot be read, or leaves a doubt that no option settles. */
export async function readRoster(file: string, options: RosterOptions = {}): Promise<Roster> {
  const sheet = await readSheet(file);
  const at = headerIndex(sheet.rows);
  const header = sheet.rows[at]?.cells;
  if (!header)
    throw new UsageError(
      sheet.rows.length === 0
        ? `${file} is empty`
        : `${file} has no row of headers with commas, semicolons or tabs between them`,
    );
  const table = { header, body: sheet.rows.slice(at + 1) };
  const long = table.body.find(({ cells }) => cells.slice(header.length).some(Boolean));
  if (long)
    throw new UsageError(
      `${file}, line ${long.line}: the row has ${long.cells.length} cells, but the header has ${header.length}`,
    );

  const layout =
    canvasLayout(table) ??
    blackboardLayout(table) ??
    moodleLayout(table, file) ??
    plainLayout(table);
  if (layout.students.length === 0) throw new UsageError(`${file} lists no students`);
  const headed = { file, header, layout };
  const idColumn =
    options.idColumn === undefined
      ? undefined
      : findColumn(headed, '--id-column', options.idColumn);
  if (idColumn === undefined && !layout.idOf && columnsOf(header, ...PERSONAL).length === 0)
    throw new UsageError(
      `${file} has no column that clearly says who the student is. Choose one with --id-column: ${listOf(header)}`,
    );
  const gradeColumn = chooseGradeColumn(headed, options.gradeColumn);
  if (gradeColumn === idColumn) throw new UsageError('--id-column names the column for the grade');
  const maximum = chooseMaximum(headed, gradeColumn, options.maxGrade);
  return { sheet, header, layout, gradeColumn, idColumn, maximum, hasTitle: at > 0 };
}

/** The first row that is about as full as the others. A title above it has few cells. */
function headerIndex(rows: Row[]): number {
  const counts = rows.slice(0, TOP_ROWS).map(({ cells }) => cells.filter(Boolean).length);
  const most = Math.max(...counts);
  return counts.findIndex((count) => count > 1 && 3 * count > 2 * most - 2);
}
