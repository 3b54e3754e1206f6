/** The script of the page that `check --html` writes. */
import {
  type CheckReport,
  needsReview,
  tally,
  type Verdict,
  VERDICTS,
} from '../../grading/result.js';
import { classTable } from './class-table.js';
import { element, pageData, show } from './dom.js';
import { verdictLabel } from '../markup/outcomes.js';
import { unusedFiles } from './student-details.js';

const { submissions, shard, unused } = pageData() as CheckReport;
const table = classTable(submissions);
const chosen = new Set<Verdict>();
let isReviewOnly = false;
const search = element('input', {
  type: 'search',
  placeholder: 'Find a name',
  'aria-label': 'Find a name',
});
const status = element('p', { class: 'faint', role: 'status' });

const countOf = (wanted: Verdict): number =>
  submissions.filter(({ verdict }) => verdict === wanted).length;

function applyFilters(): void {
  const folded = (text: string): string => text.normalize().toLowerCase();
  const part = folded(search.value.trim());
  const shown = table.filter(
    (each) =>
      (chosen.size === 0 || chosen.has(each.verdict)) &&
      (!isReviewOnly || needsReview(each)) &&
      folded(`${each.name} ${each.id ?? ''}`).includes(part),
  );
  status.textContent =
    shown < submissions.length ? `Showing ${shown} of ${submissions.length}.` : '';
}

/** @param toggle Switches the filter, and returns whether it is now on. */
function filterButton(label: string, count: number, toggle: () => boolean): HTMLElement {
  const button = element('button', { 'aria-pressed': 'false' }, verdictLabel(label), ` ${count}`);
  button.onclick = () => {
    button.setAttribute('aria-pressed', `${toggle()}`);
    applyFilters();
  };
  return button;
}

function verdictFilter(verdict: Verdict): HTMLElement {
  return filterButton(verdict, countOf(verdict), () => {
    if (!chosen.delete(verdict)) chosen.add(verdict);
    return chosen.has(verdict);
  });
}

function reviewFilter(): HTMLElement | false {
  const { length } = submissions.filter(needsReview);
  return length > 0 && filterButton('review', length, () => (isReviewOnly = !isReviewOnly));
}

function opener(label: string, isOpen: boolean): HTMLElement {
  const button = element('button', {}, label);
  button.onclick = () => table.openAll(isOpen);
  return button;
}

search.oninput = applyFilters;
show(
  element('p', {}, `${tally(submissions)}.`),
  shard &&
    element(
      'p',
      {},
      `This is shard ${shard.index}/${shard.count}, with ${submissions.length} of the class's ${shard.classSize}.`,
    ),
  element(
    'div',
    { class: 'tools', role: 'group', 'aria-label': 'Show only these verdicts' },
    ...VERDICTS.filter(countOf).map(verdictFilter),
  ),
  element(
    'div',
    { class: 'tools' },
    reviewFilter(),
    search,
    opener('Open all', true),
    opener('Close all', false),
  ),
  status,
  table.node,
  unusedFiles(unused),
);
if (submissions.length === 1) table.openAll(true);
