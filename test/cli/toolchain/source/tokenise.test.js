import fc from 'fast-check';
import { expect, test } from 'vitest';
import { statementEnd } from '../../../../cli/toolchain/source/tokens/token.ts';
import { codeOnly, tokenise } from '../../../../cli/toolchain/source/tokens/tokenise.ts';

const spell = (tokens) => tokens.map(({ text, parts }) => (parts ? spell(parts) : text));

// prettier-ignore
const CASES = [
  ['strings', String.raw`a "b\" // c" u8"d\\" e`, ['a', String.raw`"b\" // c"`, String.raw`u8"d\\"`, 'e']],
  ['raw strings', 'R"x(a)"\n#if)x" FOR"(" b', ['R"x(a)"\n#if)x"', 'FOR', '"("', 'b']],
  ['characters', String.raw`'"' '\'' L'a' x`, [`'"'`, String.raw`'\''`, "L'a'", 'x']],
  ['digit separators', "1'000'000 + 0x1p-3 'a'", ["1'000'000", '+', '0x1p-3', "'a'"]],
  ['comments', 'a /* "b\n */ c // d \\\n e\nf /*/ g */', ['a', 'c', 'f']],
  ['line splices', 'un\\\ntied "a\\ \r\nb" +\\\n+', ['untied', '"ab"', '++']],
  ['directives', 'a # b\n /**/ # define c \\\r\n d /*\n*/ e\r\nf', ['a', '#', 'b', ['#', 'define', 'c', 'd', 'e'], 'f']],
  ['headers', '#include <a//b.h>\n#include "c\\" // d', [['#', 'include', '<a//b.h>'], ['#', 'include', '"c\\"']]],
  ['a lone quote', "#error don't\nint a = 'b';", [['#', 'error', 'don', "'", 't'], 'int', 'a', '=', "'b'", ';']],
  ['digraphs', 'a<:1:> <% v<::b> %>', ['a', '[', '1', ']', '{', 'v', '<', '::', 'b', '>', '}']],
];

test.each(CASES)('%s', (_name, text, tokens) => expect(spell(tokenise(text))).toEqual(tokens));

test("each token's offsets hold its text, whatever the input", () => {
  const pieces = ['"', "'", '\\', '\n', '\r\n', '/', '*', '#', 'R', '(', ')', 'я', '1', ' ', 'a'];
  const texts = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(texts, (text) => {
      for (const token of tokenise(text).flatMap((each) => each.parts ?? each))
        expect(text.slice(token.start, token.end).replace(/\\ *\r?\n/g, '')).toBe(token.text);
      expect(codeOnly(text)).toHaveLength(text.length);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('brackets are paired, unless #if makes that uncertain', () => {
  const [sure] = tokenise('{\n#if A\n{ "}" }\n#endif\n} x');
  expect(sure.partner.next.text).toBe('x');
  const [unsure] = tokenise('{\n#if A\nif (a) {\n#else\nif (b) {\n#endif\n} } { } }');
  expect(unsure.partner).toBeUndefined();
});

test.each([
  'a = [] { b; };',
  'for (;;) if (a) b; else { c; }',
  'do a; while (b);',
  '#pragma omp atomic\na++;',
  'WHEN(a) b; else c;',
])('%j is one statement', (text) => {
  expect(statementEnd(tokenise(`${text} next;`)[0]).end).toBe(text.length);
});
