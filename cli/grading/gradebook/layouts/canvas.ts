/** Canvas's gradebook export. Its headers and the words "Points Possible" are in English in every language. */
import { columnsOf } from '../headers.js';
import { parseNumber } from '../numbers.js';
import { cellOf, type Row } from '../sheet.js';
import type { Layout, Table } from './layout.js';

const ASSIGNMENT = /^(.*\S)\s*\((\d+)\)$/s;
/** With a grading period called "2026", a total's header looks like an assignment's. */
const TOTAL = /(Current|Final|Override) (Score|Points|Grade)/;

export function canvasLayout({ header, body }: Table): Layout | undefined {
  const id = header.findIndex((name) => /^id$/i.test(name));
  const points = body.find(({ cells }) => cells.some((cell) => /^points\s+possible/i.test(cell)));
  if (id < 0 || !(points || header.some((name) => /^sis login id$/i.test(name)))) return undefined;

  // A spreadsheet may give the ids decimals.
  const idOf = (row: Row): string => cellOf(row, id).replace(/[.,]0+$/, '');
  const nameColumns = columnsOf(header.slice(0, id), 'fullName', 'firstName', 'lastName');
  return {
    system: 'canvas',
    // The rows of points and of "Manual Posting" have no id.
    students: body.filter(idOf),
    idOf,
    nameColumns,
    gradeColumns: header.flatMap((name, column) => {
      const [, ...aliases] = ASSIGNMENT.exec(name) ?? [];
      const isTotal = TOTAL.test(name) || (points && cellOf(points, column).startsWith('('));
      return aliases.length > 0 && !isTotal ? [{ column, aliases }] : [];
    }),
    maximumOf: (column) =>
      points && { text: cellOf(points, column), value: parseNumber(cellOf(points, column)) },
    takesDecimalComma: true,
    refusalOf: (row, column) => REFUSALS.get(cellOf(row, column).toUpperCase()),
  };
}

const REFUSALS = new Map([
  ['EX', 'the student is excused in Canvas'],
  ['N/A', 'Canvas has N/A, as the work is anonymous or not assigned to the student'],
]);
