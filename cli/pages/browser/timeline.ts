/** A lane for each thread, on a canvas, since a run may have tens of thousands of spans. */
import { scaleLinear, select, zoom, zoomIdentity, zoomTransform } from 'd3';
import type { TraceReport, TraceSpan } from '../../analysis/trace/report.js';
import { isWaiting, nameSpan } from '../../analysis/trace/wording.js';
import { colour, element } from './dom.js';

const KINDS = {
  region: '#b4c2d1',
  loop: '#74b3f2',
  single: '#c9a7f0',
  task: '#7fd1a0',
  waiting: '#f5a868',
};
const SIZES = { labels: 72, axis: 22, lane: 44, gap: 8, step: 6, deepest: 3, edge: 8 };
const MAX_ZOOM = 1e7;

export interface Timeline {
  node: HTMLElement;
  /** Zooms to these spans, and selects the first. */
  reveal(spans: TraceSpan[]): void;
}

function fillOf(span: TraceSpan): string {
  if (isWaiting(span)) return KINDS.waiting;
  return KINDS[span.activity === 'chunk' ? 'loop' : (span.activity as keyof typeof KINDS)];
}

/** Inner spans begin lower in the lane, so that those around them still show. */
function rowOf({ lane, depth }: TraceSpan): { top: number; height: number } {
  const inset = SIZES.step * Math.min(depth, SIZES.deepest);
  return { top: SIZES.axis + lane * (SIZES.lane + SIZES.gap) + inset, height: SIZES.lane - inset };
}

/** Finds the spans that contain another span, which would cover their label. */
function findParents(spans: TraceSpan[]): Set<TraceSpan> {
  const parents = new Set<TraceSpan>();
  const previous = new Map<number, TraceSpan>();
  for (const span of spans.toSorted((left, right) => left.from - right.from)) {
    const before = previous.get(span.lane);
    if (before && before.depth < span.depth && before.to >= span.to) parents.add(before);
    previous.set(span.lane, span);
  }
  return parents;
}

