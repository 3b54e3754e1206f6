/**
 * Arranges the log's spans in one lane for each thread, and adds the waits at the end of each
 * region.
 */
import type { Span } from '../../../runtime-wasm/common/trace-log.js';
import { MAIN_THREAD_ID } from '../../../runtime-wasm/protocol.js';
import type { Places } from './places.js';
import type { TraceReport, TraceSpan } from './report.js';

/** @param spans In the order of their starts. */
export function layOut(
  spans: Span[],
  places: Places,
  start: number,
): Pick<TraceReport, 'lanes' | 'spans'> {
  const numbers = new Map([[MAIN_THREAD_ID, 0]]);
  for (const { thread, number } of spans) if (!numbers.has(thread)) numbers.set(thread, number);
  const threads = [...numbers.keys()].sort((left, right) => left - right);
  const lanes = threads.map((thread, lane) => {
    const isRepeated = threads
      .slice(0, lane)
      .some((other) => numbers.get(other) === numbers.get(thread));
    return `thread ${numbers.get(thread) ?? 0}${isRepeated ? ' (other team)' : ''}`;
  });

  const forks = new Map<number | undefined, Span[]>();
  const open = new Map<number, Span[]>(threads.map((thread) => [thread, []]));
  const laidOut = spans.flatMap((span): TraceSpan[] => {
    const { activity, thread, number, from, to, first, end, stride, count } = span;
    const place = places.indexOf(span.site);
    const parents = (open.get(thread) ?? []).filter(
      (outer) => outer.depth < span.depth && outer.to >= to,
    );
    if (activity === 'fork') {
      forks.set(place, [...(forks.get(place) ?? []).filter((other) => other.to > from), span]);
      return [];
    }
    open.set(thread, [...parents, span]);
    const common = { lane: threads.indexOf(thread), number, place, depth: parents.length };
    const iterations = count > 0 ? { first, end, stride, count } : undefined;
    const entry: TraceSpan = {
      ...common,
      activity,
      from: from - start,
      to: to - start,
      iterations,
    };
    // Tasks that run while the region ends lie on top of the wait.
    if (activity === 'task' && parents.length === 0) entry.depth = 1;
    const fork = activity === 'region' && forks.get(place)?.find((each) => each.to >= to);
    return fork
      ? [entry, { ...common, activity: 'join', from: entry.to, to: fork.to - start }]
      : [entry];
  });
  return { lanes, spans: laidOut.sort((left, right) => left.from - right.from) };
}
