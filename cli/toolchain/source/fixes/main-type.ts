/**
 *     main() {…}        →   int main() {…}
 *     void main() {…}   →   void __void_main() {…}
 *
 * Both are for C++. g++ gives `main` the type `int` if it has none. It refuses `void main`, which
 * Visual Studio takes; the start-up code calls that by its new name. Only the global function and
 * calls of it are renamed.
 */
import { insertBefore, replace } from '../text/edits.js';
import { findAhead, isOneOf } from '../tokens/token.js';
import { VOID_MAIN } from '../void-main.js';
import type { Fix } from './problem.js';

export const addIntToMain: Fix = (unit, problem) => {
  const { source, token, message } = problem;
  if (!message.startsWith('a type specifier is required') || !source || token?.text !== 'main')
    return false;
  if (token.outer) return false;
  unit.warn(problem, "'main' should be declared as 'int main'");
  return source.rewrite(`int main ${token.start}`, { edits: [insertBefore(token, 'int ')] });
};

export const renameVoidMain: Fix = (unit, problem) => {
  const { source, token, message } = problem;
  const isDeclaration = message.startsWith("'main' must return 'int'");
  const isUse =
    message.startsWith("use of undeclared identifier 'main'") && unit.tried.has(VOID_MAIN);
  const name = isDeclaration ? findAhead(token, 'main', '_tmain', '(', ';') : token;
  if (!(isDeclaration || isUse) || !source || !name || !isOneOf(name, 'main', '_tmain'))
    return false;
  // Another type would lose its value as the exit code.
  if (isDeclaration && token?.text !== 'void' && token?.text !== 'VOID') return false;
  if (isDeclaration) unit.warn(problem, "'main' should return 'int'");
  unit.tried.add(VOID_MAIN);
  return source.rewrite(`void main ${name.start}`, { edits: [replace(name, VOID_MAIN)] });
};
