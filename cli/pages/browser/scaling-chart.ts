/** Draws speed-up or efficiency against threads, as one SVG that includes the legend. */
import * as Plot from '@observablehq/plot';
import { type AmdahlFit, amdahlSpeedup } from '../../analysis/compare/amdahl.js';
import type { RunReport } from '../../analysis/compare/report.js';

export interface Measure {
  name: string;
  axis: string;
  /** Converts a speed-up, or an end of its error bar, to this measure. */
  of: (speedup: number, threads: number) => number;
}

export interface Scaling {
  runs: RunReport[];
  cores: number;
  fit: AmdahlFit | undefined;
}

export type Palette = Record<'paper' | 'ink' | 'faint' | 'accent' | 'warn' | 'bad', string>;

interface Series {
  label: string;
  /** Draws the series' symbol in a row of the legend. */
  key: (row: number) => Plot.Markish;
  marks: Plot.Markish[];
}

const MARGIN = { top: 30, right: 16, bottom: 44, left: 44 };
const LEGEND_ROW = 19;
const CURVE_STEPS = 64;

export function scalingChart(
  scaling: Scaling,
  measure: Measure,
  palette: Palette,
  width: number,
): Element {
  const { runs, cores } = scaling;
  const counts = runs.map(({ threads }) => threads);
  const most = Math.max(2, ...counts);
  const domain = [1 - 0.04 * (most - 1), most + 0.04 * (most - 1)] as const;
  const plotHeight = Math.round(Math.min(0.6 * width, 320));
  const place = (row: number): LegendPlace => ({
    frameAnchor: 'bottom-left',
    dy: MARGIN.bottom + (row + 0.5) * LEGEND_ROW,
  });
  const series = [
    ...curves(scaling, measure, palette, most, place),
    ...points(scaling, measure, palette, place),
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
    ariaLabel: `${measure.name} against the number of threads`,
    x: {
      domain,
      label: 'Threads',
      labelAnchor: 'center',
      labelArrow: false,
      labelOffset: 34,
      ticks: spaced(ticks, (22 * most) / width),
      tickFormat: 'd',
    },
    y: { label: measure.axis, labelArrow: false, zero: true, nice: true, grid: true },
    marks: [
      most > cores &&
        Plot.rectX([0], {
          x1: () => Math.max(cores, domain[0]),
          x2: () => domain[1],
          fill: palette.faint,
          fillOpacity: 0.12,
          ariaDescription: 'More threads than cores',
        }),
      Plot.ruleY([0]),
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

interface LegendPlace {
  frameAnchor: 'bottom-left';
  dy: number;
}

function curves(
  { fit }: Scaling,
  { of }: Measure,
  palette: Palette,
  most: number,
  place: (row: number) => LegendPlace,
): Series[] {
  const steps = Array.from(
    { length: CURVE_STEPS + 1 },
    (_, step) => 1 + ((most - 1) * step) / CURVE_STEPS,
  );
  const curve = (
    label: string,
    serialFraction: number,
    stroke: string,
    strokeDasharray: string,
  ): Series => {
    const look = { stroke, strokeDasharray, strokeWidth: 1.5 };
    const line = steps.map((threads) => [
      threads,
      of(amdahlSpeedup(serialFraction, threads), threads),
    ]);
    const shape: Plot.VectorShape = {
      draw(context) {
        context.moveTo(-12, 0);
        context.lineTo(12, 0);
      },
    };
    return {
      label,
      key: (row) => Plot.vector([0], { ...place(row), ...look, shape, anchor: 'start' }),
      marks: [Plot.line(line, { ...look, ariaDescription: label })],
    };
  };
  const ideal = curve('Ideal', 0, palette.faint, '2 4');
  if (!fit) return [ideal];
  const { serialFraction, threads } = fit;
  const label = `Amdahl, ${(100 * serialFraction).toFixed(1)}% serial${threads.length === 1 ? ' (from one point)' : ''}`;
  return [ideal, curve(label, serialFraction, palette.warn, '8 4')];
}

function points(
  { runs, cores }: Scaling,
  { of }: Measure,
  palette: Palette,
  place: (row: number) => LegendPlace,
): Series[] {
  const { accent, paper, bad } = palette;
  const matching = runs.filter(({ verdict }) => verdict === 'match');
  const kinds: [label: string, RunReport[], Plot.DotOptions & { stroke: string }][] = [
    [
      'Measured, ± one standard deviation',
      matching.filter(({ threads }) => threads <= cores),
      { stroke: accent, fill: accent },
    ],
    [
      `More threads than cores (${+cores.toFixed(2)})`,
      matching.filter(({ threads }) => threads > cores),
      { stroke: accent, fill: paper },
    ],
    [
      'Wrong result',
      runs.filter(({ verdict }) => verdict !== 'match'),
      { stroke: bad, symbol: 'times', r: 5 },
    ],
  ];
  const at =
    (sigmas: number) =>
    ({ speedup, speedupStddev, threads }: RunReport): number =>
      of(Math.max(speedup + sigmas * speedupStddev, 0), threads);
  const joined = Plot.line(matching, {
    x: 'threads',
    y: at(0),
    sort: 'threads',
    stroke: accent,
    strokeWidth: 1,
  });
  return kinds
    .filter(([, group]) => group.length > 0)
    .map(([label, group, look], index) => ({
      label,
      key: (row) => Plot.dot([0], { r: 3.5, ...look, ...place(row) }),
      marks: [
        index === 0 ? joined : null,
        Plot.ruleX(group, {
          x: 'threads',
          y1: at(-1),
          y2: at(1),
          stroke: look.stroke,
          marker: 'tick',
          ariaDescription: 'Error bars',
        }),
        Plot.dot(group, { r: 3.5, ...look, x: 'threads', y: at(0), ariaDescription: label }),
      ],
    }));
}

/** Leaves out the ticks whose labels would run into each other. */
function spaced(ticks: number[], gap: number): number[] {
  const kept: number[] = [];
  for (const tick of ticks) if (tick - (kept.at(-1) ?? -Infinity) >= gap) kept.push(tick);
  return kept;
}
