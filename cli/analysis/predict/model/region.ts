/** One run of a parallel region, cut into phases at its barriers. */
import { barrierCost, Cost, regionCost } from './costs.js';
import type { Cause } from './ledger.js';
import type { Profile } from './profile.js';
import { Simulation } from './simulate.js';
import type { Counter, Phase, Plan, Step } from './steps.js';
import { type Budget, Strand } from './strand.js';

/** Merging blurs each core's work by about one part in this many. */
const GRAINS_PER_CORE = 256;
/** From this many steps in a phase on, a dependence only counts towards the span. */
const DETAILED_STEPS = 400_000;
export const MAX_STEPS = 4_000_000;

/** A loop or a `single` of one phase. */
export interface Workshare {
  cause: Cause;
  queue: { plans: Plan[]; next: number };
  iterations: number;
  work: number;
  /** The most work for each iteration that a chunk, or a member's part, had. */
  heaviestIteration: number;
  /** Its iterations wait for each other. */
  hasOrder: boolean;
  lastOrdered?: { span: number; signal?: Step & { kind: 'signal' }; strand: Strand };
  posts?: Map<number, { span: number; counter: Counter | undefined; strand: Strand }>;
}

export class OpenPhase {
  readonly members: Strand[] = [];
  /** Each member's work outside loops, `single` and tasks. */
  readonly memberWork: number[] = [];
  readonly workshares: Workshare[] = [];
  arrived = 0;
}

/** An outermost region, with those inside it. It simulates each phase as soon as that has ended. */
export class OutermostRegion implements Budget {
  readonly cores: number;
  time = 0;
  /** The part of `time` that does not grow with the work. */
  fixedTime = 0;
  work = 0;
  span = 0;
  phaseWork = 0;
  phaseSpan = 0;
  /** Blamed if the span is longer than the simulation, which lacks dependences after `DETAILED_STEPS`. */
  droppedDependence: Cause | undefined;
  private steps = 0;

  constructor(readonly profile: Profile) {
    this.cores = profile.cores;
  }

  get followsDependences(): boolean {
    return this.steps < DETAILED_STEPS;
  }

  get isTooLarge(): boolean {
    return this.steps > MAX_STEPS;
  }

  grain(): number {
    return this.phaseWork / (GRAINS_PER_CORE * this.cores);
  }

  noteStep(): void {
    this.steps++;
  }

  simulate(phase: Phase, site: number): void {
    const { cores, droppedDependence, profile } = this;
    const { ledger } = profile;
    const simulation = new Simulation(cores, ledger, ledger.cause('small-team', site));
    let time = Math.max(simulation.run(phase), this.phaseWork / cores);
    if (droppedDependence) {
      profile.isSummarised = true;
      ledger.lose(droppedDependence, (this.phaseSpan - time) * cores);
      time = Math.max(time, this.phaseSpan);
    }
    this.time += time;
    this.work += this.phaseWork;
    this.span += this.phaseSpan;
    this.phaseWork = this.phaseSpan = this.steps = 0;
    this.droppedDependence = undefined;
  }
}

export class Region {
  private readonly open = new Map<number, OpenPhase>();
  /** Those of a nested region, which are simulated with the phase around it. */
  private readonly closed: Phase[] = [];
  private readonly memberCause: Cause;
  /** The latest point that any of its strands has reached, with as many cores as it can use. */
  span: number;
  /** That point when the present phase began. */
  private startSpan: number;

  /** @param parent The strand that forked it, unless it is outermost. */
  constructor(
    readonly outermost: OutermostRegion,
    readonly site: number,
    readonly size: number,
    readonly parent: Strand | undefined,
  ) {
    this.memberCause = outermost.profile.ledger.cause('member', site);
    this.span = this.startSpan = parent?.span ?? 0;
    const totals = outermost.profile.region(site);
    totals.largestTeam = Math.max(totals.largestTeam, size);
    this.addCost('region-cost', site, regionCost(size, outermost.cores));
  }

