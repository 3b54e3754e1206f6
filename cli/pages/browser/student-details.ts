/** The details of one submission's checks, shown when its row is opened. */
import { type Check, hasFailed, type SubmissionResult } from '../../grading/result.js';
import { roundScore } from '../../grading/judgement.js';
import { countThreads } from '../../analysis/compare/wording.js';
import { entriesOf, type Entry, exampleNote } from '../../grading/reports/entries.js';
import { element } from './dom.js';
import { listings } from './listings.js';
import { diffTable, messageBlock, prose, verdictLabel, visible } from './outcomes.js';

export function reviewReasons({ review = [] }: SubmissionResult): HTMLElement[] {
  return review.map((reason) => element('p', { class: 'review' }, ...prose(reason)));
}

export function studentDetails(submission: SubmissionResult): HTMLElement {
  const { path, checks } = submission;
  const isExplained = (check: Check): boolean =>
    hasFailed(check) || Boolean(check.findings ?? check.message ?? check.judgeMessage);
  const others = (verdict: Check['verdict']): HTMLElement | false => {
    const names = checks
      .filter((check) => check.verdict === verdict && !isExplained(check))
      .map(({ name }) => visible(name));
    return names.length > 0 && element('p', {}, verdictLabel(verdict), `: ${names.join(', ')}`);
  };
  return element(
    'div',
    { class: 'student' },
    element('p', { class: 'faint' }, visible(path)),
    element('div', { class: 'narrow' }, ...reviewReasons(submission)),
    ...entriesOf(checks.filter(isExplained)).map(entrySection),
    others('pass'),
    others('skipped'),
  );
}

function entrySection(entry: Entry): HTMLElement {
  const { shown, checks, names } = entry;
  const { verdict, threads, ranks, advice } = shown;
  const total = (key: 'score' | 'maxScore'): number =>
    roundScore(checks.reduce((sum, check) => sum + check[key], 0));
  const [score, maxScore, note] = [total('score'), total('maxScore'), exampleNote(entry)];
  const facts = [
    threads && `with ${countThreads(threads, ranks)}`,
    maxScore > 0 && `${score}/${maxScore}`,
  ].filter(Boolean);
  return element(
    'section',
    {},
    element(
      'h2',
      {},
      `${visible(names)}: `,
      verdictLabel(verdict),
      facts.length > 0 && element('small', { class: 'faint' }, ` ${facts.join(', ')}`),
    ),
    note && element('p', {}, visible(note)),
    ...evidenceOf(shown),
    shown.judgeMessage && messageBlock(shown.judgeMessage),
    note && otherDetails(checks.slice(1)),
    advice && element('p', {}, ...prose(advice)),
  );
}

/** Closed at first, for a teacher who must defend each lost point. */
function otherDetails(checks: Check[]): HTMLElement {
  const parts = checks.flatMap(({ name, threads, ranks, difference }) => [
    element(
      'h3',
      {},
      visible(name),
      threads !== undefined && `, with ${countThreads(threads, ranks)}`,
    ),
    difference && diffTable(difference, ['expected', 'actual']),
  ]);
  return element('details', {}, element('summary', {}, 'The others'), ...parts);
}

function evidenceOf(check: Check): HTMLElement[] {
  const { verdict, message, difference, findings, location, excerpts = [] } = check;
  if (difference) return [diffTable(difference, ['expected', 'actual'])];
  const said = message
    ? [message.includes('\n') ? messageBlock(message) : element('p', {}, visible(message))]
    : [];
  if (!findings) {
    const note = /error: (.*)/.exec(message ?? '')?.[1] ?? verdict;
    return [...said, ...listings(location ? [{ ...location, note }] : [], excerpts)];
  }
  return [
    ...(findings.some((finding) => finding.message === message) ? [] : said),
    ...findings.flatMap(({ kind, message: what, locations }) => [
      element('p', {}, element('b', {}, kind), ': ', ...prose(what)),
      ...listings(
        locations.map((place) => ({ note: kind, ...place })),
        excerpts,
      ),
    ]),
  ];
}
