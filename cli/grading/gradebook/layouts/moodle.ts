/**
 * Moodle's grading worksheet. In every language the columns are: identifier, name, any fields of the
 * user, status, any dates and group, grade, maximum grade, and then the rest.
 */
import { UsageError } from '../../../../runtime-wasm/usage-error.js';
import { columnsOf } from '../headers.js';
import { parsePlainNumber } from '../numbers.js';
import { cellOf, type Row } from '../sheet.js';
import type { Layout, Table } from './layout.js';

/** As in "Participant 501". Some languages have no space. */
const PARTICIPANT = /^(\p{L}[\p{L}\p{M}\s/:*()-]*)(\d+)$/u;
/** Whether the grade can be changed, and when it was last changed. */
const COLUMNS_AFTER_MAXIMUM = 2;

export function moodleLayout(table: Table, file: string): Layout | undefined {
  const { header, body } = table;
  const [named] = columnsOf(header, 'identifier');
  const idOf = (row: Row): string => PARTICIPANT.exec(cellOf(row, named ?? 0))?.[2] ?? '';
  const students = body.filter(idOf);
  const [first] = students;
  const pairs = first ? gradeAndMaximumPairs({ header, body: students }) : [];
  if (!first || (named === undefined && (pairs.length === 0 || !hasOneWordBeforeIds(body))))
    return undefined;
  const [namedMaximum] = columnsOf(header, 'maximum');
  if (namedMaximum === undefined && columnsOf(header, 'scale').length > 0)
    throw new UsageError(
      `the assignment in ${file} is graded on a scale of words. In Moodle, set its grade's type to "Point", and download the sheet again`,
    );

  const namedGrades = columnsOf(header, 'grade');
  const names = columnsOf(header, 'fullName');
  const [changeable] = columnsOf(header, 'changeable');
  return {
    system: 'moodle',
    students,
    idOf,
    nameColumns: names.length > 0 ? names.slice(0, 1) : [(named ?? 0) + 1],
    gradeColumns: (namedGrades.length > 0 ? namedGrades : pairs).map((column) => ({ column })),
    maximumOf(grade) {
      const column = namedMaximum ?? (pairs.includes(grade) ? grade + 1 : undefined);
      const [text = '', other] = new Set(students.map((row) => cellOf(row, column)));
      const value = sharedNumber(students, column);
      return { text: value || other === undefined ? text : `${text} and ${other}`, value };
    },
    // Moodle takes a point in any language, but in English it reads 7,5 as 7.
    takesDecimalComma: !/^identifier$/i.test(header[named ?? -1] ?? ''),
    // A column with the marker's name may stand between.
    groupColumns: (grade) => [grade - 1, grade - 2].filter((column) => column > 2),
    commentColumn: columnsOf(header, 'comment').at(-1),
    refusalOf: (row) =>
      /^(no|нет|ні)$/i.test(cellOf(row, changeable)) ? 'the grade is locked in Moodle' : undefined,
  };
}

function hasOneWordBeforeIds(body: Row[]): boolean {
  const words = body.map((row) => PARTICIPANT.exec(cellOf(row, 0))?.[1]);
  return new Set(words).size === 1;
}

/** Each column of grades or empty cells that is followed by one number for all, and then by words. */
function gradeAndMaximumPairs({ header, body }: Table): number[] {
  return [...header.keys()].slice(2, -1 - COLUMNS_AFTER_MAXIMUM).filter((column) => {
    const maximum = sharedNumber(body, column + 1);
    return (
      maximum &&
      body.every(
        (row) =>
          (parsePlainNumber(cellOf(row, column) || '0') ?? Infinity) <= maximum &&
          /^\p{L}/u.test(cellOf(row, column + 2)),
      )
    );
  });
}

/** Moodle never marks the thousands. */
function sharedNumber(rows: Row[], column: number | undefined): number | undefined {
  const [value, ...others] = new Set(rows.map((row) => parsePlainNumber(cellOf(row, column))));
  return others.length === 0 ? value : undefined;
}
