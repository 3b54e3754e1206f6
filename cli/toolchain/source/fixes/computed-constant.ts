/**
 *     constexpr double pi = acos(-1);   →   const double pi = acos(-1);
 *
 * g++ works out the math functions while it compiles, and clang cannot. As `const` the variable has
 * the same type, and gets the same value before any code that can name it runs. Constants made from
 * it change too. A use that needs it while compiling, as an array's length does, stays an error; so
 * does a static member, whose turn to be initialised is not certain.
 */
import { replace } from '../text/edits.js';
import { isOneOf, leadOf, type Token } from '../tokens/token.js';
import type { Fix } from './problem.js';

/** With the suffixes for `float` and `long double`. */
export const MATH_FUNCTION =
  /^(a?(sin|cos|tan)h?|atan2|exp(2|m1)?|log(2|10|1p)?|pow|sqrt|cbrt|hypot|ceil|floor|trunc|l{0,2}round|f?abs|fmod|fmin|fmax|erfc?|tgamma|ldexp)[fl]?$/;

export function callsMathFunction(notes: { message: string }[]): boolean {
  return notes.some(({ message }) =>
    MATH_FUNCTION.test(/^non-constexpr function '(\w+)/.exec(message)?.[1] ?? ''),
  );
}

export const computeAtRunTime: Fix = (unit, { source, token, message, notes }) => {
  if (!source || !token) return false;
  if (message !== `constexpr variable '${token.text}' must be initialized by a constant expression`)
    return false;
  const keyword = keywordOf(token);
  const readsChanged = notes.some((note) => {
    const other = note.message === 'declared here' && note.token && keywordOf(note.token);
    return other && note.source?.isReplaced(other);
  });
  if (!keyword || !(callsMathFunction(notes) || readsChanged)) return false;
  const words = leadOf(token);
  // `constexpr` makes a pointer itself constant, and `const` would not.
  if (
    isOneOf(token.previous, '*', '&') ||
    words.some((word) => isOneOf(word, 'template', 'inline'))
  )
    return false;
  if (isInClass(token)) return false;
  const isConst = words.some(({ text }) => text === 'const');
  return source.rewrite(`constexpr ${keyword.start}`, {
    edits: [replace(keyword, isConst ? '' : 'const')],
  });
};

function keywordOf(name: Token): Token | undefined {
  return leadOf(name).find(({ text }) => text === 'constexpr');
}

function isInClass({ outer }: Token): boolean {
  const head = outer ? leadOf(outer) : [];
  return (
    !head.some(({ text }) => text === ')') &&
    head.some((word) => isOneOf(word, 'class', 'struct', 'union'))
  );
}
