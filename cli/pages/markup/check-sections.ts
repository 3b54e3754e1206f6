/** What went wrong in a submission's checks, for the class's page and for each student's. */
import { countThreads } from '../../analysis/compare/wording.js';
import { roundScore } from '../../grading/judgement.js';
import { entriesOf, type Entry, exampleNote } from '../../grading/reports/entries.js';
import { type Check, hasFailed } from '../../grading/result.js';
import { listings } from './listings.js';
import { type Markup, markup } from './markup.js';
import { diffTable, messageBlock, prose, verdictLabel, visible } from './outcomes.js';

export const isExplained = (check: Check): boolean =>
  hasFailed(check) || Boolean(check.findings ?? check.message ?? check.judgeMessage);

export function checkTable(checks: Check[]): Markup {
  const rows = checks.map(({ name, verdict, score, maxScore, hidden }) =>
    markup(
      'tr',
      {},
      markup('td', {}, visible(name), hidden && markup('span', { class: 'faint' }, ' (hidden)')),
      markup('td', {}, verdictLabel(verdict)),
      markup('td', { class: 'number' }, maxScore > 0 && `${score}/${maxScore}`),
    ),
  );
  const headings = ['Check', 'Result', 'Points'].map((text) =>
    markup('th', { scope: 'col' }, text),
  );
  return markup('table', { class: 'checks' }, markup('tr', {}, ...headings), ...rows);
}

export function checkSections(checks: Check[]): Markup[] {
  return entriesOf(checks.filter(isExplained)).map(entrySection);
}

function entrySection(entry: Entry): Markup {
  const { shown, checks, names } = entry;
  const { verdict, threads, ranks, advice } = shown;
  const total = (key: 'score' | 'maxScore'): number =>
    roundScore(checks.reduce((sum, check) => sum + check[key], 0));
  const [score, maxScore, note] = [total('score'), total('maxScore'), exampleNote(entry)];
  const facts = [
    threads && `with ${countThreads(threads, ranks)}`,
    maxScore > 0 && `${score}/${maxScore}`,
  ].filter(Boolean);
  return markup(
    'section',
    {},
    markup(
      'h2',
      {},
      `${visible(names)}: `,
      verdictLabel(verdict),
      facts.length > 0 && markup('small', { class: 'faint' }, ` ${facts.join(', ')}`),
    ),
    note && markup('p', {}, visible(note)),
    ...evidenceOf(shown),
    shown.judgeMessage && messageBlock(shown.judgeMessage),
    note && otherDetails(checks.slice(1)),
    advice && markup('p', {}, ...prose(advice)),
  );
}

/** Closed at first, for a teacher who must defend each lost point. */
function otherDetails(checks: Check[]): Markup {
  const parts = checks.flatMap(({ name, threads, ranks, difference }) => [
    markup(
      'h3',
      {},
      visible(name),
      threads !== undefined && `, with ${countThreads(threads, ranks)}`,
    ),
    difference && diffTable(difference, ['expected', 'actual']),
  ]);
  return markup('details', {}, markup('summary', {}, 'The others'), ...parts);
}

function evidenceOf(check: Check): Markup[] {
  const { verdict, message, difference, findings, location, excerpts = [] } = check;
  if (difference) return [diffTable(difference, ['expected', 'actual'])];
  const said = message
    ? [message.includes('\n') ? messageBlock(message) : markup('p', {}, visible(message))]
    : [];
  if (!findings) {
    const note = /error: (.*)/.exec(message ?? '')?.[1] ?? verdict;
    return [...said, ...listings(location ? [{ ...location, note }] : [], excerpts)];
  }
  return [
    ...(findings.some((finding) => finding.message === message) ? [] : said),
    ...findings.flatMap(({ kind, message: what, locations }) => [
      markup('p', {}, markup('b', {}, kind), ': ', ...prose(what)),
      ...listings(
        locations.map((place) => ({ note: kind, ...place })),
        excerpts,
      ),
    ]),
  ];
}
