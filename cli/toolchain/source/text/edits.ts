/** Changes to a text. Each is to one token, and none changes the number of a line. */
import type { Token } from '../tokens/token.js';

export interface Edit {
  token: Token;
  side: 'before' | 'instead' | 'after';
  /** On one line. */
  text: string;
}

export const insertBefore = (token: Token, text: string): Edit => ({ token, side: 'before', text });
export const insertAfter = (token: Token, text: string): Edit => ({ token, side: 'after', text });
export const replace = (token: Token, text: string): Edit => ({ token, side: 'instead', text });
export const remove = (token: Token): Edit => replace(token, ' ');

/** At one offset. What follows a directive's last token still belongs to the directive. */
const rankOf = ({ token, side }: Edit): number =>
  ({ after: token.parts ? 1 : 0, before: 2, instead: 3 })[side];

export const startOf = ({ token, side }: Edit): number =>
  side === 'after' ? token.end : token.start;
export const endOf = ({ token, side }: Edit): number =>
  side === 'before' ? token.start : token.end;

/** In the order of the text. A token is replaced at most once. */
export function inOrder<Each extends Edit>(edits: Each[]): Each[] {
  return edits
    .toSorted((left, right) => startOf(left) - startOf(right) || rankOf(left) - rankOf(right))
    .filter((edit, at, all) => {
      const last = all[at - 1];
      return last?.side !== 'instead' || edit.side !== 'instead' || last.token !== edit.token;
    });
}

export function applyEdits(text: string, edits: Edit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of inOrder(edits)) {
    result += text.slice(copied, startOf(edit)) + spell(edit, text);
    copied = endOf(edit);
  }
  return result + text.slice(copied);
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}

/** Code cannot share a directive's line, so it gets a line of its own with the same number. */
function spell({ token, side, text }: Edit, whole: string): string {
  const extraLines = whole.slice(token.start, token.end).split('\n').length - 1;
  if (token.kind !== 'directive')
    return side === 'instead' ? text + '\\\n'.repeat(extraLines) : text;
  const line = lineAt(whole, token.start);
  if (side === 'after') return `\n#line ${line}\n${text}\n#line ${line + extraLines + 1}`;
  const column = token.start - whole.lastIndexOf('\n', token.start) - 1;
  return `${text}\n#line ${line}\n${' '.repeat(column)}`;
}
