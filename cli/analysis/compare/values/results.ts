/** Decides which of the expected values a submission must print. */
import type { Value } from './labels.js';

const columnOf = ({ kind, column }: Value): string => `${kind} ${column}`;

/**
 * A result may look like a label by chance. So it is one all the same if it is the last value, a
 * constant alone in its line, or in a list or a column with results.
 */
export function withResults(values: Value[]): Value[] {
  const last = values.findLast(({ label }) => label !== 'text');
  if (!last) return values.map(asResult);
  const plain = values.filter(({ label }) => !label);
  // If nothing new is printed, an echo is the result: sorting may leave the input as it was.
  const results = plain.length > 0 ? plain : [last];
  const lists = new Set(results.map(({ list }) => list));
  const columns = new Set(results.map(columnOf));
  const isResult = (value: Value): boolean => {
    if (value === last) return true;
    if (value.label === 'constant' && value.line.numbers.length === 1) return true;
    if (value.label === 'text' || value.label === 'index') return false;
    if (value.isWholeEcho) return plain.length === 0 && !!last.isWholeEcho;
    return lists.has(value.list) || columns.has(columnOf(value));
  };
  return values.map((value) => (isResult(value) ? asResult(value) : value));
}

const asResult = (value: Value): Value => ({ ...value, label: undefined });

/**
 * Makes each result optional that may be part of a label. That is for review, never for a verdict.
 * @param isStated No source shows which numbers are labels, so any before the last in a line may be.
 */
export function withFewerResults(values: Value[], isStated: boolean): Value[] {
  return values.map((value, index) => {
    const [before, after] = [values[index - 1], values[index + 1]];
    const isInList = before?.list === value.list || after?.list === value.list;
    const hasLaterResult = after?.row === value.row && !after.label;
    const isEarly = isStated && !value.label && hasLaterResult && !isInList;
    return value.hasWords && (isEarly || value.label === 'echo')
      ? { ...value, label: 'constant' }
      : value;
  });
}
