/** For each loop, which thread ran which iteration. */
import { schemeSet2 } from 'd3';
import type { TraceReport, TraceSpan } from '../../analysis/trace/report.js';
import { element } from './dom.js';

const MAX_CELLS = 100;
const STRIP_SAMPLES = 1200;
const MAX_CHOICES = 50;

const colourOf = (thread: number | undefined): string =>
  thread === undefined ? 'transparent' : (schemeSet2[thread % schemeSet2.length] ?? '');

export function iterationMaps({ spans, places }: TraceReport): HTMLElement[] {
  const byPlace = places.map((): TraceSpan[] => []);
  for (const span of spans) if (span.iterations) byPlace[span.place ?? -1]?.push(span);
  return places
    .map((place, index) => ({
      place,
      runs: splitIntoRuns(byPlace[index] ?? []).slice(0, MAX_CHOICES),
    }))
    .filter(({ runs }) => runs.length > 0)
    .sort((left, right) => left.place.line - right.place.line)
    .map(({ place: { file, line, name }, runs }) => {
      const container = element('div', {}, drawMap(runs[0] ?? []));
      const choice = element(
        'select',
        { 'aria-label': 'Which run' },
        ...runs.map((_run, index) => element('option', {}, `run ${index + 1}`)),
      );
      choice.onchange = () => container.replaceChildren(drawMap(runs[choice.selectedIndex] ?? []));
      return element(
        'section',
        {},
        element(
          'p',
          {},
          `${file}:${line} `,
          element('code', {}, name),
          ' ',
          runs.length > 1 && choice,
        ),
        container,
      );
    });
}

/**
 * Groups the spans by run of the loop. A run has one `loop` span for each thread. Two runs overlap
 * in time only after `nowait`.
 */
function splitIntoRuns(spans: TraceSpan[]): TraceSpan[][] {
  const runs: TraceSpan[][] = [];
  const current = new Map<number, number>();
  let latest = 0;
  for (const span of spans) {
    if (span.activity === 'loop') {
      const next = (current.get(span.lane) ?? -1) + 1;
      // A thread that was not in the earlier teams joins the latest run.
      const isLate = (runs[next + 1]?.[0]?.from ?? Infinity) < span.from && !current.has(span.lane);
      current.set(span.lane, isLate ? latest : next);
      latest = Math.max(latest, next);
    }
    (runs[current.get(span.lane) ?? 0] ??= []).push(span);
  }
  return runs;
}

function threadOf(iteration: number, run: TraceSpan[]): number | undefined {
  return run.find(
    ({ iterations: range }) =>
      range &&
      iteration >= range.first &&
      (iteration - range.first) % range.stride < range.end - range.first,
  )?.number;
}

function drawMap(run: TraceSpan[]): HTMLElement {
  const count = run[0]?.iterations?.count ?? 0;
  if (count <= MAX_CELLS) {
    const cells = Array.from({ length: count }, (_, iteration) => {
      const thread = threadOf(iteration, run);
      return element(
        'li',
        {},
        element('small', {}, `${iteration}`),
        element('b', { style: `background:${colourOf(thread)}` }, `${thread ?? '?'}`),
      );
    });
    return element('ol', { class: 'map', 'aria-label': 'Iterations and their threads' }, ...cells);
  }
  const samples = Math.min(count, STRIP_SAMPLES);
  const strip = element('canvas', {
    class: 'strip',
    width: `${samples}`,
    height: '1',
    role: 'img',
    'aria-label': `${count} iterations`,
    style: 'image-rendering:pixelated',
  });
  const context = strip.getContext('2d') as CanvasRenderingContext2D;
  // Samples at a regular distance could all fall on one thread's chunks.
  const iterationAt = (sample: number): number =>
    Math.floor(((sample + ((sample * 0.618) % 1)) * count) / samples);
  for (let sample = 0; sample < samples; sample++) {
    context.fillStyle = colourOf(threadOf(iterationAt(sample), run));
    context.fillRect(sample, 0, 1, 1);
  }
  strip.onpointermove = ({ offsetX }) => {
    const iteration = iterationAt(
      Math.min(Math.floor((offsetX * samples) / strip.clientWidth), samples - 1),
    );
    strip.title = `iteration ${iteration}: thread ${threadOf(iteration, run) ?? 'not recorded'}`;
  };
  const keys = [...new Set(run.map(({ number }) => number))]
    .sort((left, right) => left - right)
    .map((thread) =>
      element(
        'span',
        {},
        element('i', { class: 'swatch', style: `background:${colourOf(thread)}` }),
        `thread ${thread}`,
      ),
    );
  return element(
    'div',
    {},
    strip,
    element('div', { class: 'tools faint' }, `iterations 0–${count - 1}`, ...keys),
  );
}
