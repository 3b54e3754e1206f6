/**
 *     double (*a)[n] = (double (*)[n])p;   →   double (*a)[n] = (__typeof__(a))((double (*)[n])p);
 *     a = b;                               →   a = (__typeof__(a))(b);
 *
 * In C++ clang takes any two variable-length array types to differ, and g++ does not. The cast keeps
 * the address. It is made only between types whose elements and number of dimensions are the same.
 */
import { insertAfter, insertBefore } from '../text/edits.js';
import {
  findAhead,
  holdsNumber,
  isOneOf,
  leadOf,
  range,
  skip,
  type Token,
} from '../tokens/token.js';
import { tokenise } from '../tokens/tokenise.js';
import { quietly } from './new-code.js';
import { type Fix, macrosOf } from './problem.js';

const MISMATCH = /^(cannot initialize a variable of type|incompatible pointer types assigning to) /;
const TYPE = /'([^']*)'(?: \(aka '([^']*)'\))?/g;

export const castArrayPointer: Fix = (unit, { source, token, message }) => {
  if (unit.language !== 'c++' || !source || !token || !MISMATCH.test(message)) return false;
  const [to, from] = [...message.matchAll(TYPE)].map(([, written = '', plain]) =>
    rowsOf(plain ?? written),
  );
  if (!to?.includes('[?]') || (to !== from && to !== `const ${from ?? ''}`)) return false;

  const isDeclaration = message.startsWith('cannot');
  const equals = isDeclaration
    ? equalsAfter(token)
    : leadOf(token).find(({ text }) => text === '=');
  const name = isDeclaration ? token : equals?.previous;
  if (!equals?.next || name?.kind !== 'name' || macrosOf(unit).maySpell(equals)) return false;
  if (!isDeclaration && isOneOf(name.previous, '.', '->', '*', '::')) return false;
  const last = findAhead(equals, ',', ';')?.previous;
  if (!last || range(equals, last).some(({ parts }) => parts)) return false;
  return source.rewrite(`array pointer ${equals.start}`, {
    edits: [
      insertBefore(equals.next, quietly(unit, `(__typeof__(${name.text}))(`)),
      insertAfter(last, quietly(unit, ')')),
    ],
  });
};

/** What a pointer or an array points at, with `[?]` for each length that is not a number. */
function rowsOf(type: string): string {
  const tokens = tokenise(type);
  const start = tokens.find(({ text }) => text === '(' || text === '[');
  if (!start || (start.text === '(' && start.next?.text !== '*')) return '';
  let rows = type.slice(0, start.start).trim();
  for (let at = skip(start); at; at = skip(at)) {
    if (at.text !== '[') return '';
    rows += holdsNumber(at) ? `[${at.next?.text ?? ''}]` : '[?]';
  }
  return rows;
}

function equalsAfter(name: Token): Token | undefined {
  let at = name.outer?.text === '(' ? skip(name.outer) : name.next;
  while (at?.text === '[') at = skip(at);
  return at?.text === '=' ? at : undefined;
}
