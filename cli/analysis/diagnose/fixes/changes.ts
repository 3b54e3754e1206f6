/** Edits of the user's text, and the lines that they change. */
import { distinctBy, groupsBy } from '../../../support/group-by.js';
import type { SourceText } from '../../../toolchain/source/text/source-texts.js';
import { itemsOf, range, type Token } from '../../../toolchain/source/tokens/token.js';
import type { LineChange } from '../report.js';
import { lineOf } from '../statements.js';

/** It lies within one line, but its new text may have several. */
export interface TextEdit {
  source: SourceText;
  start: number;
  end: number;
  text: string;
  /** The item of a clause's list that it removes. Which commas go too depends on the other edits. */
  item?: Token;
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

/** Puts a line after a statement. Any code that follows it there moves to a new line. */
export function lineAfter(source: SourceText, last: Token, line: string): TextEdit {
  const [rest = ''] = source.text.slice(last.end).split('\n', 1);
  const lineBreak = `\n${indentAt(source, last.start)}`;
  const isLast = /^\s*(\/\/.*|\/\*((?!\*\/).)*\*\/\s*)?$/.test(rest);
  const end = last.end + (isLast ? rest.length : 0);
  return { source, start: end, end, text: lineBreak + line + (isLast ? '' : lineBreak) };
}

export function textAfter(source: SourceText, { end }: Token, text: string): TextEdit {
  return { source, start: end, end, text };
}

/** Removes the tokens from one to the other, and the blanks before them. */
export function removal(source: SourceText, first: Token, last: Token): TextEdit {
  const blanks = /[ \t]*$/.exec(source.text.slice(first.previous?.end, first.start))?.[0] ?? '';
  return { source, start: first.start - blanks.length, end: last.end, text: '' };
}

/** Equal edits count once. Undefined if two others overlap, or one spans lines. */
export function changedLines(edits: readonly TextEdit[]): LineChange[] | undefined {
  const lists = groupsBy(
    edits.filter(({ item }) => item),
    ({ item }) => item?.outer,
  );
  const distinct = distinctBy(
    [...edits.filter(({ item }) => !item), ...lists.flatMap(removalsFromList)],
    ({ source, start, end, text }) => JSON.stringify([source.name, start, end, text]),
  );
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
    const after = (text + source.text.slice(copied, next - 1)).split('\n');
    changes.push({ file: source.name, line, before: source.text.slice(start, next - 1), after });
  }
  return changes.sort((left, right) => left.line - right.line);
}

/** Whether the edit has a part in that change. */
export function isPartOf({ source, start, item }: TextEdit, { file, line }: LineChange): boolean {
  const [first, last] = [item?.outer?.previous ?? { start }, item?.outer?.partner ?? { start }];
  return source.name === file && lineOf(source, first) <= line && line <= lineOf(source, last);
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

/** Token by token, as a list may go on over several lines. */
function removalsFromList(edits: [TextEdit, ...TextEdit[]]): TextEdit[] {
  const { source } = edits[0];
  const open = edits[0].item?.outer as Token;
  const items = edits.flatMap(({ item }) => item ?? []);
  const lastKept = itemsOf(open)
    .flat()
    .findLast((token) => !items.includes(token));
  const remove = (token: Token | undefined): TextEdit[] =>
    token ? [removal(source, token, token)] : [];
  if (!lastKept) {
    const comma = open.previous?.previous;
    return range(comma?.text === ',' ? comma : open.previous, open.partner).flatMap(remove);
  }
  const removeWithBlanksAfter = ({ start, end }: Token): TextEdit => {
    const blanks = /^[ \t]*/.exec(source.text.slice(end))?.[0] ?? '';
    return { source, start, end: end + blanks.length, text: '' };
  };
  return items.flatMap((item) =>
    item.start < lastKept.start
      ? [item, item.next as Token].map(removeWithBlanksAfter)
      : [item.previous, item].flatMap(remove),
  );
}

function indentAt({ text }: SourceText, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset))?.[0] ?? '';
}
