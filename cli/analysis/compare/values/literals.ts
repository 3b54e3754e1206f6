/** Finds the printed numbers that stand in one of a program's strings. */

/** What a program's source says. */
export interface Literals {
  /** Its string literals, one on each line. */
  strings: string;
  numbers: number[];
}

/** Shorter text would be found in a string by chance. */
const LEAST_CONTEXT = 2;
const NEARBY = 40;

/** The test is whether a string has the number with the text up to the nearest word, on either side. */
export function stringFinder(strings: string): (text: string, span: RegExpExecArray) => boolean {
  const digits = new Set(strings.match(/\d+/g));
  const known = new Map<string, boolean>();
  const isFound = (context: string | undefined): boolean => {
    if (!context || context.length < LEAST_CONTEXT) return false;
    const found = known.get(context) ?? includesWhole(strings, context);
    known.set(context, found);
    return found;
  };
  return (text, { 0: number, index }) => {
    if (number.match(/\d+/g)?.some((part) => !digits.has(part))) return false;
    const end = index + number.length;
    const before = /\p{L}{1,8}\P{L}*$/u.exec(text.slice(Math.max(index - NEARBY, 0), index))?.[0];
    const after = /^\P{L}*\p{L}{1,8}/u.exec(text.slice(end, end + NEARBY))?.[0];
    return isFound(before && before + number) || isFound(after && number + after);
  };
}

/** "n = 1" is not in "n = 10". */
function includesWhole(strings: string, context: string): boolean {
  for (let at = -1; (at = strings.indexOf(context, at + 1)) >= 0;) {
    const end = at + context.length;
    if (!/\d/.test(strings[at - 1] ?? '') && !/^\.?\d/.test(strings.slice(end, end + 2)))
      return true;
  }
  return false;
}
