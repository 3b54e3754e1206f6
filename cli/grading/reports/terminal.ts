import { groupsBy } from '../../support/group-by.js';
import { indent, oneLine, table } from '../../support/text-layout.js';
import {
  type CheckReport,
  hasFailed,
  needsReview,
  NOT_JUDGED,
  type SubmissionResult,
  tally,
} from '../result.js';
import { entryDetails } from './details.js';
import { entriesOf } from './entries.js';
import { unusedList } from './unused.js';

const MAX_SHOWN_FAILURES = 3;

export function terminalReport(report: CheckReport): string {
  const { submissions, shard } = report;
  const sections = [
    ...submissions.map(explain),
    unusedList(report),
    classTable(submissions),
    ...skippedNotes(submissions),
    reviewList(submissions),
    tally(submissions),
    shard &&
      `This is shard ${shard.index}/${shard.count}, with ${submissions.length} of the class's ${shard.classSize}. ` +
        "omp-wasm merge joins the shards' JSON reports.",
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

function explain(submission: SubmissionResult): string {
  const { name, verdict, checks } = submission;
  const entries = entriesOf(checks).filter(({ shown }) => hasFailed(shown) || shown.findings);
  if (entries.length === 0) return '';
  // A check that passes can have findings, such as an overflow, that it does not judge.
  const shown = entries.slice(0, MAX_SHOWN_FAILURES).map((entry) => {
    const outcome = entry.shown.verdict === 'pass' ? 'no race, but' : entry.shown.verdict;
    return `  - ${oneLine(entry.names)}: ${outcome}\n${indent(entryDetails(entry), '    ')}`;
  });
  const more =
    entries.length > shown.length ? [`  - and ${entries.length - shown.length} more`] : [];
  const heading = verdict === 'pass' && needsReview(submission) ? 'to review' : verdict;
  return [`${heading}: ${oneLine(name)}`, ...shown, ...more].join('\n');
}

function classTable(submissions: SubmissionResult[]): string {
  const optional: [heading: string, cellOf: (submission: SubmissionResult) => string][] = [
    ['review', (each) => (needsReview(each) ? 'yes' : '')],
    ['late', ({ late }) => (late ? 'yes' : '')],
    ['id', ({ id = '' }) => oneLine(id)],
  ];
  const shown = optional.filter(([, cellOf]) => submissions.some(cellOf));
  return table([
    ['verdict', 'score', ...shown.map(([heading]) => heading), 'name'],
    ...submissions.map((each) => [
      each.verdict,
      `${each.score}/${each.maxScore}`,
      ...shown.map(([, cellOf]) => cellOf(each)),
      oneLine(each.name),
    ]),
  ]);
}

/** What was not judged is in the list for review. */
function skippedNotes(submissions: SubmissionResult[]): Set<string> {
  const checks = submissions.flatMap((each) => (each.verdict === 'pass' ? each.checks : []));
  return new Set(
    checks.flatMap(({ name, verdict, message }) =>
      verdict === 'skipped' && message && !message.startsWith(NOT_JUDGED)
        ? `The check "${oneLine(name)}" was skipped: ${oneLine(message)}.`
        : [],
    ),
  );
}

/** Each reason once, with the submissions that have it. */
function reviewList(submissions: SubmissionResult[]): string {
  const pairs = submissions.flatMap(({ name, review = [] }) =>
    review.map((reason) => ({ name, reason })),
  );
  const items = groupsBy(pairs, ({ reason }) => reason).map(
    (group) => `  - ${oneLine(group[0].reason)}\n${indent(plainNames(group), '    ')}`,
  );
  return items.length > 0 ? ['To review:', ...items].join('\n') : '';
}

const plainNames = (group: { name: string }[]): string =>
  group.map(({ name }) => oneLine(name)).join(', ');
