/** A prediction's table, limits and warnings, for the pages of `predict` and `compare`. */
import type { Limit, MemoryWarning, PredictReport } from '../../analysis/predict/report.js';
import { describeWork, formatLine, LIMIT_NAMES } from '../../analysis/predict/wording.js';
import { percent } from '../../support/quantities.js';
import { element, list } from './dom.js';
import { listings } from '../markup/listings.js';
import { prose, visible } from '../markup/outcomes.js';

export const MODEL_NOTE =
  'They come from a model that has no caches and no limit on memory bandwidth, so a real machine may do worse.';

/** A limit is often at a pragma, and the code that it is about comes after that. */
const CONTEXT = { before: 2, after: 4 };

export function predictionDetails(report: PredictReport): HTMLElement[] {
  const { predictions, limits, memory, doubts, sources } = report;
  const cores = predictions.at(-1)?.cores ?? 0;
  const section = (heading: string, items: (Limit | MemoryWarning)[]): HTMLElement[] =>
    items.length === 0
      ? []
      : [element('h2', {}, heading), ...items.map((item) => finding(item, sources))];
  return [
    element('h2', {}, 'Predicted figures'),
    predictionTable(report),
    element('p', {}, describeWork(report)),
    element(
      'p',
      { class: 'faint' },
      'Work is the time of all threads added up. Span is the longest chain of work that must be done in order. Parallelism is work divided by span: more cores than that cannot help.',
    ),
    ...list('Where the prediction is uncertain', doubts.map(prose)),
    ...section(`Where the time of ${cores} ${cores === 1 ? 'core' : 'cores'} is lost`, limits),
    ...section('Real cores will do worse, because of memory', memory),
  ];
}

function predictionTable({ predictions }: PredictReport): HTMLElement {
  const headings = ['cores', 'speed-up', 'efficiency'].map((heading) =>
    element('th', { scope: 'col', class: 'number' }, heading),
  );
  const rows = predictions.map(({ cores, speedup, efficiency, mainLimit }) =>
    element(
      'tr',
      {},
      element('th', { scope: 'row', class: 'number' }, `${cores}`),
      element('td', { class: 'number' }, speedup.toFixed(2)),
      element('td', { class: 'number' }, percent(efficiency)),
      element('td', { class: 'words' }, mainLimit && nameOf(mainLimit)),
    ),
  );
  return element(
    'table',
    { class: 'figures', 'aria-label': 'Predicted figures' },
    element('tr', {}, ...headings, element('th', { scope: 'col' }, 'main limit')),
    ...rows,
  );
}

function nameOf(item: Pick<Limit | MemoryWarning, 'kind' | 'file' | 'line'>): string {
  return `${LIMIT_NAMES[item.kind]} at ${visible(formatLine(item))}`;
}

function finding(item: Limit | MemoryWarning, sources: PredictReport['sources']): HTMLElement {
  const { file, line, message } = item;
  const heading = element('h3', {}, ...('share' in item ? shareOf(item) : []), nameOf(item));
  const text = sources.find((source) => source.file === file)?.text;
  const lines = text?.trimEnd().split(/\r\n?|\n/) ?? [];
  if (line < 1 || line > lines.length)
    return element('section', {}, heading, element('p', {}, ...prose(message)));
  const firstLine = Math.max(1, line - CONTEXT.before);
  const excerpt = { file, firstLine, lines: lines.slice(firstLine - 1, line + CONTEXT.after) };
  return element('section', {}, heading, ...listings([{ file, line, note: message }], [excerpt]));
}

function shareOf({ share }: Limit): (HTMLElement | string)[] {
  const filled = element('span', { style: `width: ${percent(Math.min(share, 1))}` });
  return [
    element('span', { class: 'share', 'aria-hidden': 'true' }, filled),
    `${percent(share)}: `,
  ];
}
