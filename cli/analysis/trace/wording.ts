/** The words for times, iterations and spans, shared by the terminal, the JSON and the page. */
import type { Iterations } from '../../../libomp-shim/observer.js';
import type { TracePlace, TraceReport, TraceSpan } from './report.js';

const MOST_RANGES = 3;

const WAITS: Partial<Record<TraceSpan['activity'], string>> = {
  barrier: 'waiting at a barrier',
  join: 'waiting for the region to end',
  critical: 'waiting for critical',
  lock: 'waiting for a lock',
  ordered: 'waiting for its turn',
  taskwait: 'waiting for tasks',
};

export const isWaiting = ({ activity }: TraceSpan): boolean => activity in WAITS;

export function formatSeconds(seconds: number): string {
  const [factor, unit] = seconds >= 1 ? [1, 's'] : seconds >= 1e-3 ? [1e3, 'ms'] : [1e6, 'µs'];
  return seconds < 1e-8 ? '0' : `${+(seconds * factor).toPrecision(3)} ${unit}`;
}

export const formatPercent = (fraction: number): string => `${Math.round(100 * fraction)}%`;

export function formatIterations({ first, end, stride, count }: Iterations): string {
  const ranges: string[] = [];
  for (let start = first; start < count && end > first; start += stride) {
    if (ranges.length === MOST_RANGES) return `${ranges.join(', ')}, …`;
    const last = Math.min(start + end - first, count) - 1;
    ranges.push(last > start ? `${start}–${last}` : `${start}`);
  }
  return ranges.join(', ');
}

export function nameSpan(span: TraceSpan, place: TracePlace | undefined): string {
  const ranges = span.iterations && formatIterations(span.iterations);
  if (ranges)
    return `${place?.name.includes('sections') ? 'section' : 'iteration'}${/\D/.test(ranges) ? 's' : ''} ${ranges}`;
  return WAITS[span.activity] ?? (span.activity === 'region' ? 'parallel' : span.activity);
}

export const CONSTRUCT_HEADINGS = ['line', 'construct', 'runs', 'time', 'imbalance', 'waiting'];

export function constructRows({ constructs, places }: TraceReport): string[][] {
  return constructs.map(({ place, times, seconds, imbalance, waiting }) => {
    const { file = '', line = 0, name = '' } = places[place] ?? {};
    return [
      `${file}:${line}`,
      name,
      `${times}`,
      formatSeconds(seconds),
      imbalance === null ? '' : formatPercent(imbalance),
      formatSeconds(waiting),
    ];
  });
}
