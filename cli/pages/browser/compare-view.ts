/** A comparison's verdict, curves and figures. */
import { describeFit, fitAmdahl, runsToFit } from '../../analysis/compare/amdahl.js';
import type { CompareReport } from '../../analysis/compare/report.js';
import {
  adviceFor,
  FIGURE_HEADINGS,
  figureRows,
  matchSummary,
  missingFigures,
  problemsOf,
} from '../../analysis/compare/wording.js';
import { type Comparison, isPrediction, type PredictOutcome } from '../reports.js';
import { scalingFigures } from './chart-figure.js';
import { type Child, element, list } from './dom.js';
import { diffTable, messageBlock, prose, verdictLabel, visible } from '../markup/outcomes.js';
import { MODEL_NOTE, predictionDetails } from './prediction.js';

export function compareView(report: Comparison): Child[] {
  if (report.error !== undefined)
    return [
      element('p', {}, verdictLabel('error'), ': Nothing could be compared.'),
      messageBlock(report.error),
    ];
  const { ranks = 1, prediction } = report;
  const summaries = {
    match: matchSummary(report),
    mismatch: 'the results differ from those of the sequential run',
    error: 'a parallel run failed',
  };
  // The curves and the table count the threads of all ranks, as those share the cores.
  const overall: Comparison = {
    ...report,
    runs: report.runs.map((run) => ({
      ...run,
      threads: run.threads * ranks,
      largestTeam: run.largestTeam * ranks,
    })),
  };
  const missing = missingFigures(report);
  return [
    element('p', {}, verdictLabel(report.verdict), `: ${summaries[report.verdict]}.`),
    ...list('Doubts', report.doubts.map(prose)),
    ...problems(report),
    ...charts(overall),
    element('h2', {}, prediction ? 'Measured figures' : 'Figures'),
    figureTable(overall),
    missing && element('p', {}, ...prose(missing)),
    element('p', { class: 'faint' }, figureNote(overall)),
    ...list(
      'Warnings',
      report.warnings.map((warning) => [warning]),
    ),
    ...list(
      'Left out of the comparison',
      report.leftOut.map(({ why, line, number }) => [
        `${why}: ${number ? `${number} in ` : ''}`,
        element('code', {}, visible(line)),
      ]),
    ),
    ...predictionSection(prediction),
  ];
}

function problems(report: CompareReport): Child[] {
  const mismatches = problemsOf(report, 'difference');
  const advice = mismatches[0] && adviceFor(mismatches[0].run, report.ranks ?? 1);
  return [
    ...mismatches.flatMap(({ run: { difference }, when }) => [
      element('h2', {}, `Mismatch with ${when}`),
      ...(difference ? [diffTable(difference, ['sequential', 'parallel'])] : []),
    ]),
    ...(advice ? [element('p', {}, ...prose(advice))] : []),
    ...problemsOf(report, 'error').flatMap(({ run, when }) => [
      element('h2', {}, `Error with ${when}`),
      messageBlock(run.error ?? ''),
    ]),
  ];
}

function charts(report: Comparison): HTMLElement[] {
  if (report.partialSequential) return [];
  const runs = report.runs
    .filter((run) => run.speedup !== null)
    .filter(({ error, speedup }) => !error && Number.isFinite(speedup));
  if (runs.length === 0)
    return [element('p', {}, 'No parallel run finished, so there are no curves.')];
  const { cores, prediction } = report;
  const fit = fitAmdahl(runsToFit(report));
  if (!isPrediction(prediction))
    return [scalingFigures({ runs, cores, fit }), element('p', {}, describeFit(fit))];
  // A curve through a single point is a guess, which the prediction replaces.
  const testedFit = fit && fit.threads.length > 1 ? fit : undefined;
  return [
    scalingFigures({ runs, cores, fit: testedFit, predictions: prediction.predictions }),
    element(
      'p',
      {},
      `The diamonds on the dashed line are predictions, not measurements. ${MODEL_NOTE}`,
    ),
    ...(testedFit ? [element('p', {}, describeFit(testedFit))] : []),
  ];
}

function predictionSection(prediction: PredictOutcome | undefined): Child[] {
  if (!prediction) return [];
  if (isPrediction(prediction)) return predictionDetails(prediction);
  return [element('h2', {}, 'No prediction'), messageBlock(prediction.failure ?? '')];
}

function figureTable(report: CompareReport): HTMLElement {
  const alignment = (column: number): Record<string, string> =>
    column > 1 ? { class: 'number' } : {};
  const rows = figureRows(report).map(([threads = '', verdict = '', ...cells]) =>
    element(
      'tr',
      {},
      element('th', { scope: 'row' }, threads, Number(threads) > report.cores && ' *'),
      element('td', {}, verdict && verdictLabel(verdict)),
      ...cells.map((cell) => element('td', { class: 'number' }, cell)),
    ),
  );
  const headings = FIGURE_HEADINGS.map((heading, column) =>
    element('th', { scope: 'col', ...alignment(column) }, heading),
  );
  return element(
    'div',
    { class: 'scroll', tabindex: '0', role: 'region', 'aria-label': 'Figures' },
    element('table', { class: 'figures' }, element('tr', {}, ...headings), ...rows),
  );
}

function figureNote({ sequential, cores, runs, ranks = 1 }: CompareReport): string {
  const { length } = sequential.samples;
  return [
    length > 1
      ? `Times are the mean ± the standard deviation. The sequential build ran ${length} times.`
      : 'The sequential build ran once, so the spread of its time is not known.',
    ranks > 1
      ? `Threads are counted over all ${ranks} ranks. The sequential run had one rank.`
      : '',
    `Cores available: ${+cores.toFixed(2)}.`,
    runs.some(({ threads }) => threads > cores)
      ? '* More threads than cores; left out of the fit.'
      : '',
  ].join(' ');
}
