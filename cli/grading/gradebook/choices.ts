/** Chooses a roster's columns and its maximum. Where the sheet leaves a doubt, the error names the flag. */
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { oneLine } from '../../support/text-layout.js';
import { columnsOf, folded } from './headers.js';
import type { GradeColumn, Layout } from './layouts/layout.js';

interface Headed {
  file: string;
  header: string[];
  layout: Layout;
}

const MAX_LISTED = 30;

export const quoted = (text: string): string => `"${oneLine(text)}"`;

export function chooseGradeColumn(sheet: Headed, wanted: string | undefined): number {
  const { file, header, layout } = sheet;
  const columns = layout.gradeColumns.map(({ column }) => column);
  if (wanted === undefined) {
    if (columns.length === 1) return columns[0] as number;
    throw new UsageError(
      columns.length === 0
        ? `${file} has no column that is clearly for the grade. Choose one with --grade-column: ${listOf(header)}`
        : `${file} has ${columns.length} columns for grades. Choose one with --grade-column: ${listOf(header, columns)}`,
    );
  }
  const column = findColumn(sheet, '--grade-column', wanted, layout.gradeColumns);
  const isAboutStudent = [
    ...layout.nameColumns,
    ...columnsOf(header, 'identifier', 'number', 'login', 'email', 'maximum'),
  ].includes(column);
  if (isAboutStudent && !columns.includes(column))
    throw new UsageError(`the column ${quoted(header[column] ?? '')} of ${file} is not for grades`);
  return column;
}

/** By its header, or else by an alias, or else by its number from 1. */
export function findColumn(
  { file, header }: Headed,
  flag: string,
  wanted: string,
  known: GradeColumn[] = [],
): number {
  const isWanted = (name: string): boolean => folded(name) === folded(wanted);
  const all = [...header.keys()];
  const [column, ...others] =
    [
      all.filter((each) => isWanted(header[each] ?? '')),
      known.filter(({ aliases }) => aliases?.some(isWanted)).map((each) => each.column),
      all.filter((each) => `${each + 1}` === wanted),
    ].find(({ length }) => length > 0) ?? [];
  if (column === undefined)
    throw new UsageError(
      `${file} has no column ${quoted(wanted)} for ${flag}. It has: ${listOf(header)}`,
    );
  if (others.length > 0)
    throw new UsageError(
      `${file} has several columns ${quoted(wanted)}. Give ${flag} the number of one: ${listOf(header, [column, ...others])}`,
    );
  return column;
}

export function chooseMaximum(
  { file, header, layout }: Headed,
  column: number,
  wanted: number | undefined,
): number {
  const { text = '', value } = layout.maximumOf(column) ?? {};
  const place = `the column ${quoted(header[column] ?? '')} of ${file}`;
  if (wanted === undefined) {
    if (value) return value;
    const found = text
      ? `has no clear maximum above zero (it says ${quoted(text)})`
      : 'has no maximum';
    throw new UsageError(`${place} ${found}. Give the grade for full points with --max-grade`);
  }
  if (!(wanted > 0 && Number.isFinite(wanted)))
    throw new UsageError(`--max-grade needs a number above zero, not ${wanted}`);
  if (value && wanted > value)
    throw new UsageError(`--max-grade is ${wanted}, but ${place} takes at most ${value}`);
  return wanted;
}

export function listOf(header: string[], columns = [...header.keys()]): string {
  const items = columns.map((column) => `${column + 1} ${quoted(header[column] ?? '')}`);
  return items.slice(0, MAX_LISTED).join(', ') + (items.length > MAX_LISTED ? ', …' : '');
}
