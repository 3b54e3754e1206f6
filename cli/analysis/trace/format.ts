/** A trace for a terminal, and for Perfetto. */
import { oneLine, plainText, table } from '../../support/text-layout.js';
import type { TraceReport } from './report.js';
import {
  CONSTRUCT_HEADINGS,
  constructRows,
  formatSeconds,
  isWaiting,
  nameSpan,
} from './wording.js';

export function formatTrace(report: TraceReport): string {
  const { seconds, lanes, constructs, mainLoss, warnings, failure } = report;
  const sections = [
    constructs.length > 0 &&
      table([CONSTRUCT_HEADINGS, ...constructRows(report).map((row) => row.map(oneLine))]),
    `The run took ${formatSeconds(seconds)} on ${lanes.length} ${lanes.length === 1 ? 'thread' : 'threads'}. ${plainText(mainLoss)}`,
    warnings.map((warning) => `Warning: ${warning}.`).join('\n'),
    failure && `Error: ${plainText(failure)}`,
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

/** Chrome's trace-event format, whose times are microseconds. */
export function traceEvents({ lanes, spans, places, ...rest }: TraceReport): string {
  // Rounded to nanoseconds, so that a span that ends with its parent does not extend beyond it.
  const nanoseconds = (seconds: number): number => Math.round(seconds * 1e9);
  const events = spans.map((span) => {
    const place = places[span.place ?? -1];
    return {
      name: nameSpan(span, place),
      cat: isWaiting(span) ? `wait,${span.activity}` : span.activity,
      ph: 'X',
      pid: 1,
      tid: span.lane,
      ts: nanoseconds(span.from) / 1e3,
      dur: (nanoseconds(span.to) - nanoseconds(span.from)) / 1e3,
      args: { file: place?.file, line: place?.line, thread: span.number, ...span.iterations },
    };
  });
  const names = lanes.map((name, tid) => ({
    name: 'thread_name',
    ph: 'M',
    pid: 1,
    tid,
    args: { name },
  }));
  const { schemaVersion, seconds, mainLoss, warnings, failure } = rest;
  const constructs = rest.constructs.map(({ place, ...figures }) => ({
    ...places[place],
    ...figures,
  }));
  return `${JSON.stringify({ traceEvents: [...names, ...events], schemaVersion, seconds, constructs, mainLoss, warnings, failure })}\n`;
}
