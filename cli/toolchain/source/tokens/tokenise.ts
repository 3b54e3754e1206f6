/** The one reader of C and C++ text. It knows the tokens, and does not preprocess. */
import { linkTokens } from './link.js';
import type { Token, TokenKind } from './token.js';

/** gcc and clang both allow blanks after the backslash. */
const SPLICE = /\\[ \t]*(?:\r\n?|\n)/g;
const PREFIX = '(?:u8|[uUL])?';
const LETTER = String.raw`\w$\u0080-\uffff`;

/** The first that matches is taken. */
const PATTERNS: [TokenKind | 'newline' | 'space', string][] = [
  ['newline', String.raw`\r\n?|\n`],
  ['space', String.raw`[ \t\f\v]+|//[^\r\n]*|/\*[^]*?(?:\*/|$)`],
  ['string', String.raw`${PREFIX}R"(?<tag>[^\s()\\]{0,16})\([^]*?\)\k<tag>"`],
  ['string', String.raw`${PREFIX}"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"`],
  ['character', String.raw`${PREFIX}'[^'\\\r\n]*(?:\\.[^'\\\r\n]*)*'`],
  ['number', String.raw`\.?\d(?:[eEpP][-+]|'\w|[\w.])*`],
  ['name', `[${LETTER}]+`],
  ['symbol', String.raw`<(?=::[^:>])|%:%:|<[:%]|[:%]>|%:|\.\.\.|<=>|->\*?|::|##|\.\*`],
  ['symbol', String.raw`\+\+|--|&&|\|\||(?:<<|>>|[-+*/%^&|<>=!])=?|[^]`],
];
const LEXERS = PATTERNS.map(([kind, pattern]) => ({ kind, pattern: new RegExp(pattern, 'y') }));

/** In the name of a header, a backslash escapes nothing and `//` starts no comment. */
const HEADER_LEXERS = [{ kind: 'header' as const, pattern: /<[^>\r\n]*>|"[^"\r\n]*"/y }, ...LEXERS];

// prettier-ignore
const DIGRAPHS = new Map([['<:', '['], [':>', ']'], ['<%', '{'], ['%>', '}'], ['%:', '#'], ['%:%:', '##']]);

/**
 * Each preprocessor directive is one token, with its own tokens as `parts`.
 * @param until Stops at the first end of a line after this offset.
 */
export function tokenise(text: string, until = Infinity): Token[] {
  const { joined, offsetOf } = joinLines(text);
  const tokens: Token[] = [];
  let directive: Token | undefined;
  let startsLine = true;
  for (let at = 0, end = 0; at < joined.length; at = end) {
    const wantsHeader = directive?.parts?.length === 2 && directive.parts[1]?.text === 'include';
    let kind: (typeof PATTERNS)[number][0] = 'symbol';
    for (const lexer of wantsHeader ? HEADER_LEXERS : LEXERS) {
      lexer.pattern.lastIndex = at;
      if (!lexer.pattern.test(joined)) continue;
      kind = lexer.kind;
      end = lexer.pattern.lastIndex;
      break;
    }
    if (kind === 'space') continue;
    if (kind === 'newline') {
      if (directive) directive.end = offsetOf(at);
      if (offsetOf(at) > until) break;
      directive = undefined;
      startsLine = true;
      continue;
    }
    const spelling = joined.slice(at, end);
    const start = offsetOf(at);
    const token = {
      kind,
      text: DIGRAPHS.get(spelling) ?? spelling,
      start,
      end: offsetOf(end - 1) + 1,
    };
    if (startsLine && token.text === '#') {
      directive = { kind: 'directive', text: '', start, end: text.length, parts: [] };
      tokens.push(directive);
    }
    (directive?.parts ?? tokens).push(token);
    startsLine = false;
  }
  linkTokens(tokens);
  return tokens;
}

/** `offsetOf` leads from the joined text back to the given one. Its arguments must not decrease. */
function joinLines(text: string): { joined: string; offsetOf: (at: number) => number } {
  const splices = [...text.matchAll(SPLICE)];
  let [passed, shift] = [0, 0];
  return {
    joined: text.replace(SPLICE, ''),
    offsetOf(at) {
      for (let next = splices[passed]; next && next.index <= at + shift; next = splices[++passed])
        shift += next[0].length;
      return at + shift;
    },
  };
}

/** With comments and literals blanked. Every other character stays where it was. */
export function codeOnly(text: string): string {
  const blank = (from: number, to?: number): string => text.slice(from, to).replace(/[^\n]/g, ' ');
  let code = '';
  let copied = 0;
  for (const { kind, start, end } of tokenise(text).flatMap((token) => token.parts ?? token)) {
    if (kind === 'string' || kind === 'character' || kind === 'header') continue;
    code += blank(copied, start) + text.slice(start, end);
    copied = end;
  }
  return code + blank(copied);
}