  /** Adds a member's strand to a phase. */
  enter(index: number): [OpenPhase, Strand] {
    const phase = this.open.get(index) ?? new OpenPhase();
    this.open.set(index, phase);
    const strand = new Strand(this.outermost, this.memberCause);
    strand.span = this.startSpan;
    phase.members.push(strand);
    return [phase, strand];
  }

  /** Call when a member reaches the barrier that ends a phase. */
  arrive(index: number, barrierSite: number): void {
    const phase = this.open.get(index);
    if (!phase || ++phase.arrived < this.size) return;
    this.close(index, phase);
    this.addCost('barrier-cost', barrierSite, barrierCost(this.size, this.outermost.cores));
    this.startSpan = this.span;
    for (const strand of this.open.get(index + 1)?.members ?? []) strand.span = this.span;
  }

  end(): void {
    for (const [index, phase] of this.open) this.close(index, phase);
    if (!this.parent) return;
    this.parent.add({ kind: 'fork', phases: this.closed });
    this.parent.span = this.span;
  }

  private close(index: number, phase: OpenPhase): void {
    const { outermost, site } = this;
    this.open.delete(index);
    for (const strand of phase.members) strand.endSegment();
    for (const workshare of phase.workshares) this.noteBetterSchedule(workshare);
    if (this.isOneSided(phase)) this.blameOneMember(phase);
    if (this.parent) return void this.closed.push(phase.members);
    outermost.phaseSpan = this.span;
    outermost.simulate(phase.members, site);
    this.span = 0;
  }

  /** Whether one member does nearly all the work outside worksharing, as under `master`. */
  private isOneSided({ memberWork }: OpenPhase): boolean {
    const totals = this.outermost.profile.region(this.site);
    const [most, all] = [
      Math.max(0, ...memberWork),
      memberWork.reduce((sum, each) => sum + each, 0),
    ];
    totals.repeatable += all - most;
    totals.isUneven ||= all > this.outermost.phaseWork / 2 && most * this.size > 1.1 * all;
    return this.size > 1 && most > 10 * (all - most);
  }

  private blameOneMember({ members }: OpenPhase): void {
    const cause = this.outermost.profile.ledger.cause('one-member', this.site);
    for (const step of members.flatMap(({ steps }) => steps))
      if (step.kind === 'work' && step.cause === this.memberCause) step.cause = cause;
  }

  /** Chunks must be long enough to repay taking them, and short enough to end together. */
  private noteBetterSchedule({ cause, iterations, work, heaviestIteration }: Workshare): void {
    if (iterations === 0 || work === 0) return;
    const { loops } = this.outermost.profile;
    const take = Cost.chunk + Cost.chunkTransfer;
    const wanted = (Math.max(2 * this.size, 20) * take * iterations) / work;
    const chunk = 2 ** Math.max(Math.ceil(Math.log2(wanted)), 0);
    const totals = loops.get(cause) ?? { lostWithDynamic: 0, chunk, iterations, work: 0 };
    if (iterations > totals.iterations) Object.assign(totals, { chunk, iterations });
    const rounds = iterations / chunk / this.size;
    const unevenEnd = (Math.ceil(rounds) / rounds - 1) * (work / this.size);
    totals.lostWithDynamic += Math.max((chunk * heaviestIteration) / 2, unevenEnd) + rounds * take;
    totals.work += work;
    loops.set(cause, totals);
  }

  private addCost(kind: 'region-cost' | 'barrier-cost', site: number, time: number): void {
    const { outermost, parent } = this;
    const cause = outermost.profile.ledger.cause(kind, site);
    cause.count++;
    outermost.profile.ledger.lose(cause, time * (parent ? 1 : outermost.cores));
    if (parent) return parent.addOverhead(time, cause);
    outermost.time += time;
    outermost.fixedTime += time;
  }
}
