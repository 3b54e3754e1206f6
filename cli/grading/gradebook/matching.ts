/** Finds each submission's row in a roster. If two people could be meant, it finds none. */
import { oneLine } from '../../support/text-layout.js';
import type { Student } from '../result.js';
import { columnsOf, folded } from './headers.js';
import type { Roster } from './roster.js';
import { cellOf, type Row } from './sheet.js';

export interface Submitter extends Student {
  name: string;
}

export interface Match {
  /** One row, or one for each member of a group. None if the match is not certain. */
  rows: Row[];
  /** The rows that could be meant. */
  candidates: Row[];
  /** Why there are no rows, though there are candidates. */
  doubt?: string;
}

/** Returns a match for each submitter, in order. */
export function matchRows(roster: Roster, submitters: Submitter[]): Match[] {
  const find = finderFor(roster);
  const matches = submitters.map(find);
  const claims = new Map<Row, string[]>();
  for (const [index, { rows }] of matches.entries())
    for (const row of rows)
      claims.set(row, [...(claims.get(row) ?? []), submitters[index]?.name ?? '']);
  return matches.map((match) => {
    const shared = match.rows.find((row) => claims.get(row)?.length !== 1);
    if (!shared) return match;
    const names = claims.get(shared)?.map(oneLine).join(', ') ?? '';
    return { ...match, rows: [], doubt: `several submissions fit line ${shared.line}: ${names}` };
  });
}

export function nameOf({ layout }: Roster, row: Row): string {
  return layout.nameColumns
    .map((column) => cellOf(row, column))
    .join(' ')
    .trim();
}

function finderFor(roster: Roster): (submitter: Submitter) => Match {
  const { header, layout, idColumn, gradeColumn } = roster;
  const index = (keysOf: (row: Row) => string[], normal = folded): Lookup =>
    lookupOf(layout.students, keysOf, normal);
  const cellsIn = (columns: number[]) => (row: Row) => columns.map((each) => cellOf(row, each));

  if (idColumn !== undefined) {
    const byCell = index(cellsIn([idColumn]));
    const byWords = index(cellsIn([idColumn]), wordsOf);
    return ({ id, email, name }) => certain(byCell(id), byCell(email), byWords(name));
  }

  const logins = cellsIn(columnsOf(header, 'login', 'email'));
  const byId = index((row) => [layout.idOf?.(row) ?? '']);
  const byNumber = index(
    cellsIn(columnsOf(header, 'number', 'identifier').filter((each) => !isCanvasId(each))),
  );
  const byLogin = index((row) => logins(row).flatMap((login) => [login, login.replace(/@.*/, '')]));
  const byName = index((row) => [nameOf(roster, row)], wordsOf);
  // Canvas writes "Last, First" as lastfirst in the names of files.
  const byJoinedName = index((row) => [nameOf(roster, row).replace(/[^\p{L}\p{N}]/gu, '')]);
  const groupColumns = layout.groupColumns?.(gradeColumn) ?? [];
  const byGroup = index(cellsIn(groupColumns), asFolderName);
  const hasGroups = columnsOf(header, 'group').some((column) => groupColumns.includes(column));
  function isCanvasId(column: number): boolean {
    return layout.system === 'canvas' && folded(header[column] ?? '') === 'id';
  }

  /** A student whose id is not here is not here, even if somebody has the same name. */
  function inOwnSystem(id: string | undefined, name: string): Match {
    // A group's folder has the group's id, which may equal the id of some student.
    const members = byId(id).some((row) => byName(name).includes(row)) ? [] : byGroup(name);
    if (members.length > 0) return { rows: members, candidates: members };
    const match = certain(byId(id));
    const [row] = match.rows;
    // Older versions of Moodle write the group's name and then the student's.
    return hasGroups && row && !asFolderName(name).endsWith(asFolderName(nameOf(roster, row)))
      ? { ...match, rows: [], doubt: `line ${row.line} has its id, but not its name or group` }
      : match;
  }

  return ({ system, id, email, name }) => {
    if (system && system === layout.system && layout.idOf) return inOwnSystem(id, name);
    // The ids of Moodle and Canvas mean nothing in another system's sheet.
    const key = system ? (system === 'moodle' || system === 'canvas' ? undefined : id) : name;
    const byKeys = [byLogin(key), byNumber(key), byLogin(email), system ? [] : byId(name)];
    if (system && byKeys.some(({ length }) => length > 0)) return certain(...byKeys);
    return certain(...byKeys, byName(name), byJoinedName(name));
  };
}

function certain(...found: Row[][]): Match {
  const candidates = [...new Set(found.flat())].sort((left, right) => left.line - right.line);
  if (candidates.length < 2) return { rows: candidates, candidates };
  const lines = candidates.map(({ line }) => line).join(', ');
  return { rows: [], candidates, doubt: `several rows fit, on lines ${lines}` };
}

type Lookup = (key: string | undefined) => Row[];

function lookupOf(
  rows: Row[],
  keysOf: (row: Row) => string[],
  normal: (key: string) => string,
): Lookup {
  const index = new Map<string, Row[]>();
  for (const row of rows)
    for (const key of new Set(keysOf(row).map(normal).filter(Boolean)))
      if (!index.get(key)?.push(row)) index.set(key, [row]);
  return (key = '') => index.get(normal(key)) ?? [];
}

/** The same for "Last, First" and "first_last". */
function wordsOf(name: string): string {
  const words = folded(name).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  // The order of numbers matters: 1-12 is not 12-1.
  const isNumber = (word: string): boolean => /^\d+$/.test(word);
  return [...words.filter((word) => !isNumber(word)).sort(), ...words.filter(isNumber)].join(' ');
}

/** Moodle drops these signs from a name when it makes a folder of it. */
const asFolderName = (name: string): string =>
  folded(name.replace(/[&<>"|:\\/]/g, '').replaceAll('_', ' '));
