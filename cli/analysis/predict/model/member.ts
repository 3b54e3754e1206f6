/** One thread's part in one region: its phases, its loops and its `single` constructs. */
import { Cost } from './costs.js';
import type { CauseKind } from './ledger.js';
import type { OpenPhase, Region, Workshare } from './region.js';
import { Counter } from './steps.js';
import { Strand } from './strand.js';

/** What the steps call the counter from which a loop's chunks are taken. */
const CHUNK_COUNTER = 4;

/** A chunk, a `single` block, or the member's whole part of a static loop. */
interface Part {
  iterations: number;
  work: number;
}

export class Member {
  /** The member's own strand, or that of the chunk that it has taken. */
  strand: Strand;
  private own: Strand;
  private phase: OpenPhase;
  private phaseIndex = 0;
  private index: number;
  private workshares = 0;
  private workshare: Workshare | undefined;
  private part: Part | undefined;
  private spanAtStart = 0;

  constructor(readonly region: Region) {
    [this.phase, this.own] = region.enter(0);
    this.strand = this.own;
    this.index = this.phase.memberWork.push(0) - 1;
  }

  /** For work that is not in a task. */
  noteWork(time: number): void {
    if (this.part) this.part.work += time;
    else this.phase.memberWork[this.index] = (this.phase.memberWork[this.index] ?? 0) + time;
  }

  barrier(site: number): void {
    const ended = this.phaseIndex++;
    this.leave();
    [this.phase, this.own] = this.region.enter(this.phaseIndex);
    this.strand = this.own;
    this.index = this.phase.memberWork.push(0) - 1;
    this.workshares = 0;
    this.region.arrive(ended, site);
  }

  leave(): void {
    this.endWork();
    this.noteSpan(this.own);
  }

  beginStaticLoop(site: number, iterations: number, mine: number): void {
    const { cause } = this.beginWorkshare(this.loopKind(iterations), site, iterations);
    this.own.endSegment();
    this.own.cause = cause;
    this.part = { iterations: mine, work: 0 };
  }

  beginDynamicLoop(site: number, iterations: number): void {
    const { queue } = this.beginWorkshare(this.loopKind(iterations), site, iterations);
    this.own.add({ kind: 'share', queue });
  }

  beginChunk(iterations: number): void {
    const { workshare, region } = this;
    if (!workshare) return;
    const { ledger } = region.outermost.profile;
    this.endPart(workshare);
    const canMerge = workshare.queue.plans.at(-1) === this.strand && this.strand.isSmall;
    if (!canMerge) this.takeNewStrand(workshare);
    this.strand.span = this.spanAtStart;
    this.part = { iterations, work: 0 };
    const cause = ledger.cause('chunk-cost', workshare.cause.site);
    cause.count++;
    ledger.lose(cause, Cost.chunk);
    this.strand.addHold(CHUNK_COUNTER, Cost.chunk, region.size > 1 ? Cost.chunkTransfer : 0, cause);
    // The chunk is taken before its work is done.
    if (!canMerge && workshare.work / workshare.queue.plans.length > region.outermost.grain() * 2)
      this.strand.endSegment();
  }

  beginSingle(site: number, isChosen: boolean): void {
    const workshare = this.beginWorkshare('single', site, 0);
    this.own.add({ kind: 'share', queue: workshare.queue });
    if (!isChosen) return;
    this.takeNewStrand(workshare);
    this.part = { iterations: 1, work: 0 };
  }

  endWork(): void {
    const { workshare, own } = this;
    if (!workshare) return;
    this.endPart(workshare);
    this.strand.endSegment();
    own.cause = this.region.outermost.profile.ledger.cause('member', this.region.site);
    [this.strand, this.workshare] = [own, undefined];
  }

  beginOrdered(site: number): void {
    const { workshare, strand } = this;
    const last = workshare?.lastOrdered;
    if (!workshare || !last) return;
    const isOwn = last.strand === strand && (!last.signal || strand.retract(last.signal));
    this.follow(last.span, isOwn ? undefined : last.signal?.counter, site);
  }

  endOrdered(): void {
    const { workshare, strand } = this;
    if (!workshare) return;
    workshare.hasOrder = true;
    const counter = this.signal();
    const signal = counter && (strand.steps.at(-1) as { kind: 'signal'; counter: Counter });
    workshare.lastOrdered = { span: strand.span, signal, strand };
  }

  post(iteration: number): void {
    const { workshare, strand } = this;
    if (!workshare) return;
    workshare.hasOrder = true;
    workshare.posts ??= new Map();
    workshare.posts.set(iteration, { span: strand.span, counter: this.signal(), strand });
  }

  awaitPost(iteration: number, site: number): void {
    const post = this.workshare?.posts?.get(iteration);
    if (post) this.follow(post.span, post.strand === this.strand ? undefined : post.counter, site);
  }

  private signal(): Counter | undefined {
    if (!this.region.outermost.followsDependences) return undefined;
    const counter = new Counter();
    counter.pending = 1;
    this.strand.add({ kind: 'signal', counter });
    return counter;
  }

  private follow(span: number, counter: Counter | undefined, site: number): void {
    const { outermost } = this.region;
    const cause = outermost.profile.ledger.cause('ordered', site);
    this.strand.span = Math.max(this.strand.span, span);
    if (!outermost.followsDependences) outermost.droppedDependence = cause;
    else if (counter) this.strand.add({ kind: 'wait', counter, cause });
  }

  private loopKind(iterations: number): CauseKind {
    return iterations < this.region.size ? 'short-loop' : 'loop';
  }

  private beginWorkshare(kind: CauseKind, site: number, iterations: number): Workshare {
    this.endWork();
    this.spanAtStart = this.own.span;
    return (this.workshare = this.phase.workshares[this.workshares++] ??=
      {
        cause: this.region.outermost.profile.ledger.cause(kind, site),
        queue: { plans: [], next: 0 },
        iterations,
        work: 0,
        heaviestIteration: 0,
        hasOrder: false,
      });
  }

  private takeNewStrand({ queue, cause }: Workshare): void {
    if (this.strand !== this.own) this.strand.endSegment();
    this.strand = new Strand(this.region.outermost, cause);
    this.strand.span = this.spanAtStart;
    this.strand.group = this.own.group;
    queue.plans.push(this.strand);
  }

  private endPart(workshare: Workshare): void {
    const { part, strand } = this;
    this.part = undefined;
    if (!part) return;
    const iterations = Math.max(part.iterations, 1);
    workshare.work += part.work;
    workshare.heaviestIteration = Math.max(workshare.heaviestIteration, part.work / iterations);
    // With enough cores, each iteration would have its own.
    if (!workshare.hasOrder)
      strand.span = this.spanAtStart + (strand.span - this.spanAtStart) / iterations;
    this.noteSpan(strand);
  }

  private noteSpan({ span, childrenSpan }: Strand): void {
    this.region.span = Math.max(this.region.span, span, childrenSpan);
  }
}
