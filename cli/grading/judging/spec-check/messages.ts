/** What the teacher is told of the reference. A student may read the log, so hidden tests stay hidden. */
import { formatDifference } from '../../../analysis/compare/format.js';
import { countThreads } from '../../../analysis/compare/wording.js';
import type { Finding } from '../../../analysis/diagnose/report.js';
import { formatLine } from '../../../analysis/predict/wording.js';
import { plainText } from '../../../support/text-layout.js';
import { type Check, NOT_JUDGED } from '../../result.js';
import type { LabTest } from '../../spec/spec.js';

const MAX_FAILURES = 3;

// prettier-ignore
export const WARNINGS = {
  onlySequential: (output: string): string =>
    `the reference builds only with its pragmas ignored, so it was not checked against the spec: ${/^.*error: .*/m.exec(output)?.[0] ?? output}`,
  sequentialFailure: ({ name }: LabTest, { verdict }: Check): string =>
    `the sequential reference fails the test "${name}" (${verdict}), so it does not show that the test can be passed`,
  slow: ({ name }: LabTest, seconds: number, limit: number): string =>
    `the test "${name}" is too slow for its time limit: the reference takes ${+seconds.toPrecision(2)} s of ${limit} s, ` +
    'so a right submission may time out. Raise limits.time, or use smaller input',
  varies: ({ name }: LabTest): string =>
    `the test "${name}" is not repeatable: the reference passes it only in some runs, and so may a right submission. ` +
    "Make its result independent of the threads' order, or use tolerance or a checker",
  seeded: ({ name }: LabTest): string =>
    `the test "${name}" is not repeatable: the reference's result follows a random seed, as from srand(time(0)). That seed is ` +
    'fixed here, but a right submission that seeds or draws in another way gets another result. Use a fixed seed, tolerance or a checker',
  unfinishedSearch: ({ message = '', hidden }: Check): string =>
    'the search for races did not finish for the reference, so it may not for submissions' +
    `${hidden ? '' : `: ${message.slice(NOT_JUDGED.length)}`}. See diagnose.tests and diagnose.time`,
  fault: ({ kind, message, locations: [place] }: Finding, isHidden = false): string =>
    `the reference has a fault (${kind}${place ? ` at ${formatLine(place)}` : ''}), so its results may be wrong${isHidden ? '' : `: ${message}`}`,
};

/** A race comes first, since it may be the cause of the others. */
export function describeFailures(failures: Check[], showsHidden: boolean): string {
  const isRace = ({ verdict }: Check): number => Number(verdict === 'data-race');
  const shown = failures
    .toSorted((left, right) => isRace(right) - isRace(left))
    .slice(0, MAX_FAILURES);
  return [
    'the reference fails its own spec, so no submission was checked.',
    ...shown.map((check) => describe(check, showsHidden)),
    ...(failures.length > shown.length ? [`It fails ${failures.length - shown.length} more.`] : []),
  ].join('\n');
}

function describe(check: Check, showsHidden: boolean): string {
  const { name, verdict, threads, ranks, difference, message, judgeMessage, findings, location } =
    check;
  const when = threads ? ` with ${countThreads(threads, ranks)}` : '';
  if (check.hidden && !showsHidden)
    return `It fails ${name}${when} (${verdict}). The details come from a hidden test; --show-hidden gives them`;
  const where = findings && location ? ` at ${formatLine(location)}` : '';
  const forTeacher =
    judgeMessage && (showsHidden ? judgeMessage : "--show-hidden gives the checker's message");
  const what = difference
    ? `the result differs ${formatDifference(difference, 'expected', 'reference')}`
    : plainText([message, forTeacher].filter(Boolean).join('\n'));
  return `It fails ${name}${when} (${verdict}${where}): ${what}`;
}
