/** Checks runs against a baseline, and makes more runs only while a difference is unexplained. */
import type { Program } from '../../../runtime-wasm/program.js';
import { WASM_PAGE_BYTES } from '../../../runtime-wasm/abi.js';
import type { Recording } from '../../harness/recording.js';
import type { Baseline } from './baseline.js';
import type { ProbeRuns, Topic } from './evidence/probe-runs.js';
import type { Sources } from './evidence/sources.js';
import { comparableOutput } from './job-output.js';
import { type JudgedRun, type Match, match } from './match.js';
import type { Rules } from './matcher.js';

/** What is looked into: in the baseline's program, and in the judged one. */
export interface Stage {
  expected: Topic[];
  own: Topic[];
}

export interface CheckerParts {
  program: Program;
  /** The judged program's own runs, on one thread and with the baseline's ranks. */
  own: ProbeRuns;
  /** The same with its own teams. A sweep's speed-ups are all 1 on one thread, whatever the clocks do. */
  onTeams?: (run: Recording) => ProbeRuns | undefined;
  baseline: (topics: Topic[]) => Promise<Baseline>;
  stages: readonly Stage[];
  /** Tried before any run is made for evidence. They come from other input. */
  earlierSources?: { current?: JudgedRun['sources'] };
}

export class OutputChecker {
  /** Evidence that one run needed is used for the later ones from the start. */
  private stage = 0;
  private measuresRounding = false;

  constructor(private readonly parts: CheckerParts) {}

  async judge(run: Recording, threads: number, rules: Rules): Promise<Match> {
    for (;;) {
      const { expected, own } = this.parts.stages[this.stage] as Stage;
      const topics: Topic[] = this.measuresRounding ? [...expected, 'rounding'] : expected;
      const { isGuessed, mayBeRounding, ...result } = await this.match(run, threads, rules, {
        expected: topics,
        own,
      });
      if ((!result.difference && !isGuessed) || rules.exact) return result;
      // Timers look like rounding errors until they are known, and cost less to find.
      if (mayBeRounding && !this.measuresRounding && expected.includes('clocks'))
        this.measuresRounding = true;
      else if (this.stage + 1 < this.parts.stages.length) this.stage++;
      else return result;
    }
  }

  private async match(
    whole: Recording,
    threads: number,
    rules: Rules,
    stage: Stage,
  ): Promise<ReturnType<typeof match>> {
    const baseline = await this.parts.baseline(stage.expected);
    const { run, leftOut } = comparableOutput(whole, baseline);
    const guide = rules.values ? run : await this.guideFor(baseline, run);
    const result = match(
      baseline,
      {
        ...run,
        threads,
        staticEnd: this.parts.program.pages.initial * WASM_PAGE_BYTES,
        guide: guide.writes,
        sources: await this.sourcesFor(stage.own, baseline, run),
      },
      rules,
    );
    return { ...result, leftOut: [...result.leftOut, ...leftOut] };
  }

  private async sourcesFor(
    topics: Topic[],
    { files }: Baseline,
    run: Recording,
  ): Promise<JudgedRun['sources']> {
    const { own, earlierSources = {} } = this.parts;
    if (topics.length === 0) return earlierSources.current;
    const sources = { output: await own.sources(topics), files: new Map<string, Sources>() };
    for (const [name] of files) sources.files.set(name, await own.sources(topics, name));
    const teams = topics.includes('clocks') ? this.parts.onTeams?.(run) : undefined;
    for (const [name, each] of teams
      ? [[undefined, sources.output] as const, ...sources.files]
      : [])
      each.onTeams = await teams?.sources(['clocks'], name);
    return (earlierSources.current = sources);
  }

  /**
   * Returns a run whose writes line up with the baseline's, to show which of those come from
   * regions. If the threads printed a different amount, that takes a run on one thread.
   */
  private guideFor(
    { source, writes, origins }: Baseline,
    run: Recording,
  ): Recording | Promise<Recording> {
    const size = (texts: string[]): number =>
      source === 'sequential' ? texts.length : texts.join('').trimEnd().split('\n').length;
    const linesUp =
      source === 'stated' ||
      (source === 'sequential' && origins !== undefined) ||
      run.writes.every(({ origin }) => origin.region === 0) ||
      size(writes) === size(run.writes.map(({ text }) => text));
    return linesUp ? run : this.parts.own.run('usual');
  }
}
