/** A token, and ways to walk from one to others. */

export type TokenKind =
  'name' | 'number' | 'string' | 'character' | 'header' | 'symbol' | 'directive';

export interface Token {
  kind: TokenKind;
  /** Without line splices. Empty for a directive. */
  text: string;
  /** Offsets in the file's text. A directive ends at the end of its line. */
  start: number;
  end: number;
  /** A directive's own tokens, from `#` on. */
  parts?: Token[];
  /** The directive that this is a part of. */
  directive?: Token;
  /** Within a directive these stop at its ends. Outside, a whole directive is one step. */
  previous?: Token;
  next?: Token;
  /** The other bracket of a pair, unless `#if` makes that uncertain. */
  partner?: Token;
  /** The innermost bracket that is open here. A bracket is not inside itself. */
  outer?: Token;
}

export const isOpening = ({ text }: Token): boolean => text === '(' || text === '[' || text === '{';
export const isClosing = ({ text }: Token): boolean => text === ')' || text === ']' || text === '}';

export function isOneOf(token: Token | undefined, ...texts: string[]): boolean {
  return token !== undefined && texts.includes(token.text);
}

/** As the `[` of `[3]` does. */
export const holdsNumber = ({ next, partner }: Token): boolean =>
  next?.kind === 'number' && next.next === partner;

/** `include`, `pragma` and so on. */
export const directiveName = (token: Token): string | undefined => token.parts?.[1]?.text;

/** The token after this one, or after its partner if it opens a bracket. */
export const skip = (token: Token): Token | undefined =>
  (isOpening(token) ? token.partner : token)?.next;

/** Both ends are included. */
export function range(first: Token | undefined, last: Token | undefined): Token[] {
  const tokens: Token[] = [];
  for (let at = first; at && at.start <= (last?.start ?? Infinity); at = at.next) tokens.push(at);
  return tokens;
}

/** The first of these symbols from `from` on, within the same brackets. */
export function findAhead(from: Token | undefined, ...texts: string[]): Token | undefined {
  let at = from;
  while (at && !texts.includes(at.text)) at = isClosing(at) ? undefined : skip(at);
  return at;
}

/** The items of a bracketed list, each with all its tokens. */
export function itemsOf(open: Token): Token[][] {
  const items: Token[][] = [[]];
  for (const token of range(open, open.partner).slice(1, -1)) {
    if (token.text === ',' && token.outer === open) items.push([]);
    else items.at(-1)?.push(token);
  }
  return items.filter((item) => item.length > 0);
}

/** What precedes a token in its statement, nearest first. Of inner brackets only the closing one. */
export function leadOf(token: Token): Token[] {
  const lead: Token[] = [];
  let at = token.previous;
  while (at && at !== token.outer && !at.parts && !isOneOf(at, ';', '}')) {
    lead.push(at);
    at = (at.partner ?? at).previous;
  }
  return lead;
}

/** The brackets around a token, from the innermost out. */
export function bracketsAround(token: Token): Token[] {
  const brackets: Token[] = [];
  for (let open = token.outer; open; open = open.outer) brackets.push(open);
  return brackets;
}

/** The last token of a statement. Where a macro hides its end, the answer is a later token. */
export function statementEnd(first: Token | undefined): Token | undefined {
  if (!first) return undefined;
  if (first.kind === 'directive') return statementEnd(first.next);
  if (first.text === '{') return first.partner;
  if (first.text === 'do') return findAhead(statementEnd(first.next)?.next, ';');
  const isCompound = isOneOf(first, 'for', 'while', 'switch', 'if') && first.next?.text === '(';
  const end = isCompound ? statementEnd(first.next?.partner?.next) : findAhead(first, ';');
  return end?.next?.text === 'else' ? statementEnd(end.next.next) : end;
}
