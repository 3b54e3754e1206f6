/**
 *     #pragma omp for private(i)      →   #pragma omp for
 *     for (int i = 0; …)                  for (int i = 0; …)
 *
 * gcc refuses this and Visual Studio takes it. A variable declared inside the construct is private
 * already. Any other unknown name is a misspelling, and dropping it would make a race.
 */
import { listedIn } from '../tokens/openmp.js';
import { range, statementEnd, type Token } from '../tokens/token.js';
import { removeVariable } from './clauses.js';
import type { Fix } from './problem.js';

export const dropUndeclaredPrivate: Fix = (unit, problem) => {
  const { source, token, directive, message } = problem;
  if (!source || !token || !directive) return false;
  const name = token.text;
  if (!message.startsWith(`use of undeclared identifier '${name}'`)) return false;
  const end = statementEnd(directive.next);
  const isDeclaredInside =
    end && range(directive.next, end).some((each) => each.text === name && startsLoop(each));
  if (!isDeclaredInside || !listedIn(directive, 'private', name).includes(token)) return false;
  unit.warn(
    problem,
    `'${name}' is not declared here, so it is left out of private(); a variable declared inside is private already`,
  );
  const edits = removeVariable(source, token);
  return edits.length > 0 && source.rewrite(`private ${token.start}`, { edits });
};

/** As `i` in `for (int i = 0; …`. */
function startsLoop({ outer, previous, next }: Token): boolean {
  return outer?.previous?.text === 'for' && previous?.kind === 'name' && next?.text === '=';
}
