/**
 *     int main() {…}   →   int __students_main() {…}
 *
 * A teacher's driver may include the student's file, which may have a `main` for testing. It is
 * renamed only after clang has refused the two, and the teacher's own files are left alone.
 */
import { withSlashes } from '../../provided/provided.js';
import { replace } from '../text/edits.js';
import type { Fix } from './problem.js';

const TWO_MAINS = /^(redefinition of|conflicting types for) 'main'|^'main' cannot be overloaded/;

export const renameIncludedMain: Fix = ({ texts, choices: { provided } }, { message }) => {
  if (!provided || !TWO_MAINS.test(message)) return false;
  return [...texts.files.values()]
    .filter(({ name }) => !provided.includes(withSlashes(name)))
    .flatMap((source) =>
      source.tokens
        .filter(({ text, outer, next }) => text === 'main' && !outer && next?.text === '(')
        .map((token) =>
          source.rewrite(`included main ${token.start}`, {
            edits: [replace(token, '__students_main')],
          }),
        ),
    )
    .includes(true);
};
