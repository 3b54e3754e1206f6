/** Reads the line that declares or defines a function, a global variable or an alias. */
import type { FunctionHeader, Parameter, VariableHeader } from '../model/headers.js';
import type { Attribute, Span } from '../model/values.js';
import { readAttachments } from './blocks.js';
import type { Lexer } from './lexer.js';
import { readType } from './types.js';
import { readAttributes, readName, readOperand, readOperandOf } from './values.js';

// prettier-ignore
const LINKAGES = new Set([
  'private', 'internal', 'available_externally', 'linkonce', 'linkonce_odr', 'weak', 'weak_odr',
  'common', 'appending', 'extern_weak', 'external',
]);
const TAKES_CONSTANT = new Set(['personality', 'prefix', 'prologue']);
const TAKES_STRING = new Set(['section', 'partition', 'gc', 'code_model']);
const VARIABLE_KINDS = ['global', 'constant', 'alias', 'ifunc'] as const;
const ENDS_PREFIX = new Set<string>(VARIABLE_KINDS);

/** Stops at the opening brace of a definition. */
export function readFunctionHeader(lexer: Lexer): FunctionHeader {
  const isDefinition = lexer.next() === 'define';
  const leading = readAttachments(lexer);
  const prefix = readAttributes(lexer);
  const returnType = readType(lexer);
  const symbol = readName(lexer, 'global');
  lexer.expect('(');
  const listed = lexer.list(')', () => (lexer.accept('...') ? undefined : readParameter(lexer)));
  const parametersEnd = lexer.previousEnd;
  const attributes = readAttributes(lexer, TAKES_CONSTANT);
  let hasPersonality = false;
  while (TAKES_CONSTANT.has(lexer.text)) {
    hasPersonality = lexer.next() === 'personality' || hasPersonality;
    readOperand(lexer);
  }
  const metadata = { ...leading, ...readAttachments(lexer) };
  if (isDefinition ? !lexer.is('{') : !lexer.endsLine) lexer.fail("the end of a function's header");
  const afterAddressing = attributes.findLast(({ name }) => name.endsWith('unnamed_addr'));
  return {
    symbol,
    linkage: linkageIn(prefix),
    prefix,
    returnType,
    parameters: listed.filter((parameter) => parameter !== undefined),
    isVariadic: listed.includes(undefined),
    attributes,
    attributesStart: afterAddressing?.end ?? parametersEnd,
    hasPersonality,
    metadata,
    bodyStart: isDefinition ? lexer.start : undefined,
  };
}

export function readVariableHeader(lexer: Lexer): VariableHeader {
  const symbol = readName(lexer, 'global');
  lexer.expect('=');
  const prefix = readAttributes(lexer, ENDS_PREFIX);
  const kind = VARIABLE_KINDS.find((word) => lexer.accept(word)) ?? lexer.fail('"global"');
  const { start } = lexer;
  const type = readType(lexer);
  const isAlias = kind === 'alias' || kind === 'ifunc';
  if (isAlias) {
    if (lexer.is('(')) lexer.skip();
    lexer.expect(',');
  }
  const isDeclared = lexer.endsLine || lexer.is(',');
  const initialiser = isDeclared
    ? undefined
    : (isAlias && lexer.is('ptr') ? readOperand(lexer) : readOperandOf(lexer, type)).value;
  const definition: Span = { start, end: lexer.previousEnd };
  const linkage = linkageIn(prefix);
  return { symbol, linkage, prefix, kind, type, initialiser, definition, ...readOptions(lexer) };
}

function readOptions(lexer: Lexer): Pick<VariableHeader, 'alignment' | 'options'> {
  const options: string[] = [];
  let alignment = 1;
  while (!lexer.endsLine) {
    if (lexer.has('group')) {
      lexer.next();
      continue;
    }
    lexer.expect(',');
    if (lexer.has('metadata')) {
      readAttachments(lexer);
    } else if (lexer.accept('align')) {
      alignment = Number(lexer.take('number'));
    } else {
      const option = lexer.take('word');
      if (TAKES_STRING.has(option) || lexer.is('(')) lexer.skip();
      options.push(option);
    }
  }
  return { alignment, options };
}

function readParameter(lexer: Lexer): Parameter {
  const { start } = lexer;
  const type = readType(lexer);
  const attributesStart = lexer.previousEnd;
  const attributes = readAttributes(lexer);
  const value = lexer.has('local') ? readName(lexer, 'local') : undefined;
  return { type, attributes, attributesStart, value, start, end: lexer.previousEnd };
}

function linkageIn(prefix: Attribute[]): string {
  return prefix.find(({ name }) => LINKAGES.has(name))?.name ?? 'external';
}
