/** The sortable table of a class. A student's details are built only when they are opened. */
import { hasFailed, needsReview, type SubmissionResult, VERDICTS } from '../../grading/result.js';
import { entriesOf } from '../../grading/reports/entries.js';
import { element } from './dom.js';
import { verdictLabel, visible } from '../markup/outcomes.js';
import { reviewReasons, studentDetails } from './student-details.js';

export interface ClassTable {
  node: HTMLElement;
  /** Hides the other rows, and returns how many are visible. */
  filter(isWanted: (submission: SubmissionResult) => boolean): number;
  /** Opens or closes the details of every visible row. */
  openAll(isOpen: boolean): void;
}

interface Row {
  submission: SubmissionResult;
  node: HTMLElement;
  open(isOpen: boolean): void;
}

type Order = (left: SubmissionResult, right: SubmissionResult) => number;

const collator = new Intl.Collator(undefined, { numeric: true });
const failedChecks = ({ checks }: SubmissionResult): string[] =>
  checks.filter(hasFailed).map(({ name }) => name);

const COLUMNS: [heading: string, Order][] = [
  ['Name', (left, right) => collator.compare(left.name, right.name)],
  ['Verdict', (left, right) => VERDICTS.indexOf(left.verdict) - VERDICTS.indexOf(right.verdict)],
  ['Score', (left, right) => left.score - right.score],
  ['Failed checks', (left, right) => failedChecks(left).length - failedChecks(right).length],
  ['Review', (left, right) => collator.compare(left.review?.[0] ?? '', right.review?.[0] ?? '')],
];

/** The style sheet hides the last columns at this width. A cell that spanned them would bring them back. */
const narrow = matchMedia('(max-width: 44rem)');
const NARROW_COLUMNS = 3;
const columnSpan = (): string => `${narrow.matches ? NARROW_COLUMNS : COLUMNS.length}`;

export function classTable(submissions: SubmissionResult[]): ClassTable {
  const rows = submissions.map(rowOf);
  const headings = COLUMNS.map(([heading, order]) => {
    const button = element('button', {}, heading);
    const cell = element(
      'th',
      { scope: 'col', class: heading === 'Score' ? 'number' : '' },
      button,
    );
    button.onclick = () => sortBy(cell, order);
    return cell;
  });
  const node = element(
    'table',
    { class: 'class' },
    element('thead', {}, element('tr', {}, ...headings)),
  );

  function sortBy(heading: HTMLElement, order: Order): void {
    const sign = heading.ariaSort === 'ascending' ? -1 : 1;
    for (const other of headings) other.removeAttribute('aria-sort');
    heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    const sorted = rows.toSorted((left, right) => sign * order(left.submission, right.submission));
    node.append(...sorted.map((row) => row.node));
  }

  headings[0]?.querySelector('button')?.click();
  narrow.onchange = () => {
    for (const cell of node.querySelectorAll('[colspan]'))
      cell.setAttribute('colspan', columnSpan());
  };
  return {
    node,
    filter(isWanted) {
      for (const row of rows) row.node.hidden = !isWanted(row.submission);
      return rows.filter((row) => !row.node.hidden).length;
    },
    openAll(isOpen) {
      for (const row of rows) if (!row.node.hidden) row.open(isOpen);
    },
  };
}

function rowOf(submission: SubmissionResult): Row {
  const { name, id, late, verdict, score, maxScore, checks } = submission;
  const facts = [id && visible(id), late && 'late'].filter(Boolean).join(', ');
  const findings = entriesOf(checks).flatMap(({ shown }) => shown.findings ?? []).length;
  const button = element('button', { 'aria-expanded': 'false' }, visible(name));
  const summary = element(
    'tr',
    {},
    element(
      'th',
      { scope: 'row' },
      button,
      facts && element('small', { class: 'faint' }, ` ${facts}`),
    ),
    element(
      'td',
      {},
      verdictLabel(verdict),
      needsReview(submission) && element('div', { class: 'narrow' }, verdictLabel('review')),
    ),
    element('td', { class: 'number' }, `${score}/${maxScore}`),
    element(
      'td',
      {},
      visible(failedChecks(submission).join(', ')),
      findings > 0 &&
        element(
          'span',
          { class: 'faint' },
          ` (${findings}\u00a0${findings === 1 ? 'finding' : 'findings'})`,
        ),
    ),
    element('td', {}, ...reviewReasons(submission)),
  );
  const node = element('tbody', {}, summary);
  const open = (isOpen: boolean): void => {
    button.setAttribute('aria-expanded', `${isOpen}`);
    summary.nextSibling?.remove();
    if (isOpen)
      node.append(
        element('tr', {}, element('td', { colspan: columnSpan() }, studentDetails(submission))),
      );
  };
  button.onclick = () => open(!summary.nextSibling);
  return { submission, node, open };
}
