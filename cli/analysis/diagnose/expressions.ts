/** Finds the expression that an access refers to, in the text of its source line. */
import type { Site } from '../../toolchain/ir/analysis/sites.js';

export interface Expression {
  /** Such as `sum`, `a[i + 1]` or `p->count`. */
  text: string;
  /** The variable that it starts from. */
  name: string;
  /** The text after it on its line. */
  rest: string;
  /** The text before it on its line. */
  lead: string;
}

const NAME = String.raw`[\p{L}_$][\p{L}\d_$]*(?:::[\p{L}_$][\p{L}\d_$]*)*`;
const INDEX = String.raw`\[(?:[^[\]]|\[(?:[^[\]]|\[[^[\]]*\])*\])*\]`;
const PART = String.raw`\s*${INDEX}|(?:\.|->)${NAME}(?![\p{L}\d_$]|\s*\()`;
/** A star counts as a dereference only where it cannot be a multiplication. */
const STAR = String.raw`(?<![\p{L}\d_$)\]]\s*)\*+|\*+(?=${NAME}\s*[-+*/%&|^]?=(?!=))`;
const OPERAND = new RegExp(String.raw`(?:\(\*${NAME}\)|(?:${STAR})?${NAME})(?:${PART})*`, 'yu');
const WORD = /[\p{L}\d_$]/u;
/** Keywords that a `++` may follow. */
const BEFORE_EXPRESSION = ['return', 'else', 'do', 'throw'];
const NOTHING: Expression = { text: '', name: '', rest: '', lead: '' };

/** clang places a read at the operand or its last member, and a write at the operator. */
export function expressionAt(site: Pick<Site, 'text' | 'column'> | undefined): Expression {
  if (!site?.column) return NOTHING;
  const line = site.text;
  const at = Buffer.from(line).toString('utf8', 0, site.column - 1).length;
  const all = operandsOf(line);
  const startingAt = (index: number): Operand | undefined =>
    all.find(({ start }) => start === index);
  const before = line.slice(0, at);
  const endingAt = (index: number): Operand | undefined => all.find(({ end }) => end === index);

  const access = /(\.|->)$/.exec(before)?.[0];
  const call = new RegExp(String.raw`^${NAME}\s*\(\s*&?`, 'u').exec(line.slice(at))?.[0];
  const found =
    // For a method, the object; for a function, its first argument.
    (call && (access ? endingAt(at - access.length) : startingAt(at + call.length))) ||
    (access && all.find(({ start, end }) => start < at && at < end)) ||
    (/^[-+*/%&|^<>]*=|^\+\+|^--|^<<|^>>/.test(line.slice(at)) &&
      endingAt(before.trimEnd().length)) ||
    all.find(({ start }) => start >= at);
  if (!found) return NOTHING;
  const text = line.slice(found.start, found.end).replace(/^\((.*)\)$/, '$1');
  const name = new RegExp(NAME, 'u').exec(text)?.[0] ?? '';
  return { text, name, rest: line.slice(found.end), lead: line.slice(0, found.start) };
}

interface Operand {
  start: number;
  end: number;
}

function operandsOf(line: string): Operand[] {
  const operands: Operand[] = [];
  for (let start = 0; start < line.length; start++) {
    if (
      /(\.|->)$/.test(line.slice(Math.max(start - 2, 0), start)) ||
      WORD.test(line[start - 1] ?? '')
    )
      continue;
    OPERAND.lastIndex = start;
    const text = OPERAND.exec(line)?.[0];
    if (text && !BEFORE_EXPRESSION.includes(text)) operands.push({ start, end: OPERAND.lastIndex });
  }
  return operands;
}

export const isWholeVariable = ({ text, name }: Expression): boolean => text === name;

export function mentions(text: string, name: string): boolean {
  return text.match(new RegExp(NAME, 'gu'))?.includes(name) ?? false;
}

/** What a plain assignment stores. Empty for anything else. */
export const assignedValue = ({ rest }: Expression): string =>
  /^\s*=(?!=)([^;]*)/.exec(rest)?.[1]?.trim() ?? '';

/** The number that a plain assignment stores, if it is written as one. */
export function constantIn({ rest }: Pick<Expression, 'rest'>): number | undefined {
  const text = /^\s*=\s*(-?[\d.]+\w*|true|false|NULL|nullptr)\s*[;,]/.exec(rest)?.[1];
  if (text === undefined) return undefined;
  return /\d/.test(text) ? Number(text.replace(/(?<!x.*)f$|[ul]+$/i, '')) : Number(text === 'true');
}

/** The operator with which a write combines the old value, as `reduction` spells it. */
export function updateOperator(expression: Expression): string | undefined {
  const { text, rest, lead } = expression;
  if (/^\s*(\+\+|--)/.test(rest) || /(\+\+|--)\s*$/.test(lead)) return '+';
  // The old value becomes `@`, and must be used once.
  const own = new RegExp(
    String.raw`(?<![\w.]|->)${text.replace(/[^\w\s]/g, '\\$&').replace(/\s+/g, '\\s*')}(?![\w[])`,
    'g',
  );
  const [, compound, operand = ''] = /^\s*([-+*&|^])=([^;]*)/.exec(rest) ?? [];
  if (compound) return own.test(operand) ? undefined : compound.replace('-', '+');
  const value = assignedValue(expression)
    .replace(own, '@')
    .replace(/\s|->|\+\+|--/g, '');
  if (value.split('@').length !== 2) return undefined;
  const extreme = /^(?:std::)?f?(max|min)f?\((?:@,.*|.*,@)\)$/i.exec(value)?.[1];
  return extreme ? extreme.toLowerCase() : outermostOperator(value);
}

/** The operator that joins `@` to all the rest, if there is one. */
function outermostOperator(value: string): string | undefined {
  const whole = /^\(([^()]*)\)$/.exec(value)?.[1] ?? value;
  const flat = whole.replace(/\([^()@]*\)|\[[^[\]@]*\]/g, '_');
  if (flat !== value) return outermostOperator(flat);
  if (/[()[\]?,<>=]/.test(flat)) return undefined;
  for (const operator of ['||', '&&', '|', '^', '&', '+', '*']) {
    const terms = flat.replace(/(?<=[\w@])-/g, '+-').split(operator);
    if (terms.length > 1)
      return terms.includes('@') && !(operator === '*' && /[/%]/.test(flat)) ? operator : undefined;
  }
  return undefined;
}
