/** The details of one submission's checks, shown when its row is opened. */
import { type Check, hasFailed, type SubmissionResult } from '../../grading/result.js';
import { countThreads } from '../../analysis/compare/wording.js';
import { element } from './dom.js';
import { listings } from './listings.js';
import { diffTable, messageBlock, prose, verdictLabel, visible } from './outcomes.js';

export function studentDetails({ path, checks }: SubmissionResult): HTMLElement {
  const isExplained = (check: Check): boolean =>
    hasFailed(check) || Boolean(check.findings ?? check.message);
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
    ...checks.filter(isExplained).map(checkSection),
    others('pass'),
    others('skipped'),
  );
}

function checkSection(check: Check): HTMLElement {
  const { name, verdict, threads, ranks, score, maxScore, advice } = check;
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
      `${visible(name)}: `,
      verdictLabel(verdict),
      facts.length > 0 && element('small', { class: 'faint' }, ` ${facts.join(', ')}`),
    ),
    ...evidenceOf(check),
    advice && element('p', {}, ...prose(advice)),
  );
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
