/**
 *     num_threads(0)        →   num_threads((0) > 0 ? (0) : 1)
 *     schedule(static, 0)   →   schedule(static, (0) > 0 ? (0) : 1)
 *
 * gcc warns of a constant that is not positive, and takes 1. The test stays because in a template
 * the constant differs between instances. A constant can be evaluated twice.
 */
import { insertAfter, insertBefore } from '../text/edits.js';
import { bracketsAround, itemsOf } from '../tokens/token.js';
import type { Fix } from './problem.js';

const NOT_POSITIVE =
  /^argument to '(schedule|num_threads|num_tasks|grainsize)' clause must be a strictly positive/;

export const raiseArgumentToOne: Fix = (unit, problem) => {
  const { source, token, directive } = problem;
  const clause = NOT_POSITIVE.exec(problem.message)?.[1];
  const open = token && bracketsAround(token).at(-1);
  if (!clause || !source || !directive || open?.previous?.text !== clause) return false;
  const items = itemsOf(open);
  const argument = items.at(-1) ?? [];
  const [first, last] = [argument[0], argument.at(-1)];
  if (!first || !last || items.length !== (clause === 'schedule' ? 2 : 1)) return false;
  if (first.next?.text === ':') return false;
  unit.warn(problem, `the value in ${clause}() must be positive; 1 is used`);
  const again = argument.map(({ text }) => text).join(' ');
  return source.rewrite(`positive ${open.start}`, {
    edits: [insertBefore(first, '('), insertAfter(last, `) > 0 ? (${again}) : 1`)],
  });
};
