/** A trace's timeline, its loops' iterations, and its table of constructs. */
import type { TracePlace, TraceReport, TraceSpan } from '../../analysis/trace/report.js';
import {
  CONSTRUCT_HEADINGS,
  constructRows,
  formatSeconds,
  nameSpan,
} from '../../analysis/trace/wording.js';
import { type Child, element } from './dom.js';
import { iterationMaps } from './iteration-maps.js';
import { type Timeline, timeline } from './timeline.js';

/**
 * @param onPlace Called with the place in the source of each span that the user selects.
 * @param beside Shown next to the timeline.
 */
export function traceView(
  report: TraceReport,
  onPlace: (place: TracePlace) => void,
  beside?: HTMLElement,
): Child[] {
  const details = element(
    'p',
    { class: 'details', role: 'status' },
    element(
      'span',
      { class: 'faint' },
      'Point at a bar for details. Drag to move, and scroll to zoom. Keys: arrows select, + and − zoom, 0 shows all.',
    ),
  );

  function describe(span: TraceSpan): void {
    const place = report.places[span.place ?? -1];
    const where = place ? ` in ${place.name} at ${place.file}:${place.line}` : '';
    details.textContent = `Thread ${span.number}: ${nameSpan(span, place)}${where}, for ${formatSeconds(span.to - span.from)} from ${formatSeconds(span.from)}.`;
    if (place) onPlace(place);
  }

  const chart = timeline(report, describe);

  const maps = iterationMaps(report);
  return [
    element('p', {}, `The run took ${formatSeconds(report.seconds)}. ${report.mainLoss}`),
    report.failure !== undefined && element('pre', { class: 'scroll' }, report.failure),
    ...report.warnings.map((warning) => element('p', { class: 'faint' }, `Note: ${warning}.`)),
    element('div', { class: 'split' }, element('div', {}, chart.node, details), beside),
    maps.length > 0 && element('h2', {}, 'Which thread ran which iteration'),
    element('div', { class: 'maps' }, ...maps),
    report.constructs.length > 0 && element('h2', {}, 'Constructs'),
    report.constructs.length > 0 && constructTable(report, chart),
  ];
}

function constructTable(report: TraceReport, chart: Timeline): HTMLElement {
  const alignment = (column: number): Record<string, string> =>
    column > 1 ? { class: 'number' } : {};
  const rows = constructRows(report).map(([where, ...cells], index) => {
    const place = report.constructs[index]?.place;
    const button = element('button', {}, where);
    button.onclick = () => chart.reveal(report.spans.filter((span) => span.place === place));
    return element(
      'tr',
      {},
      element('td', {}, button),
      ...cells.map((cell, column) => element('td', alignment(column + 1), cell)),
    );
  });
  const headings = CONSTRUCT_HEADINGS.map((heading, column) =>
    element('th', alignment(column), heading),
  );
  return element(
    'div',
    { class: 'scroll' },
    element('table', {}, element('tr', {}, ...headings), ...rows),
  );
}
