import type { Type } from '../model/types.js';
import { type Lexer, unquote } from './lexer.js';

const FLOAT_BITS = { half: 16, bfloat: 16, float: 32, double: 64, x86_fp80: 80, fp128: 128 };
const PLAIN_KINDS = ['ptr', 'void', 'label', 'token', 'metadata', 'opaque'] as const;
const INTEGER = /^i\d+$/;

const simpleTypes = new Map<string, Type>([
  ...PLAIN_KINDS.map((kind) => [kind, { kind, text: kind }] as const),
  ...Object.entries(FLOAT_BITS).map(
    ([text, bits]) => [text, { kind: 'float', bits, text }] as const,
  ),
]);

export const POINTER: Type = { kind: 'ptr', text: 'ptr' };
export const LABEL: Type = { kind: 'label', text: 'label' };
export const TOKEN: Type = { kind: 'token', text: 'token' };

export function isTypeWord(word: string): boolean {
  return simpleTypes.has(word) || INTEGER.test(word);
}

export function readType(lexer: Lexer): Type {
  const { start, text } = lexer;
  if (lexer.has('local')) return { kind: 'named', name: unquote(lexer.next().slice(1)), text };
  if (lexer.accept('[')) return readSequence(lexer, 'array', start);
  if (lexer.accept('{')) return readStruct(lexer, false, start);
  if (lexer.accept('<'))
    return lexer.accept('{')
      ? readStruct(lexer, true, start)
      : readSequence(lexer, 'vector', start);

  if (!isTypeWord(text)) lexer.fail('a type');
  lexer.next();
  if (text === 'ptr' && lexer.accept('addrspace')) {
    lexer.skip();
    return { kind: 'ptr', text: lexer.textFrom(start) };
  }
  const type = simpleTypes.get(text) ?? { kind: 'integer', bits: Number(text.slice(1)), text };
  simpleTypes.set(text, type);
  return type;
}

function readSequence(lexer: Lexer, kind: 'array' | 'vector', start: number): Type {
  const length = Number(lexer.take('number'));
  lexer.expect('x');
  const element = readType(lexer);
  lexer.expect(kind === 'array' ? ']' : '>');
  return { kind, length, element, text: lexer.textFrom(start) };
}

function readStruct(lexer: Lexer, isPacked: boolean, start: number): Type {
  const fields = lexer.list('}', () => readType(lexer));
  if (isPacked) lexer.expect('>');
  return { kind: 'struct', fields, isPacked, text: lexer.textFrom(start) };
}
