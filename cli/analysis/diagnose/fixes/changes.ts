/** Edits of the user's text, and the lines that they change. */
import { distinctBy, groupsBy } from '../../../support/group-by.js';
import { lineAt } from '../../../toolchain/source/text/edits.js';
import type { SourceText } from '../../../toolchain/source/text/source-texts.js';
import type { Token } from '../../../toolchain/source/tokens/token.js';
import type { LineChange } from '../report.js';

/** It lies within one line, but its new text may have several. */
export interface TextEdit {
  source: SourceText;
  start: number;
  end: number;
  text: string;
}

/** Puts whole lines before a statement, which moves to a new line if it does not start one. */
export function linesBefore(source: SourceText, statement: Token, ...lines: string[]): TextEdit {
  const indent = indentAt(source, statement.start);
  const start = source.text.lastIndexOf('\n', statement.start - 1) + 1;
  const text = lines.map((line) => `${indent}${line}\n`).join('');
  if (start + indent.length === statement.start) return { source, start, end: start, text };
  const spaceStart = start + source.text.slice(start, statement.start).trimEnd().length;
  return { source, start: spaceStart, end: statement.start, text: `\n${text}${indent}` };
}

export function lineAfter(source: SourceText, last: Token, line: string): TextEdit {
  const restOfLine = /^[ \t]*(\/\/.*)?$/m.exec(source.text.slice(last.end).split('\n', 1)[0] ?? '');
  const end = last.end + (restOfLine?.[0].length ?? 0);
  return { source, start: end, end, text: `\n${indentAt(source, last.start)}${line}` };
}

export function textAfter(source: SourceText, { end }: Token, text: string): TextEdit {
  return { source, start: end, end, text };
}

/** Removes the tokens from one to the other, and the blanks before them. */
export function removal(source: SourceText, first: Token, last: Token): TextEdit {
  const blanks = /[ \t]*$/.exec(source.text.slice(first.previous?.end, first.start))?.[0] ?? '';
  return { source, start: first.start - blanks.length, end: last.end, text: '' };
}

export const lineOf = (source: SourceText, { start }: { start: number }): number =>
  lineAt(source.text, start);

/** Equal edits count once. Undefined if two others overlap, or one spans lines. */
export function changedLines(edits: readonly TextEdit[]): LineChange[] | undefined {
  const distinct = distinctBy(edits, ({ source, ...rest }) => source.name + JSON.stringify(rest));
  const changes: LineChange[] = [];
  for (const group of groupsBy(
    distinct,
    (edit) => `${lineOf(edit.source, edit)} ${edit.source.name}`,
  )) {
    const { source } = group[0];
    const line = lineOf(source, group[0]);
    const [start, next] = source.boundsOf(line);
    let [text, copied] = ['', start];
    for (const edit of group.toSorted(
      (left, right) => left.start - right.start || left.end - right.end,
    )) {
      if (edit.start < copied || edit.end >= next) return undefined;
      text += source.text.slice(copied, edit.start) + edit.text;
      copied = edit.end;
    }
    const after = tidyLists(text + source.text.slice(copied, next - 1)).split('\n');
    changes.push({ file: source.name, line, before: source.text.slice(start, next - 1), after });
  }
  return changes.sort((left, right) => left.line - right.line);
}

/** The whole new text of each file that changes, by its name. */
export function editedTexts(
  changes: readonly LineChange[],
  linesOf: (file: string) => string[],
): Record<string, string> {
  const texts = groupsBy(changes, ({ file }) => file).map((group): [string, string] => {
    const { file } = group[0];
    const lines = linesOf(file).flatMap(
      (text, at) => group.find(({ line }) => line === at + 1)?.after ?? text,
    );
    return [file, lines.join('\n')];
  });
  return Object.fromEntries(texts);
}

/** From a line of an edited file to the one of the user's that it came from. */
export function originalLine(changes: readonly LineChange[], file: string, edited: number): number {
  let added = 0;
  for (const { line, after } of changes.filter((change) => change.file === file)) {
    if (edited < line + added + after.length) return Math.min(edited - added, line);
    added += after.length - 1;
  }
  return edited - added;
}

/** Several edits may each take a name out of one `shared` list, and leave its commas. */
function tidyLists(line: string): string {
  return line.replace(/(\s*\bshared\s*)\(([^()]*)\)/g, (whole, word: string, list: string) => {
    const items = list.split(',').map((item) => item.trim());
    if (!items.includes('')) return whole;
    return items.some(Boolean) ? `${word}(${items.filter(Boolean).join(', ')})` : '';
  });
}

function indentAt({ text }: SourceText, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset))?.[0] ?? '';
}
