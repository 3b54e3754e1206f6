/** Numbers as sheets write them, with a decimal point or a decimal comma. */

const DECIMALS = 2;

/** A number with no marks between its thousands. */
export function parsePlainNumber(cell: string): number | undefined {
  return /^\d+([.,]\d+)?$/.test(cell) ? Number(cell.replace(',', '.')) : undefined;
}

/** Also reads 1,000.00 and 1 000,00. It refuses 1,000, which is a thousand in some countries and one in others. */
export function parseNumber(cell: string): number | undefined {
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(cell)) return undefined;
  const [, whole, fraction = ''] =
    /^([1-9]\d{0,2}(?:[.,'\s]\d{3})+)([.,]\d{1,2})?$/.exec(cell) ?? [];
  return parsePlainNumber(whole ? whole.replace(/\D/g, '') + fraction : cell);
}

export const hasDecimalComma = (cell: string): boolean =>
  /,\d+$/.test(cell) && parseNumber(cell) !== undefined;

/** The part `share` of the maximum, to two decimals. Moodle drops a grade above the maximum. */
export function scaledGrade(share: number, maximum: number): number {
  const unit = 10 ** DECIMALS;
  // Without toFixed, a half such as 1.005 would be rounded down.
  return Math.min(Math.round(+(share * maximum * unit).toFixed(6)) / unit, maximum);
}
