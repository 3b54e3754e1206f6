/** Tells the student which of their files were not built, and the teacher where that rests on a guess. */
import type { Choices } from '../../../toolchain/provided/provided.js';
import { isCode } from '../../../toolchain/source/file-kinds.js';
import { type Check, hasFailed, type UnusedFile } from '../../result.js';
import type { Merged } from './merge.js';

const MAX_NAMES = 5;
const RENUMBERING = /^[ \t]*#[ \t]*(?:line[ \t]+)?\d+[ \t]+"(?:.*[\\/])?(.*)"/gm;

// prettier-ignore
const TEXT = {
  nothing: 'it has no C or C++ file besides those that the teacher provides; put your code in a file of another name',
  edited: "The teacher's file replaced the changed copy",
  broken: 'Left out, as it does not compile and nothing needs it',
  replaced: "The teacher's definition replaced the submission's",
  renumbered: "A #line directive passes code off as the teacher's, which the checks leave out",
  several: "Several files define the same. The spec's handIn can say which to build.",
};

/** Why there is nothing to build, if that is so. */
export function nothingOfItsOwn({ own }: Merged): string | undefined {
  return [...own.keys()].some(isCode) ? undefined : TEXT.nothing;
}

/**
 * @param checks With that of the build first.
 * @param choices Undefined if it did not build.
 * @param excluded The last names of the teacher's code files.
 */
export function withMergeNotes(
  checks: Check[],
  merged: Merged,
  choices: Choices | undefined,
  excluded: ReadonlySet<string>,
): Check[] {
  const [build, ...others] = checks;
  if (!build) return checks;
  const failed = checks.find(hasFailed);
  const edited = listing(
    TEXT.edited,
    merged.copies.flatMap(({ file, isEdited }) => (isEdited ? file : [])),
  );
  const guesses = choices ? guessesIn(choices) : [];
  const hasSeveral = excluded.size > 0 && build.message?.includes('multiple definition');
  const review = [
    ...(build.review ?? []),
    ...(failed ? guesses : []),
    // The student's work may be in such a copy.
    ...(failed === build ? edited : []),
    ...(hasSeveral ? [TEXT.several] : []),
    ...listing(TEXT.renumbered, renumberedFiles(merged, excluded)),
  ];
  const notes = [...edited, ...guesses].join('\n');
  const advised = (check: Check): Check =>
    check === failed && notes
      ? { ...check, advice: [notes, check.advice].filter(Boolean).join('\n') }
      : check;
  const unused = unusedFiles(merged, choices);
  const first = {
    ...advised(build),
    ...(notes && { message: build.message ?? notes }),
    ...(review.length > 0 && { review }),
    ...(unused.length > 0 && { unused }),
  };
  return [first, ...others.map(advised)];
}

function guessesIn({ broken, hasExpectedFile, passedOver, replaced }: Choices): string[] {
  return [
    ...listing(TEXT.broken, hasExpectedFile ? [] : broken),
    ...passedOver
      .slice(0, MAX_NAMES)
      .map(({ file, used }) => `${used} was built, and not ${file}, which defines the same.`),
    ...listing(
      TEXT.replaced,
      replaced.map(({ name, file }) => `${name} in ${file}`),
    ),
  ];
}

function unusedFiles({ copies }: Merged, choices: Choices | undefined): UnusedFile[] {
  return [
    ...copies.map(({ file }) => ({
      file,
      reason: "the teacher's file of that name was taken instead",
    })),
    ...(choices?.unneeded ?? []).map((file) => ({ file, reason: 'the program does not need it' })),
  ];
}

function renumberedFiles({ own }: Merged, excluded: ReadonlySet<string>): string[] {
  const namesProvided = (bytes: Buffer): boolean =>
    [...bytes.toString('latin1').matchAll(RENUMBERING)].some(([, file = '']) => excluded.has(file));
  return [...own].flatMap(([name, bytes]) =>
    excluded.size > 0 && isCode(name) && namesProvided(bytes) ? name : [],
  );
}

/** One sentence, or none if there are no names. */
function listing(text: string, names: string[]): string[] {
  const shown = names.length > MAX_NAMES ? [...names.slice(0, MAX_NAMES), 'and more'] : names;
  return names.length > 0 ? [`${text}: ${shown.join(', ')}.`] : [];
}
