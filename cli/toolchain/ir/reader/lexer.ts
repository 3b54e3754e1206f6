/** Cuts LLVM's textual IR into tokens, one at a time. */
import { ToolchainError } from '../../toolchain-error.js';

export type TokenKind =
  | 'word'
  | 'number'
  | 'string'
  | 'label'
  | 'local'
  | 'global'
  | 'comdat'
  | 'metadata'
  | 'group'
  | 'punctuation'
  | 'end';

const SIGILS: Partial<Record<string, TokenKind>> = {
  '%': 'local',
  '@': 'global',
  $: 'comdat',
  '!': 'metadata',
  '#': 'group',
};
const PUNCTUATION = '()[]{}<>,=*|:';
const CLOSERS: Partial<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

const SPACE = /(?:\s+|;[^\n]*)*/y;
/** A string has no escaped quote: LLVM writes that as `\22`. */
const NAME = /"[^"]*"|[-\w.$\\]+/y;
const NUMBER = /(?:[su]?0x[\dA-Za-z]+|[-+]?\d+(?:\.\d*(?:[eE][-+]?\d+)?)?)(?![-\w.$])/y;
const ESCAPE = /\\(\\|[\dA-Fa-f]{2})/g;
const GLOBAL_OR_SKIPPED = /@(?:"[^"]*"|[-\w.$]+)|"[^"]*"|;[^\n]*/g;
const QUOTED_CHARACTERS = 160;

export const OUR_FAULT = "This is omp-wasm's fault, and not your program's";

export class Lexer {
  kind: TokenKind = 'end';
  text = '';
  start: number;
  /** Where the token before this one ended. */
  previousEnd: number;
  /** Whether a line break comes before this token. */
  startsLine = false;
  private end: number;

  constructor(
    readonly source: string,
    start = 0,
  ) {
    this.start = this.end = this.previousEnd = start;
    this.next();
  }

  /** Moves on, and returns the text of the token that it leaves. */
  next(): string {
    const { source, text } = this;
    this.previousEnd = this.end;
    this.start = this.match(SPACE, this.end) ?? this.end;
    this.startsLine = source.slice(this.end, this.start).includes('\n');
    this.end = this.scan(this.start);
    this.text = source.slice(this.start, this.end);
    return text;
  }

  is(text: string): boolean {
    return this.text === text;
  }

  has(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  get endsLine(): boolean {
    return this.startsLine || this.kind === 'end';
  }

  /** Whether the token after this one starts so. */
  isFollowedBy(text: string): boolean {
    return this.source.startsWith(text, this.match(SPACE, this.end));
  }

  accept(text: string): boolean {
    if (this.text !== text) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.fail(`"${text}"`);
  }

  take(kind: TokenKind): string {
    return this.kind === kind ? this.next() : this.fail(`a ${kind}`);
  }

  /** Reads items with commas between them, and the bracket that closes them. */
  list<Item>(closer: string, readItem: () => Item): Item[] {
    const items: Item[] = [];
    if (this.accept(closer)) return items;
    do items.push(readItem());
    while (this.accept(','));
    this.expect(closer);
    return items;
  }

  /** Passes one token, or a bracket with all that it encloses. */
  skip(): void {
    if (this.kind === 'end') this.fail('more');
    const closer = CLOSERS[this.next()];
    while (closer && !this.accept(closer)) this.skip();
  }

  textFrom(start: number): string {
    return this.source.slice(start, this.previousEnd);
  }

  fail(expected: string): never {
    const lineStart = this.source.lastIndexOf('\n', this.start - 1) + 1;
    const from = Math.max(lineStart, this.start - QUOTED_CHARACTERS);
    const [line] = this.source.slice(from, this.start + QUOTED_CHARACTERS).split(/\r?\n/);
    throw new ToolchainError(
      `cannot read the compiler's output: expected ${expected} in \`${line?.trim() ?? ''}\`. ` +
        OUR_FAULT,
    );
  }

  /** Sets the kind, and returns the token's end. */
  private scan(start: number): number {
    const first = this.source[start];
    this.kind = first === undefined ? 'end' : (SIGILS[first] ?? 'punctuation');
    if (first === undefined) return start;
    if (PUNCTUATION.includes(first)) return start + 1;
    if (this.kind !== 'punctuation')
      return this.match(NAME, start + 1) ?? (first === '!' ? start + 1 : this.fail('a name'));
    const number = this.match(NUMBER, start);
    const end = number ?? this.match(NAME, start) ?? this.fail('a token');
    const isLabel = this.source[end] === ':';
    this.kind = isLabel ? 'label' : number ? 'number' : first === '"' ? 'string' : 'word';
    return isLabel ? end + 1 : end;
  }

  private match(pattern: RegExp, at: number): number | undefined {
    pattern.lastIndex = at;
    return pattern.test(this.source) ? pattern.lastIndex : undefined;
  }
}

/** What a string or a name spells, with a character for each byte. */
export function unquote(text: string): string {
  if (!text.startsWith('"')) return text;
  return text
    .slice(1, -1)
    .replace(ESCAPE, (_escape, code: string) =>
      code === '\\' ? code : String.fromCharCode(parseInt(code, 16)),
    );
}

/** The opposite of `unquote`. */
export function quote(bytes: string): string {
  const escape = (byte: string): string =>
    `\\${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
  return `"${bytes.replace(/[^ -~]|["\\]/g, escape)}"`;
}

/** Each global's name in a piece of IR, outside strings and comments. Much quicker than reading it. */
export function scanGlobals(text: string): { name: string; start: number; end: number }[] {
  const found = [];
  for (const { 0: token, index } of text.matchAll(GLOBAL_OR_SKIPPED)) {
    if (token.startsWith('@'))
      found.push({ name: unquote(token.slice(1)), start: index, end: index + token.length });
  }
  return found;
}
