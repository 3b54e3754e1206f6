/**
 * Looks for one candidate for each cause, such that together they pass every check. No fix can be
 * checked alone, since the result is not the sequential one while any race is left.
 */
import type { Sites } from '../../../toolchain/ir/analysis/sites.js';
import type { Cause } from '../race.js';
import type { LineChange } from '../report.js';
import { candidatesFor } from './candidates.js';
import { changedLines, editedTexts } from './changes.js';
import { type Candidate, Usage } from './usage.js';

/** New texts for some of the program's files, by name. */
export type EditedTexts = Record<string, string>;

export interface Checks {
  /** The races that are left; `broken` if it does not build or has a new fault, and `unfinished` at a limit. */
  findRaces(texts: EditedTexts, changes: LineChange[]): Promise<Cause[] | 'broken' | 'unfinished'>;
  hasSequentialResult(texts: EditedTexts): Promise<boolean>;
  /** Why no result can be compared with the sequential one, if that is so. A trial may bring one to light. */
  findObstacle(): Promise<string | undefined>;
  /** Undefined if it cannot be predicted. */
  predictSpeedup(texts: EditedTexts): Promise<number | undefined>;
}

/** By the key of the cause. */
export type Choice = Map<string, Candidate>;

/** How far the best attempt came. */
const FAILURES = [
  'no candidate',
  'races',
  'unfinished',
  'result',
  'unpredictable',
  'serial',
] as const;
export type Failure = (typeof FAILURES)[number];

export interface Solution {
  choice: Choice;
  changes: LineChange[];
  speedup: number;
}

type Outcome = Solution | Cause[] | Failure;

const isSolution = (outcome: Outcome): outcome is Solution =>
  typeof outcome !== 'string' && !Array.isArray(outcome);

/** Counted, not timed, so that every machine finds the same. */
const MAX_TRIALS = 24;
/** A fix must keep this part of the racy program's predicted speed-up, unless it reaches `enough`. */
const PARALLEL = { share: 0.4, enough: 1.5 };
/** Less of a gain than this does not displace a likelier fix. */
const BETTER = 1.1;

export class Search {
  failure: Failure = 'no candidate';
  private trials = 0;
  private racySpeedup: Promise<number | undefined> | undefined;
  private readonly candidates = new Map<string, Candidate[]>();

  constructor(
    private readonly checks: Checks,
    private readonly sites: Sites,
  ) {}

  async run(causes: Cause[]): Promise<Solution | undefined> {
    const first = await this.extend(new Map(), causes);
    return first && this.improve(first);
  }

  /** Scalars come first: a shared index makes races on arrays that need no fix of their own. */
  private async extend(fixed: Choice, causes: Cause[]): Promise<Solution | undefined> {
    const usages = causes.map((cause) => new Usage(cause));
    const scalars = usages.filter(({ isScalar }) => isScalar);
    const open = (scalars.length > 0 ? scalars : usages).map((usage) => ({
      key: usage.cause.key,
      list: candidatesFor(usage),
    }));
    for (const { key, list } of open) this.candidates.set(key, list);
    const withCandidates = open.filter(({ list }) => list.length > 0);
    if (withCandidates.length === 0) return undefined;

    // Each entry has an index into each list. A candidate that left its race is not tried again.
    const queue = new Map([['', withCandidates.map(() => 0)]]);
    const useless = new Set<Candidate | undefined>([undefined]);
    for (const indices of queue.values()) {
      if (this.trials >= MAX_TRIALS) break;
      const picks = withCandidates.map(({ list }, at) => list[indices[at] ?? 0]);
      if (picks.includes(undefined)) continue;
      let isTooSlow = false;
      if (!picks.some((pick) => useless.has(pick))) {
        const choice = new Map([
          ...fixed,
          ...withCandidates.map(({ key }, at) => [key, picks[at] as Candidate] as const),
        ]);
        const outcome = await this.attempt(choice);
        if (isSolution(outcome)) return outcome;
        isTooSlow = outcome === 'serial';
        const left = Array.isArray(outcome) ? outcome : undefined;
        const isLeft = (key: string): boolean => left?.some((cause) => cause.key === key) ?? false;
        withCandidates.forEach(({ key }, at) => isLeft(key) && useless.add(picks[at]));
        const further =
          left && ![...choice.keys()].some(isLeft) && (await this.extend(choice, left));
        if (further) return further;
      }
      const failed = picks.map((pick) => Number(useless.has(pick)));
      const steps = failed.includes(1)
        ? [failed]
        : // Only a candidate that waits can be what made the program slow.
          picks.flatMap((pick, at) =>
            isTooSlow && !pick?.waits ? [] : [picks.map((_, other) => Number(other === at))],
          );
      for (const next of steps.map((step) => indices.map((index, at) => index + (step[at] ?? 0))))
        queue.set(next.join(), next);
    }
    return undefined;
  }

  /** A clause costs nothing, so only a fix that makes threads wait is compared with the later ones of its kind. */
  private async improve(first: Solution): Promise<Solution> {
    let best = first;
    for (const [key, chosen] of first.choice) {
      const list = (this.candidates.get(key) ?? []).filter(
        ({ waits }) => waits && waits === chosen.waits,
      );
      for (const other of list.slice(list.indexOf(chosen) + 1)) {
        if (this.trials >= MAX_TRIALS) return best;
        const outcome = await this.attempt(new Map([...best.choice, [key, other]]));
        if (isSolution(outcome) && outcome.speedup > BETTER * best.speedup) best = outcome;
      }
    }
    return best;
  }

  /** Gives a solution, or the races that are left, or else why it failed. */
  private async attempt(choice: Choice): Promise<Outcome> {
    const outcome = await this.check(choice);
    const failure = Array.isArray(outcome) ? 'races' : outcome;
    if (typeof failure === 'string' && FAILURES.indexOf(failure) > FAILURES.indexOf(this.failure))
      this.failure = failure;
    // After a run that reached a limit, each further trial would take as long.
    const isHopeless = outcome === 'unfinished' || (await this.checks.findObstacle()) !== undefined;
    this.trials = isHopeless ? MAX_TRIALS : this.trials + 1;
    return outcome;
  }

  private async check(choice: Choice): Promise<Outcome> {
    const { checks } = this;
    const changes = changedLines([...choice.values()].flatMap(({ edits }) => edits));
    if (!changes) return 'no candidate';
    const texts = editedTexts(changes, (file) => this.sites.linesOf(file));
    const races = await checks.findRaces(texts, changes);
    if (races === 'broken') return 'races';
    if (races === 'unfinished' || races.length > 0) return races;
    if (!(await checks.hasSequentialResult(texts))) return 'result';
    const speedup = await checks.predictSpeedup(texts);
    if (speedup === undefined) return 'unpredictable';
    if (speedup < PARALLEL.enough) {
      const racy = await (this.racySpeedup ??= checks.predictSpeedup({}));
      if (speedup < PARALLEL.share * (racy ?? 0)) return 'serial';
    }
    return { choice, changes, speedup };
  }
}
