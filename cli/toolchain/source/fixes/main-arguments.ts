/**
 *     int main(int argc, char *argv) {   →   int main(int argc, char **__argv) {
 *                                              char *argv = (__typeof__(argv))__argv;
 *
 * gcc passes the usual pointer whatever the parameter's type is. The program keeps that type, so
 * each use means what it means to gcc.
 */
import { insertAfter, replace } from '../text/edits.js';
import { itemsOf, range, type Token } from '../tokens/token.js';
import { quietly } from './new-code.js';
import type { Fix } from './problem.js';

export const convertArgv: Fix = (unit, problem) => {
  const { source, token, message } = problem;
  const open = token?.next;
  if (!message.startsWith("second parameter of 'main'") || !source || open?.text !== '(')
    return false;
  const parameter = itemsOf(open)[1] ?? [];
  const body = open.partner?.next;
  if (parameter.length === 0 || (body?.text !== '{' && body?.text !== ';')) return false;
  const edits = parameter.map((each, at) => replace(each, at === 0 ? 'char **__argv' : ''));
  const name = parameter.findLast(({ kind, outer }) => kind === 'name' && outer === open);
  // An unnamed parameter ends in a type's name.
  if (body.text === '{' && name && name !== parameter[0] && name.next?.text !== '*') {
    const local = `${asPointer(parameter, name)} = (__typeof__(${name.text}))(unsigned long)__argv;`;
    edits.push(insertAfter(body, quietly(unit, local)));
  }
  unit.warn(problem, "the second parameter of 'main' should be of type 'char **'");
  return source.rewrite(`argv ${open.start}`, { edits });
};

/** A parameter that is declared as an array is a pointer. */
function asPointer(parameter: Token[], name: Token): string {
  const brackets = name.next?.text === '[' ? range(name.next, name.next.partner) : [];
  return parameter
    .filter((each) => !brackets.includes(each))
    .map((each) => (each === name && brackets.length > 0 ? `(*${name.text})` : each.text))
    .join(' ');
}
