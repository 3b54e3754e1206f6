/** The curves and points of a scaling chart, each with its row of the legend. */
import * as Plot from '@observablehq/plot';
import { type AmdahlFit, amdahlSpeedup } from '../../analysis/compare/amdahl.js';
import type { ScaledRun } from '../../analysis/compare/report.js';
import type { Prediction } from '../../analysis/predict/report.js';

export interface Measure {
  name: string;
  axis: string;
  /** Whether its ideal value grows with the threads. */
  grows: boolean;
  /** Converts a speed-up, or an end of its error bar, to this measure. */
  of: (speedup: number, threads: number) => number;
}

export interface Scaling {
  runs: ScaledRun[];
  /** Of the machine that made the runs. */
  cores: number;
  fit?: AmdahlFit;
  predictions?: Prediction[];
}

export type Palette = Record<
  'paper' | 'ink' | 'faint' | 'accent' | 'warn' | 'bad' | 'predicted',
  string
>;

interface Series {
  label: string;
  /** Draws the series' symbol in a row of the legend. */
  key: (row: number) => Plot.Markish;
  marks: Plot.Markish[];
}

export interface LegendPlace {
  frameAnchor: 'bottom-left';
  dy: number;
}

const CURVE_STEPS = 64;

const LINE_KEY: Plot.VectorShape = {
  draw(context) {
    context.moveTo(-12, 0);
    context.lineTo(12, 0);
  },
};

/** The ideal up to `most` threads, and Amdahl's law as far as there are runs. */
export function curves(
  { fit, runs }: Scaling,
  { of }: Measure,
  palette: Palette,
  most: number,
  place: (row: number) => LegendPlace,
): Series[] {
  const curve = (
    label: string,
    serialFraction: number,
    last: number,
    stroke: string,
    strokeDasharray: string,
  ): Series => {
    const look = { stroke, strokeDasharray, strokeWidth: 1.5 };
    const line = Array.from({ length: CURVE_STEPS + 1 }, (_, step) => {
      const threads = last ** (step / CURVE_STEPS);
      return [threads, of(amdahlSpeedup(serialFraction, threads), threads)];
    });
    return {
      label,
      key: (row) => Plot.vector([0], { ...place(row), ...look, shape: LINE_KEY, anchor: 'start' }),
      marks: [Plot.line(line, { ...look, ariaDescription: label })],
    };
  };
  const ideal = curve('Ideal', 0, most, palette.faint, '2 4');
  if (!fit) return [ideal];
  const { serialFraction, threads } = fit;
  const label = `Amdahl, ${(100 * serialFraction).toFixed(1)}% serial${threads.length === 1 ? ' (from one point)' : ''}`;
  const last = Math.max(...runs.map((run) => run.threads));
  return [ideal, curve(label, serialFraction, last, palette.warn, '8 4')];
}

/** It differs from the measured points in shape and line too, for readers who see no colour. */
export function predicted(
  { predictions }: Scaling,
  { of }: Measure,
  palette: Palette,
  place: (row: number) => LegendPlace,
): Series[] {
  if (!predictions) return [];
  const label = 'Predicted by a model, not measured';
  const line = { stroke: palette.predicted, strokeDasharray: '5 3', strokeWidth: 1.5 };
  const dot = {
    stroke: palette.predicted,
    fill: palette.paper,
    symbol: 'diamond2',
    r: 4.5,
  } as const;
  const values = predictions.map(({ cores, speedup }) => [cores, of(speedup, cores)]);
  return [
    {
      label,
      key: (row) => [
        Plot.vector([0], { ...place(row), ...line, shape: LINE_KEY, anchor: 'start' }),
        Plot.dot([0], { ...place(row), ...dot }),
      ],
      marks: [Plot.line(values, line), Plot.dot(values, { ...dot, ariaDescription: label })],
    },
  ];
}

/** @param floor Error bars end here at the lowest. */
export function points(
  { runs, cores }: Scaling,
  { of }: Measure,
  palette: Palette,
  floor: number,
  place: (row: number) => LegendPlace,
): Series[] {
  const { accent, paper, bad } = palette;
  const matching = runs.filter(({ verdict }) => verdict === 'match');
  const kinds: [label: string, ScaledRun[], Plot.DotOptions & { stroke: string }][] = [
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
    ({ speedup, speedupStddev, threads }: ScaledRun): number =>
      Math.max(of(speedup + sigmas * speedupStddev, threads), floor);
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
