/** What the terminal, the page and `check` all say about a prediction. */
import type { LimitKind, MemoryWarning, PredictReport } from './report.js';

export const LIMIT_NAMES: Record<LimitKind | MemoryWarning['kind'], string> = {
  serial: 'serial code',
  lock: 'a lock',
  imbalance: 'imbalance',
  overhead: 'overhead',
  'repeated-work': 'repeated work',
  'too-few-units': 'too little to share',
  bandwidth: 'memory bandwidth',
  'false-sharing': 'false sharing',
};

export const formatLine = ({ file, line }: { file: string; line: number }): string =>
  line > 0 ? `${file}:${line}` : file;

export function describeWork({ work, span, parallelism }: PredictReport): string {
  const figure = Number(parallelism.toPrecision(3)).toLocaleString('en-US');
  return (
    `Work ${formatTime(work)}, span ${formatTime(span)}, parallelism ${figure}. ` +
    'These figures come from counting instructions, in a model that has no caches.'
  );
}

function formatTime(seconds: number): string {
  const [scale, unit] = seconds >= 1 ? [1, 's'] : seconds >= 1e-3 ? [1e3, 'ms'] : [1e6, 'µs'];
  return `${+(seconds * scale).toPrecision(3)} ${unit}`;
}
