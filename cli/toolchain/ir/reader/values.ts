/** Reads values, and the attributes that stand before them. */
import { CAST_OPCODES } from '../model/instructions.js';
import type { Type } from '../model/types.js';
import type { Attribute, NamedValue, Operand, Value } from '../model/values.js';
import { type Lexer, unquote } from './lexer.js';
import { isTypeWord, readType } from './types.js';

const LITERALS = new Set('true false null none undef poison zeroinitializer'.split(' '));
const EXPRESSIONS = new Set<string>([
  ...CAST_OPCODES,
  ...'getelementptr add sub mul shl xor extractelement insertelement shufflevector splat'.split(
    ' ',
  ),
]);
const OTHER_VALUE_WORDS = new Set('c asm blockaddress dso_local_equivalent no_cfi'.split(' '));
const TAKES_TYPE = new Set('byval byref sret elementtype inalloca preallocated'.split(' '));
const INTEGER = /^-?\d+$/;

export function readOperand(lexer: Lexer): Operand {
  const { start } = lexer;
  const type = readType(lexer);
  const attributes = readAttributes(lexer);
  const value = type.kind === 'metadata' ? readMetadataValue(lexer) : readValue(lexer);
  return { type, attributes, value, start, end: value.end };
}

/** For where the syntax leaves the type out. */
export function readOperandOf(lexer: Lexer, type: Type): Operand {
  const value = readValue(lexer);
  return { type, attributes: [], value, start: value.start, end: value.end };
}

export function readName(lexer: Lexer, kind: 'local' | 'global'): NamedValue {
  const { start } = lexer;
  const text = lexer.take(kind);
  return { kind, name: unquote(text.slice(1)), text, start, end: lexer.previousEnd };
}

export function readValue(lexer: Lexer): Value {
  const { kind, start, text } = lexer;
  if (kind === 'local' || kind === 'global') return readName(lexer, kind);
  const place = (): { text: string; start: number; end: number } => ({
    text: lexer.textFrom(start),
    start,
    end: lexer.previousEnd,
  });
  if (kind === 'number' || LITERALS.has(text)) {
    lexer.next();
    return INTEGER.test(text)
      ? { kind: 'integer', value: BigInt(text), ...place() }
      : { kind: 'literal', ...place() };
  }
  if (kind === 'punctuation') return { kind: 'aggregate', items: readItems(lexer), ...place() };
  if (lexer.accept('c')) return { kind: 'bytes', bytes: unquote(lexer.take('string')), ...place() };
  if (lexer.accept('asm')) return { kind: 'asm', code: readAssembly(lexer), ...place() };
  if (!EXPRESSIONS.has(text) && !OTHER_VALUE_WORDS.has(text)) lexer.fail('a value');
  return { kind: 'expression', opcode: text, operands: readExpression(lexer), ...place() };
}

/**
 * Any word that starts no type and no value is taken for an attribute, since each release of LLVM
 * adds some. They end with the line.
 */
export function readAttributes(lexer: Lexer, stopAt?: ReadonlySet<string>): Attribute[] {
  const attributes: Attribute[] = [];
  while (!lexer.startsLine && startsAttribute(lexer) && !stopAt?.has(lexer.text)) {
    const { start } = lexer;
    const name = unquote(lexer.next());
    let type;
    if (TAKES_TYPE.has(name) && lexer.accept('(')) [type] = lexer.list(')', () => readType(lexer));
    else if (lexer.is('(') || name === 'align' || name === 'cc' || lexer.accept('=')) lexer.skip();
    attributes.push({ name, type, text: lexer.textFrom(start), start, end: lexer.previousEnd });
  }
  return attributes;
}

/** Such as `!12`, `!"text"`, `!{…}` and `!DIExpression()`. */
export function readMetadataValue(lexer: Lexer): Value {
  const { start } = lexer;
  if (!lexer.has('metadata')) return readOperand(lexer).value;
  const head = lexer.next();
  if (head === '!' || (lexer.is('(') && lexer.start === lexer.previousEnd)) lexer.skip();
  return { kind: 'metadata', text: lexer.textFrom(start), start, end: lexer.previousEnd };
}

function startsAttribute({ kind, text }: Lexer): boolean {
  if (kind !== 'word') return kind === 'string' || kind === 'group';
  return !(
    isTypeWord(text) ||
    LITERALS.has(text) ||
    EXPRESSIONS.has(text) ||
    OTHER_VALUE_WORDS.has(text)
  );
}

function readItems(lexer: Lexer): Operand[] {
  const until = (closer: string): Operand[] => lexer.list(closer, () => readOperand(lexer));
  if (lexer.accept('[')) return until(']');
  if (lexer.accept('{')) return until('}');
  if (!lexer.accept('<')) lexer.fail('a value');
  // A vector's items are scalars, so a brace can only open a packed structure.
  if (!lexer.accept('{')) return until('>');
  const items = until('}');
  lexer.expect('>');
  return items;
}

function readAssembly(lexer: Lexer): string {
  while (lexer.has('word')) lexer.next();
  const code = unquote(lexer.take('string'));
  lexer.expect(',');
  lexer.take('string');
  return code;
}

function readExpression(lexer: Lexer): Operand[] {
  const opcode = lexer.next();
  if (OTHER_VALUE_WORDS.has(opcode)) {
    lexer.skip();
    return [];
  }
  while (lexer.has('word')) if (lexer.next() === 'inrange') lexer.skip();
  lexer.expect('(');
  if (opcode === 'getelementptr') {
    readType(lexer);
    lexer.expect(',');
  }
  return lexer.list(')', () => {
    const operand = readOperand(lexer);
    if (lexer.accept('to')) readType(lexer);
    return operand;
  });
}
