/**
 *     const int n = 8;
 *     #pragma omp parallel for default(none)   →   … default(none) firstprivate(n)
 *     for (int i = 0; i < n; i++)
 *
 * gcc puts a constant's value in its place before it looks for unlisted variables. A copy of a
 * constant number is as good as the number. Any other variable that the clauses lack stays an error.
 */
import { insertAfter } from '../text/edits.js';
import type { Macros } from '../tokens/macros.js';
import { bracketsAround, findAhead, isOneOf, leadOf, range, type Token } from '../tokens/token.js';
import { type Fix, macrosOf } from './problem.js';

const UNLISTED = /^variable '(\w+)' must have explicitly specified data sharing attributes/;
const NUMBER_TYPE = /^(char|short|int|long|unsigned|float|double|bool|auto|size_t|u?int\d+_t)$/;

export const listConstant: Fix = (unit, { message, notes }) => {
  const name = UNLISTED.exec(message)?.[1];
  const { source, directive } =
    notes.find((note) => note.message.startsWith('explicit data sharing')) ?? {};
  const lastPart = directive?.parts?.at(-1);
  if (!name || !source || !directive || !lastPart) return false;
  if (!isConstantNumber(name, directive, macrosOf(unit))) return false;
  return source.rewrite(`constant ${directive.start} ${name}`, {
    edits: [insertAfter(lastPart, ` firstprivate(${name})`)],
    isHidden: true,
  });
};

function isConstantNumber(name: string, use: Token, macros: Macros): boolean {
  const declared = findDeclaration(name, use);
  if (!declared || !isOneOf(declared.next, '=', '{') || isOneOf(declared.previous, '&', '*'))
    return false;
  const lead = leadOf(declared);
  if (!lead.some((word) => isOneOf(word, 'const', 'constexpr'))) return false;
  if (!lead.some(({ text }) => NUMBER_TYPE.test(text))) return false;
  const end = findAhead(declared, ',', ';');
  return range(declared.next, end ?? declared).every(
    ({ kind, text }) =>
      kind !== 'name' ||
      macros.has(text) ||
      NUMBER_TYPE.test(text) ||
      isConstantNumber(text, declared, macros),
  );
}

/** Undefined too if a parameter or a loop's variable of that name may be meant. */
function findDeclaration(name: string, use: Token): Token | undefined {
  const blocks = bracketsAround(use);
  for (let at = use.previous; at; at = at.previous) {
    if (at.text !== name || !looksDeclared(at)) continue;
    if (!at.outer || blocks.includes(at.outer)) return at;
    if (at.outer.text === '(') return undefined;
  }
  return undefined;
}

function looksDeclared({ previous, next }: Token): boolean {
  if (previous?.kind === 'name') return previous.text !== 'return';
  return isOneOf(previous, ',', '&', '*') && isOneOf(next, '=', '{');
}
