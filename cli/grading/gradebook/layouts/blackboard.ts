/** Blackboard's download. A grade column's header is like `Lab 1 [Total Pts: 100 Score] |4051`. */
import { columnsOf } from '../headers.js';
import { parseNumber } from '../numbers.js';
import { cellOf } from '../sheet.js';
import type { Layout, Table } from './layout.js';

const COLUMN =
  /^(?<title>.*?)\s*(?:\[[^[:]*:\s*(?<upTo>[^\d\]]*)(?<points>\d(?:[\d.,\s]*\d)?)[^[\]]*\]\s*)?\|(?<id>\d+)$/s;
/** In every language the first columns are the last name, the first name and the username. */
const USERNAME = 2;

export function blackboardLayout({ header, body }: Table): Layout | undefined {
  const parsed = header.map((name) => COLUMN.exec(name)?.groups);
  const firstGrade = parsed.findIndex(Boolean);
  if (firstGrade < 0) return undefined;

  const [named] = columnsOf(header, 'login');
  const username = named ?? (firstGrade > USERNAME ? USERNAME : undefined);
  const names = columnsOf(header, 'firstName', 'lastName');
  return {
    system: 'blackboard',
    students: body,
    idOf: username === undefined ? undefined : (row) => cellOf(row, username),
    nameColumns: names.length > 0 || username !== USERNAME ? names : [0, 1],
    // A column that is calculated from others has "up to" before its points.
    gradeColumns: parsed.flatMap((found, column) =>
      found && !found.upTo ? [{ column, aliases: [found.title ?? '', found.id ?? ''] }] : [],
    ),
    maximumOf(column) {
      const text = parsed[column]?.points ?? '';
      return { text, value: parseNumber(text) };
    },
    takesDecimalComma: !header.some((name) => name.includes('[Total Pts')),
  };
}
