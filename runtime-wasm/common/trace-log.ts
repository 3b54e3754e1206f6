/**
 * The shared log of a traced run: totals for the whole run, and single spans until their room is
 * used up.
 */
import { ACTIVITIES, type Activity, isWait, type Iterations } from '../../libomp-shim/index.js';

export interface Span extends Iterations {
  activity: Activity;
  /** Different for each of the program's threads; `number` is the one in its team. */
  thread: number;
  number: number;
  site: number;
  /** Greater than that of each span that it lies within. */
  depth: number;
  from: number;
  to: number;
}

export interface Total {
  activity: Activity;
  thread: number;
  site: number;
  times: number;
  seconds: number;
  /** The part of `seconds` that was spent waiting. */
  waited: number;
}

const SPAN_FIELDS = [
  'activity',
  'to',
  'thread',
  'number',
  'site',
  'depth',
  'from',
  'first',
  'end',
  'stride',
  'count',
] as const;
const SPAN_WIDTH = SPAN_FIELDS.length;
const TOTAL_FIELDS = ['activity', 'thread', 'site', 'times', 'seconds', 'waited'] as const;

/**
 * Regions and loops (the outline) have a separate limit, so that many chunks or tasks (the detail)
 * cannot displace them.
 */
export const SPAN_LIMITS = { outline: 20_000, detail: 30_000 };
const MAX_TOTALS = 50_000;
const OUTLINE: readonly Activity[] = ['fork', 'region', 'loop', 'single', 'barrier'];

const Counter = { outline: 0, detail: 16, totals: 32, overall: 48, words: 64 } as const;
const SPAN_ROWS = SPAN_LIMITS.outline + SPAN_LIMITS.detail;

export interface SpanKind {
  activity: Activity;
  /** One more than its index, so that zero is an empty row. */
  code: number;
  isWait: boolean;
  /** Whether it runs an outlined function, which names its site. */
  hasBody: boolean;
  counter: number;
  limit: number;
  firstRow: number;
}

export const SPAN_KINDS = Object.fromEntries(
  ACTIVITIES.map((activity, index): [Activity, SpanKind] => {
    const part = OUTLINE.includes(activity) ? 'outline' : 'detail';
    return [
      activity,
      {
        activity,
        code: index + 1,
        isWait: isWait(activity),
        hasBody: activity === 'region' || activity === 'task',
        counter: Counter[part],
        limit: SPAN_LIMITS[part],
        firstRow: part === 'outline' ? 0 : SPAN_LIMITS.outline,
      },
    ];
  }),
) as Record<Activity, SpanKind>;
const CHUNK_CODE = SPAN_KINDS.chunk.code;

export interface OpenSpan extends Pick<Span, 'site' | 'depth' | 'from'> {
  kind: SpanKind;
  iterations: Iterations | undefined;
}

export class TraceLog {
  private readonly counters: Int32Array;
  private readonly times: Float64Array;
  private readonly spanRows: Float64Array;
  private readonly totalRows: Float64Array;

  constructor(
    readonly buffer = new SharedArrayBuffer(
      4 * Counter.words + 8 * (SPAN_ROWS * SPAN_FIELDS.length + MAX_TOTALS * TOTAL_FIELDS.length),
    ),
  ) {
    this.counters = new Int32Array(buffer, 0, Counter.words);
    this.times = new Float64Array(buffer, 4 * Counter.overall, 2);
    this.spanRows = new Float64Array(buffer, 4 * Counter.words, SPAN_ROWS * SPAN_FIELDS.length);
    this.totalRows = new Float64Array(buffer, this.spanRows.byteOffset + this.spanRows.byteLength);
  }

  noteStart(seconds: number): void {
    this.times[0] = seconds;
  }

  /** For the main thread, after each of its outermost regions. */
  addParallelTime(seconds: number): void {
    (this.times[1] as number) += seconds;
  }

  overall(): { start: number; parallelSeconds: number } {
    const [start = 0, parallelSeconds = 0] = this.times;
    return { start, parallelSeconds };
  }

  /** Returns the row for a span that begins now, or -1 if there is no more room for its kind. */
  reserveSpan({ counter, limit, firstRow }: SpanKind): number {
    const { counters } = this;
    if ((counters[counter] as number) > limit) return -1;
    const taken = Atomics.add(counters, counter, 1);
    return taken < limit ? firstRow + taken : -1;
  }

  /** Whether a span has been refused. */
  isFull(part: keyof typeof SPAN_LIMITS): boolean {
    return (this.counters[Counter[part]] as number) > SPAN_LIMITS[part];
  }

  /**
   * Writes in the order of SPAN_FIELDS. It uses no loop, as this often runs before the engine has
   * optimised it.
   */
  writeSpan(row: number, span: OpenSpan, thread: number, number: number, to: number): void {
    const rows = this.spanRows;
    let at = row * SPAN_WIDTH;
    rows[at++] = span.kind.code;
    rows[at++] = to;
    rows[at++] = thread;
    rows[at++] = number;
    rows[at++] = span.site;
    rows[at++] = span.depth;
    rows[at++] = span.from;
    const { iterations } = span;
    if (!iterations) return;
    rows[at++] = iterations.first;
    rows[at++] = iterations.end;
    rows[at++] = iterations.stride;
    rows[at] = iterations.count;
  }

  /** The row counts as empty until `endChunk`. */
  beginChunk(
    row: number,
    loop: OpenSpan,
    thread: number,
    number: number,
    from: number,
    first: number,
    end: number,
  ): void {
    const rows = this.spanRows;
    let at = row * SPAN_WIDTH + 2;
    rows[at++] = thread;
    rows[at++] = number;
    rows[at++] = loop.site;
    rows[at++] = loop.depth + 1;
    rows[at++] = from;
    rows[at++] = first;
    rows[at++] = end;
    rows[at + 1] = rows[at] = loop.iterations?.count ?? 0;
  }

  endChunk(row: number, to: number): void {
    const rows = this.spanRows;
    rows[row * SPAN_WIDTH] = CHUNK_CODE;
    rows[row * SPAN_WIDTH + 1] = to;
  }

  /** Returns a view of the total's times, seconds and seconds waited, for its thread to add to. */
  openTotal({ code }: SpanKind, thread: number, site: number): Float64Array {
    const row = Atomics.add(this.counters, Counter.totals, 1);
    const whole =
      row < MAX_TOTALS
        ? this.totalRows.subarray(row * TOTAL_FIELDS.length)
        : new Float64Array(TOTAL_FIELDS.length);
    whole.set([code, thread, site]);
    return whole.subarray(TOTAL_FIELDS.indexOf('times'), TOTAL_FIELDS.length);
  }

  /** Call after the run. Spans that never ended are left out. */
  spans(): Span[] {
    return decode<Span>(this.spanRows, SPAN_FIELDS).sort(
      (left, right) => left.from - right.from || left.depth - right.depth,
    );
  }

  totals(): Total[] {
    return decode<Total>(this.totalRows, TOTAL_FIELDS);
  }
}

function decode<Row>(numbers: Float64Array, fields: readonly string[]): Row[] {
  const rows: Row[] = [];
  for (let start = 0; start < numbers.length; start += fields.length) {
    const activity = ACTIVITIES[(numbers[start] as number) - 1];
    if (activity)
      rows.push({
        ...Object.fromEntries(fields.map((name, at) => [name, numbers[start + at]])),
        activity,
      } as Row);
  }
  return rows;
}
