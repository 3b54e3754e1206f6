/** What the page shows for each analysis: a status, a view, and notes for the editor. */
import type { Finding } from '../../../analysis/diagnose/report.js';

import type { JobKind, Reports } from '../../playground/jobs.js';
import type { TextFile } from '../../playground/site-data.js';
import { isPrediction } from '../../reports.js';
import { LIMIT_NAMES } from '../../../analysis/predict/wording.js';
import { percent } from '../../../support/quantities.js';
import { compareView } from '../compare-view.js';
import { type Child, element } from '../dom.js';
import { predictView } from '../predict-view.js';
import type { Tone } from '../run-view.js';
import { traceView } from '../trace-view.js';
import { checkNotes, checkView, findingsOf } from './check-view.js';
import { diagnoseView, findingNotes } from './diagnose-view.js';
import { compilerNotes, type LineNote, type Place } from './messages.js';

export type Analysis = Exclude<JobKind, 'run'>;

export interface Presentation {
  status: [text: string, tone: Tone];
  content: Child[];
  notes?: LineNote[];
  /** Those whose fixes the user may apply. */
  findings?: Finding[];
}

export interface Context {
  files: TextFile[];
  leftOut: string[];
  reveal: (place: Place) => void;
}

const count = (number: number, noun: string): string =>
  `${number} ${noun}${number === 1 ? '' : 's'}`;

const PRESENTERS: {
  [Kind in Analysis]: (report: Reports[Kind], context: Context) => Presentation;
} = {
  diagnose(report, { files }) {
    const { findings, threads, complete, warnings, error } = report;
    const content = diagnoseView(report);
    if (error !== undefined)
      return { status: ['Could not build', 'bad'], content, notes: compilerNotes(error, files) };
    const run = `with ${count(threads, 'thread')}`;
    // A warning often says that the run tested little, as when no team ran.
    const tone = warnings.length > 0 ? 'warn' : 'good';
    if (findings.length === 0)
      return {
        status: complete ? [`No findings ${run}`, tone] : ['Not judged', 'warn'],
        content,
      };
    return {
      status: [`${count(findings.length, 'finding')} ${run}`, 'bad'],
      content,
      notes: findingNotes(findings),
      findings,
    };
  },

  compare(report, { files }) {
    const statuses: Record<typeof report.verdict, Presentation['status']> = {
      match: ['The results match', 'good'],
      mismatch: ['The results differ', 'bad'],
      error: ['Could not compare', 'bad'],
    };
    return {
      status: statuses[report.verdict],
      content: compareView(report),
      notes: compilerNotes(report.error ?? '', files),
    };
  },

  trace: (report, { reveal }) => ({
    status:
      report.failure === undefined
        ? [`Traced ${count(report.lanes.length, 'thread')}`, 'good']
        : ['Traced, but the program failed', 'bad'],
    content: [element('div', { class: 'trace' }, ...traceView(report, reveal))],
  }),

  predict(report) {
    const content = predictView(report);
    const last = isPrediction(report) ? report.predictions.at(-1) : undefined;
    if (!last || !isPrediction(report)) return { status: ['No prediction', 'bad'], content };
    const cores = count(last.cores, 'core');
    const notes = report.limits
      .filter(({ line }) => line > 0)
      .map(({ kind, file, line, share }): LineNote => ({
        file,
        line,
        kind: 'warning',
        text: `${percent(share)} of the time of ${cores} is lost here: ${LIMIT_NAMES[kind]}`,
      }));
    return {
      status: [
        `Predicted speed-up on ${cores}: ${last.speedup.toFixed(2)}`,
        last.speedup > 1 ? 'good' : 'warn',
      ],
      content,
      notes,
    };
  },

  check(report, { files, leftOut }) {
    const { verdict, score, maxScore } = report;

    const points = maxScore > 0 ? `, ${score} of ${count(maxScore, 'point')}` : '';
    const statuses: Partial<Record<typeof verdict, Presentation['status']>> = {
      pass: [`Passed${points}`, 'good'],
      'internal-error': ['Could not check', 'warn'],
    };
    return {
      status: statuses[verdict] ?? [`Not passed: ${verdict}${points}`, 'bad'],
      content: checkView(report, leftOut),
      findings: findingsOf(report),
      notes: checkNotes(report, files),
    };
  },
};

export function present<Kind extends Analysis>(
  kind: Kind,
  report: Reports[Kind],
  context: Context,
): Presentation {
  return PRESENTERS[kind](report, context);
}
