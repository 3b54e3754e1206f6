/** A sheet that no known system made, such as a teacher's own list. */
import { columnsOf } from '../headers.js';
import { parseNumber } from '../numbers.js';
import { cellOf } from '../sheet.js';
import type { Layout, Table } from './layout.js';

export function plainLayout({ header, body }: Table): Layout {
  const parts = columnsOf(header, 'firstName', 'lastName');
  const whole = columnsOf(header, 'fullName').slice(0, 1);
  const [maximumColumn] = columnsOf(header, 'maximum');
  const [text = '', ...others] = new Set(
    body.map((row) => cellOf(row, maximumColumn)).filter(Boolean),
  );
  return {
    students: body,
    // Beside "Surname", the column "Name" is the first name.
    nameColumns: parts.length > 1 ? parts : [...whole, ...parts],
    gradeColumns: columnsOf(header, 'grade').map((column) => ({ column })),
    maximumOf: () => (others.length === 0 ? { text, value: parseNumber(text) } : undefined),
    takesDecimalComma: true,
  };
}
