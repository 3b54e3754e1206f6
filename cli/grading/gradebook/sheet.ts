/**
 * A CSV or tab-separated file in which each cell knows its place. A CSV library would write the whole
 * file again in its own style; here only the edited cells change.
 */
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { readSheetText, type SheetText } from './sheet-text.js';

export interface Row {
  /** The line of the file on which it begins. */
  line: number;
  /** Without quotes, and without the spaces around them. */
  cells: string[];
  /** Where each cell begins in the sheet's units. The last number is one past the row's end. */
  starts: number[];
}

export interface Sheet {
  file: string;
  text: SheetText;
  delimiter: string;
  /** Without the empty ones. */
  rows: Row[];
}

export interface Edit {
  row: Row;
  column: number;
  /** In ASCII, which every encoding can hold. */
  value: string;
}

/** The header is among this many first rows. */
export const TOP_ROWS = 20;

const DELIMITERS = ['\t', ';', ','];
const SAMPLE_UNITS = 1 << 18;
const LINE_END = /\r*\n|\r/g;

export const cellOf = ({ cells }: Row, column: number | undefined): string =>
  cells[column ?? -1] ?? '';

export async function readSheet(file: string): Promise<Sheet> {
  const text = await readSheetText(file);
  const delimiter = delimiterOf(text.units.slice(text.start, SAMPLE_UNITS));
  const sheet = { file, text, delimiter, rows: [] };
  return { ...sheet, rows: parseRows(sheet).filter(({ cells }) => cells.some(Boolean)) };
}

/** The most frequent one in the first line that is long enough to be the header, and not a title. */
function delimiterOf(sample: string): string {
  const declared = /^"?sep=([,;\t])/i.exec(sample)?.[1];
  if (declared) return declared;
  const lines = sample.replace(/(?<=^|[,;\t\r\n]) ?(?:"[^"]*")+/g, '').split(/[\r\n]+/, TOP_ROWS);
  const counts = lines.map((line) => DELIMITERS.map((each) => line.split(each).length - 1));
  const most = Math.max(...counts.flat());
  const header = counts.find((line) => 2 * Math.max(...line) >= most) ?? [];
  return DELIMITERS[header.indexOf(Math.max(...header))] ?? ',';
}

function parseRows({ file, text, delimiter }: Sheet): Row[] {
  const { units } = text;
  const cell = new RegExp(
    `(?: *"([^"]*(?:""[^"]*)*)" *|(?! *")([^${delimiter}\\r\\n]*))(${delimiter}|${LINE_END.source}|$)`,
    'y',
  );
  const rows: Row[] = [];
  let row: Row = { line: 1, cells: [], starts: [text.start] };
  for (cell.lastIndex = text.start; ;) {
    const [whole, quoted, bare = '', end = ''] = cell.exec(units) ?? [];
    if (whole === undefined)
      throw new UsageError(
        `${file}, line ${row.line}: cell ${row.cells.length + 1} begins with a quotation mark, and does not end with one`,
      );
    row.cells.push(text.toText(quoted?.replaceAll('""', '"') ?? bare).trim());
    row.starts.push(cell.lastIndex - end.length + 1);
    if (end === delimiter) continue;
    rows.push(row);
    if (end === '') return rows;
    const lineCount = units.slice(row.starts[0], cell.lastIndex).match(LINE_END)?.length ?? 1;
    row = { line: row.line + lineCount, cells: [], starts: [cell.lastIndex] };
  }
}

/** The file's bytes with these cells replaced. A cell that had quotes keeps them. */
export function editedSheet({ text, delimiter }: Sheet, edits: Edit[]): Uint8Array {
  const { units } = text;
  const pieces: string[] = [];
  const widths = new Map<Row, number>();
  let copied = 0;
  for (const { row, column, value } of edits.toSorted(
    (left, right) => left.row.line - right.row.line || left.column - right.column,
  )) {
    const rowEnd = (row.starts.at(-1) ?? 0) - 1;
    const [start, end] =
      column < row.cells.length
        ? [row.starts[column] ?? 0, (row.starts[column + 1] ?? 0) - 1]
        : [rowEnd, rowEnd];
    // Some programs leave out the empty cells at the end of a row.
    const width = widths.get(row) ?? row.cells.length;
    widths.set(row, Math.max(width, column + 1));
    const needsQuotes =
      /^ *"/.test(units.slice(start, end)) || value.includes(delimiter) || /["\s]/.test(value);
    pieces.push(
      units.slice(copied, start),
      delimiter.repeat(Math.max(column + 1 - width, 0)),
      needsQuotes ? `"${value.replaceAll('"', '""')}"` : value,
    );
    copied = end;
  }
  return text.toBytes(pieces.join('') + units.slice(copied));
}
