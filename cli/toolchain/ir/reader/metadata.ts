import { type Lexer, unquote } from './lexer.js';

export interface MetadataNode {
  /** Such as `DILocation`. Empty for a plain list. */
  readonly kind: string;
  /** By name, or in a list by position. Strings are decoded as UTF-8, and the rest is as written. */
  readonly fields: Readonly<Partial<Record<string, string>>>;
}

/** @param lexer After the `=` of a line such as `!7 = distinct !DISubprogram(name: "main")`. */
export function readMetadataNode(lexer: Lexer): MetadataNode {
  lexer.accept('distinct');
  const kind = lexer.take('metadata').slice(1);
  const [opener, closer] = kind ? ['(', ')'] : ['{', '}'];
  const fields: Partial<Record<string, string>> = {};
  let position = 0;
  lexer.expect(opener);
  lexer.list(closer, () => {
    const name = lexer.has('label') ? lexer.next().slice(0, -1) : position++;
    const { start } = lexer;
    while (!lexer.is(',') && !lexer.is(closer)) lexer.skip();
    const text = lexer.textFrom(start);
    const string = text.startsWith('!"') ? text.slice(1) : text;
    fields[name] = string.startsWith('"') ? decodeUtf8(unquote(string)) : text;
  });
  return { kind, fields };
}

function decodeUtf8(bytes: string): string {
  return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
}
