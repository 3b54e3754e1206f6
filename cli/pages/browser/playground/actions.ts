/** The words for each kind of job. */
import type { JobKind } from '../../playground/jobs.js';
import type { SiteData } from '../../playground/site-data.js';
import { element } from '../dom.js';

export const ACTIONS: Record<JobKind, { label: string; doing: string; purpose: string }> = {
  run: { label: 'Run', doing: 'Running', purpose: 'Compiles your program and runs it.' },
  diagnose: {
    label: 'Diagnose',
    doing: 'Diagnosing',
    purpose: 'Looks for data races, deadlocks and memory errors, and offers fixes.',
  },
  compare: {
    label: 'Compare',
    doing: 'Comparing',
    purpose: 'Compares the results and the speed with those of a sequential run.',
  },
  trace: {
    label: 'Trace',
    doing: 'Tracing',
    purpose: 'Shows what each thread did, and when it waited.',
  },
  predict: {
    label: 'Predict',
    doing: 'Predicting',
    purpose: 'Estimates the speed-up on more cores than you have, and shows what limits it.',
  },
  check: {
    label: 'Check',
    doing: 'Checking',
    purpose: "Runs the lab's tests on your program. It hands nothing in.",
  },
};

export const MODIFIER = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';

export const kindsOf = (lab: SiteData['lab']): JobKind[] =>
  (Object.keys(ACTIONS) as JobKind[]).filter((kind) => kind !== 'check' || lab);

export const definitions = (rows: [term: string, meaning: string][]): HTMLElement =>
  element(
    'dl',
    {},
    ...rows.flatMap(([term, meaning]) => [element('dt', {}, term), element('dd', {}, meaning)]),
  );

export const actionList = (lab: SiteData['lab']): HTMLElement =>
  definitions(kindsOf(lab).map((kind) => [ACTIONS[kind].label, ACTIONS[kind].purpose]));
