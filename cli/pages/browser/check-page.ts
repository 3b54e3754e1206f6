/** The script of the page that `check --html` writes. */
import { type CheckReport, type Verdict, VERDICTS } from '../../grading/result.js';
import { classTable } from './class-table.js';
import { element, pageData, show } from './dom.js';
import { verdictLabel } from './outcomes.js';

const { submissions, shard } = pageData() as CheckReport;
const table = classTable(submissions);
const chosen = new Set<Verdict>();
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
    ({ name, verdict }) =>
      (chosen.size === 0 || chosen.has(verdict)) && folded(name).includes(part),
  );
  status.textContent =
    shown < submissions.length ? `Showing ${shown} of ${submissions.length}.` : '';
}

function verdictFilter(verdict: Verdict): HTMLElement {
  const button = element(
    'button',
    { 'aria-pressed': 'false' },
    verdictLabel(verdict),
    ` ${countOf(verdict)}`,
  );
  button.onclick = () => {
    if (!chosen.delete(verdict)) chosen.add(verdict);
    button.setAttribute('aria-pressed', `${chosen.has(verdict)}`);
    applyFilters();
  };
  return button;
}

function opener(label: string, isOpen: boolean): HTMLElement {
  const button = element('button', {}, label);
  button.onclick = () => table.openAll(isOpen);
  return button;
}

search.oninput = applyFilters;
show(
  element('p', {}, `${countOf('pass')} passed, ${submissions.length - countOf('pass')} failed.`),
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
  element('div', { class: 'tools' }, search, opener('Open all', true), opener('Close all', false)),
  status,
  table.node,
);
if (submissions.length === 1) table.openAll(true);
