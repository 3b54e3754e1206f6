/** Summarising samples, and printing them as a Markdown table. */

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((left, right) => left - right);
  return ((sorted[(sorted.length - 1) >> 1] ?? NaN) + (sorted[sorted.length >> 1] ?? NaN)) / 2;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);
}

/** Divides round by round, so that a slow period of the machine affects both sides. */
export function ratios(above: readonly number[], below: readonly number[]): number[] {
  return above.map((value, round) => value / (below[round] ?? NaN));
}

/** The median, and the range of the middle half. */
export function withSpread(values: readonly number[]): string {
  const sorted = values.toSorted((left, right) => left - right);
  const quarter = Math.floor(sorted.length / 4);
  const [low, high] = [sorted[quarter], sorted.at(-1 - quarter)].map((each) => each?.toFixed(2));
  return `${median(values).toFixed(2)} (${low ?? ''}–${high ?? ''})`;
}

/** Prints the heading, and returns a function that prints a row. */
export function startTable(title: string, headings: string[]): (...cells: string[]) => void {
  const widths = headings.map(({ length }, column) => Math.max(length, column === 0 ? 22 : 16));
  const printRow = (...cells: string[]): void => {
    const padded = widths.map((width, column) => (cells[column] ?? '').padEnd(width));
    console.log(`| ${padded.join(' | ')} |`);
  };
  console.log(`\n${title}\n`);
  printRow(...headings);
  printRow(...widths.map((width) => '-'.repeat(width)));
  return printRow;
}
