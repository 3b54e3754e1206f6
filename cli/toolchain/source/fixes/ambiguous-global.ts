/**
 *     using namespace std;
 *     int count;
 *     … count++ …            →   … ::count++ …
 *
 * libc++'s headers declare more of `std` than g++'s. Where g++ builds the program it saw only the
 * global, so that is what the name means. With any third candidate the name is left alone.
 */
import { insertBefore } from '../text/edits.js';
import { type Fix, macrosOf } from './problem.js';

export const qualifyGlobal: Fix = (unit, problem) => {
  const { source, token, message, notes } = problem;
  if (!source || !token || message !== `reference to '${token.text}' is ambiguous`) return false;
  const name = token.text;
  const candidates = notes.flatMap((note) => /lookup is '(.*)'$/.exec(note.message)?.[1] ?? []);
  const isOnlyStd = candidates.every((each) => each === name || each.startsWith('std::'));
  if (!candidates.includes(name) || !isOnlyStd || macrosOf(unit).maySpell(token)) return false;
  unit.warn(
    problem,
    `'${name}' is also a name in namespace std; yours is used`,
    `ambiguous ${name}`,
  );
  return source.rewrite(`global ${token.start}`, { edits: [insertBefore(token, ' ::')] });
};