export function timeline(report: TraceReport, onSelect: (span: TraceSpan) => void): Timeline {
  const { lanes, places, seconds } = report;
  const spans = report.spans.toSorted((left, right) => left.depth - right.depth);
  const parents = findParents(report.spans);
  const height = SIZES.axis + lanes.length * (SIZES.lane + SIZES.gap);
  const canvas = element('canvas', {
    tabindex: '0',
    role: 'application',
    'aria-label': 'Timeline; the arrow keys select',
    style: `height:${height}px`,
  });
  const whole = scaleLinear([0, seconds], [0, 1]);
  const zooming = zoom<HTMLCanvasElement, unknown>().scaleExtent([1, MAX_ZOOM]).on('zoom', draw);
  const target = select(canvas).call(zooming);
  const scale = (): typeof whole => zoomTransform(canvas).rescaleX(whole);
  let selected: TraceSpan | undefined;

  function draw(): void {
    const width = canvas.clientWidth;
    [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    context.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(context, { font: '12px system-ui, sans-serif', textBaseline: 'middle' });
    const x = scale();
    drawAxis(context, x, width);
    const outline = colour('ink');
    for (const span of spans) {
      const [left, right] = [
        Math.max(x(span.from), SIZES.labels),
        Math.min(x(span.to), width - SIZES.edge),
      ];
      if (right < left) continue;
      const { top, height: tall } = rowOf(span);
      const wide = right - left;
      context.fillStyle = fillOf(span);
      context.fillRect(left, top, Math.max(wide, 0.4), tall);
      context.fillStyle = '#1118';
      if (wide > 3) context.fillRect(left, top, 1, tall);
      if (wide > 12 && !parents.has(span)) {
        const name = nameSpan(span, places[span.place ?? -1]);
        const fitting = [name, name.replace(/^(iteration|section)s? |(?<=^waiting) .*/, '')].find(
          (text) => context.measureText(text).width < wide - 6,
        );
        context.fillStyle = '#111';
        if (fitting && fitting !== 'loop') context.fillText(fitting, left + 4, top + tall / 2);
      }
    }
    if (!selected || x(selected.to) < SIZES.labels) return;
    const left = Math.max(x(selected.from), SIZES.labels);
    Object.assign(context, { strokeStyle: outline, lineWidth: 2 });
    context.strokeRect(
      left,
      rowOf(selected).top,
      Math.min(x(selected.to), width) - left,
      rowOf(selected).height,
    );
  }

  function drawAxis(context: CanvasRenderingContext2D, x: typeof whole, width: number): void {
    const [from = 0, to = 0] = x.domain();
    const [factor, unit] = to >= 1 ? [1, 's'] : to >= 1e-3 ? [1e3, 'ms'] : [1e6, 'µs'];
    const ticks = scaleLinear([from * factor, to * factor], x.range());
    const count = Math.max(width / 130, 2);
    for (const tick of ticks.ticks(count)) {
      const label = `${ticks.tickFormat(count)(tick)} ${unit}`;
      context.fillStyle = colour('line');
      context.fillRect(ticks(tick), 4, 1, height);
      context.fillStyle = colour('faint');
      if (ticks(tick) + context.measureText(label).width + 4 < width)
        context.fillText(label, ticks(tick) + 4, 10);
    }
    context.fillStyle = colour('ink');
    lanes.forEach((name, lane) =>
      context.fillText(
        name.replace(' (other team)', '′'),
        0,
        SIZES.axis + lane * (SIZES.lane + SIZES.gap) + SIZES.lane / 2,
      ),
    );
  }

  function choose(span: TraceSpan | undefined): void {
    if (!span || span === selected) return;
    selected = span;
    onSelect(span);
    draw();
  }

  function showTimes(from: number, to: number): void {
    const [left = 0, right = 0] = whole.range();
    const factor = Math.min(Math.max((0.95 * seconds) / (to - from), 1), MAX_ZOOM);
    const moved = zoomIdentity
      .translate((left + right) / 2 - factor * whole((from + to) / 2), 0)
      .scale(factor);
    zooming.transform(
      target,
      zooming.constrain()(moved, zooming.translateExtent(), zooming.translateExtent()),
    );
  }

  function step(lanesDown: number, spansOn: number): void {
    const lane = Math.min(Math.max((selected?.lane ?? 0) + lanesDown, 0), lanes.length - 1);
    const inLane = report.spans.filter((span) => span.lane === lane);
    const from = selected?.from ?? 0;
    const next =
      selected && lanesDown === 0
        ? inLane[inLane.indexOf(selected) + spansOn]
        : (inLane.find((span) => span.from >= from) ?? inLane.at(-1));
    choose(next);
    const [first = 0, last = 0] = scale().domain();
    if (next && (next.to < first || next.from > last))
      zooming.translateTo(target, whole(next.from), 0);
  }

  const zoomBy = (factor: number): void =>
    zooming.scaleBy(target, factor, selected && [scale()(selected.from), 0]);
  const actions: Partial<Record<string, () => void>> = {
    '+': () => zoomBy(2),
    '=': () => zoomBy(2),
    '-': () => zoomBy(0.5),
    0: () => showTimes(0, seconds),
    ArrowRight: () => step(0, 1),
    ArrowLeft: () => step(0, -1),
    ArrowDown: () => step(1, 0),
    ArrowUp: () => step(-1, 0),
  };
  canvas.onkeydown = (event) => {
    const action = event.ctrlKey || event.metaKey ? undefined : actions[event.key];
    if (action) event.preventDefault();
    action?.();
  };
  canvas.onpointermove = canvas.onpointerdown = ({ offsetX, offsetY }) => {
    const x = scale();
    choose(
      spans.findLast((span) => {
        const { top, height: tall } = rowOf(span);
        return (
          offsetY >= top &&
          offsetY < top + tall &&
          offsetX >= x(span.from) - 1 &&
          offsetX <= x(span.to) + 1
        );
      }),
    );
  };

  const reveal = (wanted: TraceSpan[]): void =>
    showTimes(
      wanted.reduce((least, { from }) => Math.min(least, from), seconds),
      wanted.reduce((most, { to }) => Math.max(most, to), 0),
    );
  let isFirst = true;
  new ResizeObserver(() => {
    const extent: [[number, number], [number, number]] = [
      [SIZES.labels, 0],
      [canvas.clientWidth - SIZES.edge, height],
    ];
    whole.range([extent[0][0], extent[1][0]]);
    zooming.extent(extent).translateExtent(extent);
    // Zoom to the spans at first, because a short program's start-up would fill most of the width.
    if (isFirst && spans.length > 0) reveal(spans);
    isFirst = false;
    draw();
  }).observe(canvas);
  matchMedia('(prefers-color-scheme: dark)').onchange = draw;

  const buttons = Object.entries({ 'Zoom in': '+', 'Zoom out': '-', 'Whole run': '0' }).map(
    ([label, key]) => Object.assign(element('button', {}, label), { onclick: actions[key] }),
  );
  const keys = Object.entries(KINDS).map(([name, fill]) =>
    element(
      'span',
      { class: 'faint' },
      element('i', { class: 'swatch', style: `background:${fill}` }),
      name,
    ),
  );
  return {
    node: element(
      'div',
      { class: 'timeline' },
      element('div', { class: 'tools' }, ...buttons, ...keys),
      canvas,
    ),
    reveal(wanted) {
      if (wanted.length > 0) reveal(wanted);
      choose(wanted[0]);
      canvas.focus();
    },
  };
}
