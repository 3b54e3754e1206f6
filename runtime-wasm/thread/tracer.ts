/** Times one thread's activities, and writes them to the trace's log. */
import {
  type Activity,
  type ActivityObserver,
  type Iterations,
  teamPlace,
} from '../../libomp-shim/index.js';
import { type OpenSpan, type SpanKind, SPAN_KINDS, type TraceLog } from '../common/trace-log.js';
import { MAIN_THREAD_ID } from '../protocol.js';

export interface TracedThread {
  id: number;
  seconds(): number;
  /** The guest's two words that name places in the source; see cli/analysis/trace/instrumentation.ts. */
  sites(): Int32Array;
}

const Site = { call: 0, body: 1 } as const;
const Sum = { times: 0, seconds: 1, waited: 2 } as const;

/** An activity in progress. One frame is kept for each depth, and reused. */
class Frame implements OpenSpan {
  kind = SPAN_KINDS.region;
  site = 0;
  /** What the word for a body's site held before. */
  outerBody = 0;
  row = -1;
  /** For a loop: the row of the current chunk. */
  chunkRow = -1;
  iterations: Iterations | undefined;
  from = NaN;
  /** The seconds spent in nested activities, and how many of those were spent waiting. */
  inner = NaN;
  innerWaits = NaN;
  next: Frame | undefined;

  /** Odd depths are left to chunks. */
  constructor(
    readonly outer: Frame | undefined,
    readonly depth: number = outer ? outer.depth + 2 : 0,
  ) {}
}

/** Most runs end before the engine optimises this, so it avoids look-ups and allocation. */
export class Tracer implements ActivityObserver {
  private readonly outermost = new Frame(undefined);
  private innermost: Frame | undefined;
  /** By site, and then by kind. */
  private totals: (Float64Array | undefined)[][] = [];
  private lastRegion: Float64Array | undefined;
  private thread!: TracedThread;
  /** They exist only once the thread has begun. */
  private sites: Int32Array | undefined;

  constructor(private readonly log: TraceLog) {}

  /** Call whenever the worker becomes a new thread. */
  follow(thread: TracedThread): void {
    this.thread = thread;
    this.sites = this.lastRegion = this.innermost = undefined;
    this.totals = [];
  }

  wantsChunks(): boolean {
    return !this.log.isFull('detail');
  }

  begin(activity: Activity, iterations?: Iterations): void {
    const { innermost: outer, thread } = this;
    const sites = (this.sites ??= thread.sites());
    const kind = SPAN_KINDS[activity];
    const frame = (this.innermost = outer ? (outer.next ??= new Frame(outer)) : this.outermost);
    frame.kind = kind;
    frame.site = sites[Site.call] as number;
    if (kind.hasBody) {
      frame.outerBody = sites[Site.body] as number;
      sites[Site.body] = 0;
    }
    frame.row = this.log.reserveSpan(kind);
    frame.iterations = iterations;
    frame.inner = frame.innerWaits = 0;
    frame.from = thread.seconds();
  }

  beginChunk(first: number, end: number): void {
    const { innermost: loop, log, thread } = this;
    if (loop?.kind !== SPAN_KINDS.loop) return;
    const row = log.reserveSpan(SPAN_KINDS.chunk);
    if (row < 0 && loop.chunkRow < 0) return;
    const now = thread.seconds();
    if (loop.chunkRow >= 0) log.endChunk(loop.chunkRow, now);
    loop.chunkRow = row;
    if (row >= 0) log.beginChunk(row, loop, thread.id, teamPlace()?.number ?? 0, now, first, end);
  }

  end(activity: Activity): void {
    const kind = SPAN_KINDS[activity];
    // A loop that is left by `cancel` or an exception ends with the region or task around it.
    if (kind.hasBody && this.innermost?.kind !== kind) {
      this.end('loop');
      this.end('single');
    }
    const { innermost: frame, log, thread } = this;
    if (frame?.kind !== kind) return;
    const to = thread.seconds();
    this.innermost = frame.outer;
    if (kind.hasBody) {
      const sites = this.sites as Int32Array;
      frame.site = sites[Site.body] as number;
      sites[Site.body] = frame.outerBody;
    } else if (frame.chunkRow >= 0) {
      log.endChunk(frame.chunkRow, to);
      frame.chunkRow = -1;
    }
    this.addUp(frame, to - frame.from);
    if (frame.row >= 0) log.writeSpan(frame.row, frame, thread.id, teamPlace()?.number ?? 0, to);
  }

  private addUp({ kind, site, inner, innerWaits, outer }: Frame, seconds: number): void {
    const { activity, isWait } = kind;
    const selfSeconds = seconds - inner;
    const waited = isWait ? innerWaits + selfSeconds : innerWaits;
    if (outer) {
      outer.inner += seconds;
      outer.innerWaits += waited;
    }
    const total = this.totals[site]?.[kind.code] ?? this.openTotal(kind, site);
    // Tasks and their waits may hold more of their own kind, so each counts only its own time.
    if (isWait) {
      add(total, 1, selfSeconds, selfSeconds);
    } else if (activity === 'task') {
      add(total, 1, selfSeconds, 0);
      // Tasks that run while a region ends are part of the thread's work in it.
      if (this.lastRegion && (!outer || outer.kind === SPAN_KINDS.fork))
        add(this.lastRegion, 0, seconds, waited);
    } else {
      add(total, 1, seconds, waited);
      if (activity === 'region') this.lastRegion = total;
      if (activity === 'fork' && !outer && this.thread.id === MAIN_THREAD_ID)
        this.log.addParallelTime(seconds);
    }
  }

  private openTotal(kind: SpanKind, site: number): Float64Array {
    return ((this.totals[site] ??= [])[kind.code] = this.log.openTotal(kind, this.thread.id, site));
  }
}

function add(total: Float64Array, times: number, seconds: number, waited: number): void {
  (total[Sum.times] as number) += times;
  (total[Sum.seconds] as number) += seconds;
  (total[Sum.waited] as number) += waited;
}
