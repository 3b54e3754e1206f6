/** Draws speed-up or efficiency against threads, as one SVG that includes the legend. */
import * as Plot from '@observablehq/plot';
import {
  curves,
  type LegendPlace,
  type Measure,
  type Palette,
  points,
  predicted,
  type Scaling,
} from './scaling-series.js';

const MARGIN = { top: 30, right: 16, bottom: 44, left: 48 };
const LEGEND_ROW = 19;
/** In pixels. */
const TICK_GAP = 22;
const MOST_Y_TICKS = 9;

export function scalingChart(
  scaling: Scaling,
  measure: Measure,
  palette: Palette,
  width: number,
): Element {
  const { runs, cores, predictions } = scaling;
  const measured = runs.map(({ threads }) => threads);
  const counts = [...measured, ...(predictions ?? []).map((each) => each.cores)];
  const most = Math.max(2, ...counts);
  // Predictions reach so far that linear axes would crowd the small counts into a corner.
  const isLog = predictions !== undefined;
  const along = (count: number): number =>
    isLog ? Math.log(count) / Math.log(most) : count / most;
  const domain: [number, number] = isLog
    ? [most ** -0.04, most ** 1.04]
    : [1 - 0.04 * (most - 1), most + 0.04 * (most - 1)];
  const unit = runs.length === 0 ? 'Cores' : isLog ? 'Threads, or cores if predicted' : 'Threads';
  const logY = isLog && measure.grows ? logAxis(scaling, most) : undefined;
  const floor = logY?.domain[0] ?? 0;
  const plotHeight = Math.round(Math.min(0.6 * width, 320));
  const place = (row: number): LegendPlace => ({
    frameAnchor: 'bottom-left',
    dy: MARGIN.bottom + (row + 0.5) * LEGEND_ROW,
  });
  const series = [
    ...curves(scaling, measure, palette, most, place),
    ...predicted(scaling, measure, palette, place),
    ...points(scaling, measure, palette, floor, place),
  ];
  const marginBottom = MARGIN.bottom + series.length * LEGEND_ROW + 6;
  const ticks = [...new Set([1, ...counts])].sort((left, right) => left - right);
  const chart = Plot.plot({
    width,
    height: MARGIN.top + plotHeight + marginBottom,
    marginBottom,
    marginTop: MARGIN.top,
    marginRight: MARGIN.right,
    marginLeft: MARGIN.left,
    style: { color: palette.ink, fontSize: '12px' },
    ariaLabel: `${measure.name} against the number of ${runs.length === 0 ? 'cores' : 'threads'}`,
    x: { type: isLog ? 'log' : 'linear', domain },
    y: logY
      ? { type: 'log', domain: logY.domain, ticks: logY.ticks, grid: true }
      : { label: measure.axis, labelArrow: false, zero: true, nice: true, grid: true },
    marks: [
      // These use `text`, since on a logarithmic scale `tickFormat` leaves out labels such as 8 and 64.
      Plot.axisX(
        spaced(ticks, (count) => width * along(count)),
        {
          text: (count: number) => `${count}`,
          label: isLog ? `${unit} (log scale)` : unit,
          labelAnchor: 'center',
          labelArrow: false,
          labelOffset: 34,
        },
      ),
      logY &&
        Plot.axisY(logY.ticks, {
          text: (tick: number) => (tick < 1 ? `1/${1 / tick}` : `${tick}`),
          label: `${measure.axis} (log scale)`,
          labelArrow: false,
        }),
      // Each predicted thread has a core, so the shading would be wrong for those.
      !predictions &&
        most > cores &&
        Plot.rectX([0], {
          x1: () => Math.max(cores, domain[0]),
          x2: () => domain[1],
          fill: palette.faint,
          fillOpacity: 0.12,
          ariaDescription: 'More threads than cores',
        }),
      Plot.ruleY([floor]),
      ...series.flatMap(({ marks }) => marks),
      ...series.flatMap(({ key, label }, row) => [
        key(row),
        Plot.text([label], { ...place(row), dx: 18, textAnchor: 'start', lineAnchor: 'middle' }),
      ]),
    ].map((mark) => mark || null),
  });
  chart.setAttribute('role', 'img');
  return chart;
}

/** An axis with ticks at powers of two, which holds the ideal and every point. */
function logAxis(
  { runs, predictions = [] }: Scaling,
  most: number,
): { domain: [number, number]; ticks: number[] } {
  const speedups = [...runs, ...predictions]
    .map(({ speedup }) => speedup)
    .filter((each) => each > 0);
  const lowest = Math.floor(Math.log2(0.9 * Math.min(1, ...speedups)));
  const highest = Math.ceil(Math.log2(Math.max(most, ...speedups)));
  const step = Math.ceil((highest - lowest + 1) / MOST_Y_TICKS);
  const powers = Array.from({ length: highest - lowest + 1 }, (_, index) => lowest + index);
  return {
    domain: [2 ** lowest, 2 ** highest],
    ticks: powers.filter((power) => power % step === 0).map((power) => 2 ** power),
  };
}

/** Leaves out the ticks whose labels would run into each other. */
function spaced(ticks: number[], pixelOf: (tick: number) => number): number[] {
  const kept: number[] = [];
  for (const tick of ticks) {
    const last = kept.at(-1);
    if (last === undefined || pixelOf(tick) - pixelOf(last) >= TICK_GAP) kept.push(tick);
  }
  return kept;
}
