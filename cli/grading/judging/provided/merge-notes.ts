/** Tells the student which of their files were not built, and the teacher where that rests on a guess. */
import type { Choices } from '../../../toolchain/provided/provided.js';
import { type Check, hasFailed } from '../../result.js';
import type { Merged } from './merge.js';
import { isCode } from '../../intake/handed-files.js';

const MAX_NAMES = 5;
const SEVERAL = "Several files define the same. The spec's handIn can say which to build.";
const RENUMBERING = /^[ \t]*#[ \t]*(?:line[ \t]+)?\d+[ \t]+"(?:.*[\\/])?(.*)"/gm;

const listed = (names: string[]): string =>
  [...new Set(names)].slice(0, MAX_NAMES).join(', ') +
  (new Set(names).size > MAX_NAMES ? ', …' : '');

/** Why there is nothing to build, if that is so. */
export function nothingOfItsOwn({ own }: Merged): string | undefined {
  return [...own.keys()].some(isCode)
    ? undefined
    : 'it has no C or C++ file besides those that the teacher provides; put your code in a file of another name';
}

/**
 * @param checks With that of the build first.
 * @param choices Undefined if it did not build.
 * @param excluded The last names of the teacher's files.
 */
export function withMergeNotes(
  checks: Check[],
  { own, edited }: Merged,
  choices: Choices | undefined,
  excluded: ReadonlySet<string>,
): Check[] {
  const [build, ...others] = checks;
  if (!build || excluded.size === 0) return checks;
  const { broken = [], passedOver = [], replaced = [] } = choices ?? {};
  const sentence = (names: string[], text: (list: string) => string): string[] =>
    names.length > 0 ? [text(listed(names))] : [];
  const guesses = [
    ...sentence(
      broken,
      (list) => `Left out, as it does not compile and nothing needs it: ${list}.`,
    ),
    ...passedOver
      .slice(0, MAX_NAMES)
      .map(({ file, used }) => `${used} was built, and not ${file}, which defines the same.`),
    ...sentence(
      replaced.map(({ name, file }) => `${name} in ${file}`),
      (list) => `The teacher's definition replaced ${list}.`,
    ),
  ];
  const copies = sentence(
    edited,
    (list) => `The teacher's file replaced the changed copy: ${list}.`,
  );
  const failed = checks.find(hasFailed);
  const renumbered = [...own].filter(
    ([name, bytes]) =>
      isCode(name) &&
      [...bytes.toString('latin1').matchAll(RENUMBERING)].some(([, file = '']) =>
        excluded.has(file),
      ),
  );
  const review = [
    ...(failed ? guesses : []),
    // Its work may be in that copy.
    ...(failed === build ? copies : []),
    ...(failed === build && build.message?.includes('multiple definition') ? [SEVERAL] : []),
    ...sentence(
      renumbered.map(([name]) => name),
      (list) =>
        `A #line directive passes code off as the teacher's, which the checks leave out: ${list}.`,
    ),
  ];

  const notes = [...copies, ...guesses].join('\n');
  const advised = (check: Check): Check =>
    check === failed && notes
      ? { ...check, advice: [notes, check.advice].filter(Boolean).join('\n') }
      : check;
  const all = [...(build.review ?? []), ...review];
  return [
    {
      ...advised(build),
      message: build.message ?? (notes || undefined),
      review: all.length > 0 ? all : undefined,
    },
    ...others.map(advised),
  ];
}
