/**
 *     auto &[key, value] = pair;       →   auto &[key, __value] = pair; auto &value = __value;
 *     for (auto [key, value] : map)    →   for (auto [key, __value] : map)
 *       …                                    if (auto &value = __value; false) {} else …
 *
 * clang lets no OpenMP construct use a structured binding. A reference to it names the same object,
 * with the same type and scope, and a task or a lambda copies it as gcc copies the binding. Only
 * `decltype` can tell the two apart, so a binding that it may be applied to is left alone. A
 * bit-field has no address, and does not compile.
 */
import type { TranslationUnit } from '../translation-unit.js';
import { type Edit, insertAfter, insertBefore, replace } from '../text/edits.js';
import { bracketsAround, findAhead, isOneOf, range, type Token } from '../tokens/token.js';
import { quietly } from './new-code.js';
import { type Fix, type Located, macrosOf, type Problem } from './problem.js';

export const BINDING_LIMIT =
  'cannot use this structured binding in an OpenMP construct. That is a limit of omp-wasm; ' +
  'declare ordinary variables instead, as in `auto &key = pair.first;`';

export const aliasBinding: Fix = (unit, problem) => {
  const { source, token: name } = findBinding(problem) ?? {};
  const open = name?.outer;
  if (!source || !name || !open || !opensBindings(open)) return false;
  if (macrosOf(unit).maySpell(name) || mayMeetDecltype(unit, name)) return false;
  const hidden = `__${name.text}_${name.start}`;
  const alias = `auto &${name.text} = *__builtin_addressof(${hidden});`;
  const declaration = declareAfter(unit, open, alias);
  if (!declaration) return false;
  // Several bindings of one declaration share the change to their statement.
  source.rewrite(`bindings ${open.start}`, { edits: declaration.shared, limit: BINDING_LIMIT });
  const edits = [replace(name, hidden), declaration.alias];
  return source.rewrite(`binding ${name.start}`, { edits, limit: BINDING_LIMIT });
};

/** Where the binding that the error is about is declared. */
export function findBinding(problem: Problem): Located | undefined {
  const { source, token, directive, message, notes } = problem;
  if (message.startsWith('capturing a structured binding'))
    return notes.find((note) => note.message.endsWith("' declared here")) ?? problem;
  if (!message.startsWith('expected variable name') || !token || !directive) return undefined;
  // For a name in a clause clang does not say. To alias the wrong binding would do no harm.
  const blocks = bracketsAround(directive);
  const found = source?.tokens.findLast(
    (each) =>
      each.text === token.text &&
      each.start < token.start &&
      opensBindings(each.outer) &&
      blocks.some((block) => block === blockOf(each)),
  );
  return found && { ...problem, token: found };
}

function opensBindings(open: Token | undefined): boolean {
  let at = open?.previous;
  while (isOneOf(at, '&', '&&', 'const', 'volatile')) at = at?.previous;
  return open?.text === '[' && at?.text === 'auto';
}

const blockOf = (token: Token): Token | undefined =>
  bracketsAround(token).find(({ text }) => text === '{');

function mayMeetDecltype(unit: TranslationUnit, name: Token): boolean {
  const scope = range(name, blockOf(name)?.partner).flatMap((token) => token.parts ?? token);
  const isDecltype = (token: Token): boolean => isOneOf(token, 'decltype', '__decltype');
  const isOfBinding = ({ next }: Token): boolean =>
    next?.next?.next?.text === ')' &&
    (isOneOf(next.next, name.text, 'auto') || macrosOf(unit).has(next.next.text));
  return (
    scope.some((token) => isDecltype(token) && isOfBinding(token)) ||
    macrosOf(unit).reachedFrom(scope).some(isDecltype)
  );
}

/** The added `if` always has an `else`, so it cannot take one of the user's. */
function declareAfter(
  unit: TranslationUnit,
  open: Token,
  alias: string,
): { alias: Edit; shared: Edit[] } | undefined {
  const header = open.outer;
  const scoped = quietly(unit, `if (${alias} false) {} else`);
  if (open.partner?.next?.text === ':')
    return header?.partner && { alias: insertAfter(header.partner, scoped), shared: [] };
  const end = findAhead(open, ';');
  if (!end || range(open, end).some(({ parts }) => parts)) return undefined;
  if (header?.text === '{') return { alias: insertAfter(end, quietly(unit, alias)), shared: [] };

  // `for (DECLARATION; …)` becomes `if (DECLARATION; false) {} else ALIASES for (; …)`.
  const keyword = header?.previous;
  if (!keyword || !isOneOf(keyword, 'if', 'for', 'switch') || !end.next) return undefined;
  return {
    alias: insertAfter(end, scoped),
    shared: [
      replace(keyword, 'if'),
      replace(end, `;${quietly(unit, 'false) {} else')}`),
      insertBefore(end.next, quietly(unit, `${keyword.text} (;`)),
    ],
  };
}
