/**
 *     printf("%d", _OPENMP);   →   printf("%d", 201511);
 *
 * A sequential build has no `_OPENMP`, but a program that prints it must still build, and print the
 * same. Only the uses that are errors change, so `#ifdef _OPENMP` stays false.
 */
import { OPENMP_MACRO } from '../../../../libomp-shim/settings/settings.js';
import { replace } from '../text/edits.js';
import { type Fix, macrosOf } from './problem.js';

export const spellOutOpenMpMacro: Fix = (unit, problem) => {
  if (problem.message !== "use of undeclared identifier '_OPENMP'") return false;
  // Within a macro, a note points at the name.
  const { source, token } =
    [problem, ...problem.notes].find((each) => each.token?.text === '_OPENMP') ?? {};
  if (!source || !token || macrosOf(unit).maySpell(token)) return false;
  return source.rewrite(`_OPENMP ${token.start}`, { edits: [replace(token, `${OPENMP_MACRO}`)] });
};
