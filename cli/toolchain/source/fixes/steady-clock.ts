/**
 *     steady_clock::time_point t = high_resolution_clock::now();   →   … = steady_clock::now();
 *
 * g++ refuses to mix the two. In Visual Studio they are one clock, so a program that does mix them
 * was written for that meaning. Its every use of the name changes.
 */
import { replace } from '../text/edits.js';
import { type Fix, macrosOf, tokensOf } from './problem.js';

const NAME = 'high_resolution_clock';

export const useSteadyClock: Fix = (unit, problem) => {
  const all = [problem, ...problem.notes].map(({ message }) => message).join();
  if (!all.includes('steady_clock') || !/system_clock|high_resolution_clock/.test(all))
    return false;
  if (!tokensOf(unit).some(({ text }) => text === NAME) || !unit.isFirstTry(NAME)) return false;
  for (const source of unit.texts.files.values()) {
    const uses = source.allTokens.filter(
      (each) => each.text === NAME && !macrosOf(unit).maySpell(each),
    );
    source.rewrite(NAME, { edits: uses.map((each) => replace(each, 'steady_clock')) });
  }
  unit.warn(problem, `${NAME} is taken to be steady_clock, as in Visual Studio`);
  return true;
};
