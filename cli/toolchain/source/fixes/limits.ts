/** Finds the errors that are limits of omp-wasm, not the user's mistakes, and says what to write instead. */
import type { TranslationUnit } from '../translation-unit.js';
import { findAhead, isOneOf, range } from '../tokens/token.js';
import { INITIALISER_LIMIT } from './array-initialiser.js';
import { callsMathFunction, MATH_FUNCTION } from './computed-constant.js';
import type { Problem } from './problem.js';
import { BINDING_LIMIT, findBinding } from './structured-bindings.js';
import { TASK_ARRAY_ERROR, TASK_ARRAY_LIMIT } from './task-arrays.js';

type Test = RegExp | ((problem: Problem, unit: TranslationUnit) => boolean);

const lacks = (what: string, instead: string): string =>
  `cannot compile ${what}, which gcc can. That is a limit of omp-wasm; ${instead}`;

const LIMITS: [Test, string][] = [
  [(problem) => findBinding(problem) !== undefined, BINDING_LIMIT],
  [TASK_ARRAY_ERROR, TASK_ARRAY_LIMIT],
  [
    ({ message }, { language }) =>
      language === 'c++' && message.startsWith('variable-sized object may not'),
    INITIALISER_LIMIT,
  ],
  [
    isReferenceInOrphanedClause,
    lacks(
      "a reference in this clause outside its 'parallel'",
      'use a global variable, or for a reduction a pointer, as in reduction(+: p[0:1])',
    ),
  ],
  [
    isNestedFunction,
    lacks('a function inside another', 'move it out, and pass it the variables that it uses'),
  ],
  [
    /^(invalid (in|out)put constraint|unknown register name|invalid operand in inline asm)/,
    lacks('x86 assembly', 'write it in C, and read the time with omp_get_wtime()'),
  ],
  [
    /^fields must have a constant size/,
    lacks(
      'a variable-length array in a struct',
      'make the member a pointer, and allocate the array',
    ),
  ],
  [
    needsMathWhileCompiling,
    lacks('a math function in a constant', 'write the number, or compute it in a function'),
  ],
  [
    /^GNU decimal type|^(use of undeclared identifier|unknown type name) '(_Float\d+x?|__float80)'/,
    lacks('this floating-point type', 'use float, double or long double'),
  ],
  [
    /^'quadmath\.h' file not found/,
    lacks('<quadmath.h>', 'use long double, which has the same 128 bits here'),
  ],
  [
    /^'(ext|tr[12]|debug|backward)\/.*' file not found/,
    lacks(
      "this extension of g++'s library",
      "use the standard library's containers and algorithms",
    ),
  ],
  [
    /^builtin is not supported on this target|^use of unknown builtin '__builtin_(shuffle|apply|va_arg_pack|cpu_)/,
    lacks('this built-in function', 'write the same in plain C'),
  ],
];

/** Lines to go ahead of clang's words. */
export function explainLimits(unit: TranslationUnit, problems: Problem[]): string {
  const lines = problems.flatMap((problem) => {
    const limit =
      problem.rewrite?.limit ??
      LIMITS.find(([test]) =>
        test instanceof RegExp ? test.test(problem.message) : test(problem, unit),
      )?.[1];
    return limit ? `${problem.file}:${problem.line}: error: omp-wasm ${limit}\n` : [];
  });
  return [...new Set(lines)].join('');
}

/** gcc takes a reference parameter to be shared. It refuses a plain local variable, as clang does. */
function isReferenceInOrphanedClause({ message, token, directive }: Problem): boolean {
  if (!/^(reduction|lastprivate|firstprivate) variable must be shared/.test(message)) return false;
  for (let body = directive?.outer; body; body = body.outer) {
    const [opening, closing] = [body.previous?.partner, body.previous];
    const head = opening && closing ? range(opening, closing) : [];
    if (head.some(({ text, previous }) => text === token?.text && isOneOf(previous, '&')))
      return true;
  }
  return false;
}

/** A missing `}` gives the same error, and leaves the outer function unclosed. */
function isNestedFunction({ message, token }: Problem, { language }: TranslationUnit): boolean {
  if (language !== 'c' || !message.startsWith('function definition is not allowed here'))
    return false;
  let outermost = token?.outer;
  while (outermost?.outer) outermost = outermost.outer;
  return isOneOf(outermost?.partner, '}');
}

function needsMathWhileCompiling({ message, notes, token }: Problem): boolean {
  if (callsMathFunction(notes)) return true;
  if (!token || !message.startsWith('initializer element is not a compile-time constant'))
    return false;
  return range(token, findAhead(token, ';', ',', '}') ?? token).some(
    ({ text, next }) => MATH_FUNCTION.test(text) && next?.text === '(',
  );
}
