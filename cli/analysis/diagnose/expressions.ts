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
const STAR = String.raw`(?<![\p{L}\d_$)\]]\s*)\*+`;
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

/** The operator with which a write combines the old value, as `reduction` spells it. */
export function updateOperator({ text, rest, lead }: Expression): string | undefined {
  if (/^\s*(\+\+|--)/.test(rest) || /(\+\+|--)\s*$/.test(lead)) return '+';
  const compound = /^\s*([-+*&|^])=/.exec(rest)?.[1];
  const value = /^\s*=(?!=)([^;]*)/.exec(rest)?.[1]?.trim() ?? '';
  if (compound) return compound.replace('-', '+');
  const extreme = /^(?:std::)?f?(max|min)f?\s*\(/i.exec(value)?.[1]?.toLowerCase();
  if (extreme && value.includes(text)) return extreme;
  const operator = value.startsWith(text)
    ? /^\s*(&&|\|\||[-+*&|^])/.exec(value.slice(text.length))?.[1]
    : value.endsWith(text) && /(&&|\|\||[+*&|^])\s*$/.exec(value.slice(0, -text.length))?.[1];
  return operator ? operator.replace('-', '+') : undefined;
}

/** For a read in a test such as `if (a[i] > best)`: whether it looks for a maximum or a minimum. */
export function extremeTestedFor({ lead, rest }: Expression): 'max' | 'min' | undefined {
  if (!/\bif\s*\(/.test(lead)) return undefined;
  if (/(?<![->])>=?\s*$/.test(lead) || /^\s*<(?!<)/.test(rest)) return 'max';
  return /(?<!<)<=?\s*$/.test(lead) || /^\s*>(?!>)/.test(rest) ? 'min' : undefined;
}
