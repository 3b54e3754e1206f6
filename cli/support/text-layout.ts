/** Laying out text, some of which comes from programs and students, for a terminal or a log. */

/** Escapes control characters, and breaks up sequences that a CI log would take as commands. */
export function plainText(text: string): string {
  const escape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text
    .toWellFormed()
    .replace(/(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, escape)
    .replace(/##(?=\w*\[)/g, '# #')
    .replace(/^(\s*):(?=:)/gm, '$1: ');
}

export function oneLine(text: string): string {
  return plainText(text).replaceAll('\n', '\\n');
}

export function table(rows: string[][], gap = '   '): string {
  const widths = (rows[0] ?? []).map((_cell, column) =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0)),
  );
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join(gap)
        .trimEnd(),
    )
    .join('\n');
}

export function indent(text: string, margin: string): string {
  return text.replace(/^/gm, margin);
}

export const asJson = (report: unknown): string => `${JSON.stringify(report, undefined, 2)}\n`;
