/** What each course system's reader makes of a sheet. */
import type { CourseSystem } from '../../result.js';
import type { Row } from '../sheet.js';

export interface Table {
  header: string[];
  /** The rows under the header. */
  body: Row[];
}

export interface GradeColumn {
  column: number;
  /** What `--grade-column` may say for it, besides its whole header. */
  aliases?: string[];
}

export interface Layout {
  /** Absent for a sheet that no known system made. */
  system?: CourseSystem;
  students: Row[];
  /** The id that the system's export of submissions also has. */
  idOf?: (row: Row) => string;
  /** The columns that together hold a student's name. */
  nameColumns: number[];
  /** The columns that could take the grade. */
  gradeColumns: GradeColumn[];
  /** As it is written in the sheet, and as a number if it can be read. */
  maximumOf(column: number): { text: string; value: number | undefined } | undefined;
  takesDecimalComma: boolean;
  /** The columns that may name a student's group, if groups hand in together. */
  groupColumns?: (gradeColumn: number) => number[];
  commentColumn?: number;
  /** Why the system takes no grade for this student. */
  refusalOf?: (row: Row, gradeColumn: number) => string | undefined;
}
