/** The repeatable runs of one program that show what its numbers follow. Each is made when first needed. */
import type { Program } from '../../../../runtime-wasm/program.js';
import {
  record,
  type Recording,
  type RunConfig,
  type Variation,
} from '../../../harness/recording.js';
import { type Baseline, isBinary } from '../baseline.js';
import { inRankOrder } from '../job-output.js';
import { type Facts, withFacts } from '../lines.js';
import { environmentOf, type Probe, type ProbeName, PROBES, ROUNDING_PROBES } from './probes.js';
import { roundingFacts } from './rounding.js';
import { LineIndex, occurrences, type Outputs, Sources } from './sources.js';

/** What can be looked into. Each costs up to five runs, and `rounding` also a build. */
export type Topic = 'clocks' | 'one thread' | 'threads' | 'rounding';

export interface Subject {
  program: Program;
  /** The same build with `randomRounding`. Undefined if it cannot be made. */
  rounding?: () => Promise<Program | undefined>;
  ranks?: number;
  /** Whether it is an OpenMP build, which can say in what region it made each write. */
  hasRegions?: boolean;
  /** Without it, the program gets one thread and one core, whatever it asks for. */
  variation?: Partial<Variation>;
}

/** A program may never end if it is told of threads that do not exist, or if it rounds otherwise. */
const PROBE_TIME = { seconds: 2, factor: 20, clockFactor: 4, roundingFactor: 100 };
/** Every digit of every real takes this much more room. */
const ROUNDING_OUTPUT_FACTOR = 10;

/** The second run of each pair, or group, is made only if the first changes the output. */
const STEPS: Record<Exclude<Topic, 'rounding'>, [ProbeName, ...ProbeName[]]> = {
  clocks: ['faster', 'shifted'],
  'one thread': ['odd thread'],
  threads: ['odd thread', 'first thread', 'last thread', 'settings'],
};

export const outputOf = ({ writes }: Recording): string => writes.map(({ text }) => text).join('');

export class ProbeRuns {
  /** A run that was stopped shows less than it could, and a busy machine may be the cause. */
  hasTimedOut = false;
  private readonly runs = new Map<Probe, Promise<Recording>>();
  private readonly results = new Map<string, Promise<unknown>>();

  constructor(
    private readonly subject: Subject,
    private readonly config: RunConfig,
  ) {}

  run(name: ProbeName): Promise<Recording> {
    return this.probe(PROBES[name], this.subject.program);
  }

  /** @param file Its text is looked at in place of standard output. */
  sources(topics: readonly Topic[], file?: string): Promise<Sources> {
    return this.once(['sources', topics, file], async () => {
      const all = await this.runsFor(topics);
      const outputs = (textIn: (run: Recording) => string, runs = all): Outputs => ({
        usual: '',
        ...Object.fromEntries([...runs].map(([name, run]) => [name, textIn(run)])),
      });
      const inRegions = (separator: string): Sources =>
        new Sources(outputs((run) => (file === undefined ? regionTextOf(run, separator) : '')));
      const parts = { lines: inRegions(''), pieces: inRegions('\n') };
      return new Sources(
        outputs((run) => textOf(run, file), await this.withoutFailedLock(all)),
        parts,
      );
    });
  }

  /** The 'usual' run must have exited normally. */
  baseline(topics: readonly Topic[], source: Baseline['source']): Promise<Baseline> {
    return this.once(['baseline', topics, source], async () => {
      const usual = await this.run('usual');
      const files: Baseline['files'] = [];
      for (const [name, text] of usual.files)
        files.push([
          name,
          isBinary(text) ? text : (await this.mark([text], topics, name)).join(''),
        ]);
      const writes = usual.writes.map(({ text }) => text);
      return {
        source,
        ranks: usual.ranks,
        exitCode: usual.outcome.kind === 'exit' ? usual.outcome.code : NaN,
        writes: await this.mark(writes, topics),
        files,
        ...(this.subject.hasRegions && { origins: usual.writes.map(({ origin }) => origin) }),
      };
    });
  }

  /** Puts before each number what the topics' runs show about it. */
  private async mark(writes: string[], topics: readonly Topic[], file?: string): Promise<string[]> {
    if (topics.length === 0) return writes;
    const sources = await this.sources(topics, file);
    const lines = sources.tag(sources.usual.lines, true);
    const runs = topics.includes('rounding') ? await this.roundingRuns() : [];
    const rounded = runs.map((run) => new LineIndex(textOf(run, file)));
    const places = occurrences(lines);
    return withFacts(writes, (row, column): Facts | undefined => {
      const { template = '', numbers = [] } = lines[row] ?? {};
      const [number, { index = 0, count = 0 } = {}] = [numbers[column], places[row]];
      if (!number || number.tag) return number && { tag: number.tag };
      const samples = rounded.map((run) => run.numbersFor(template, index, count)[column]);
      return roundingFacts(number, samples);
    });
  }

  private async runsFor(topics: readonly Topic[]): Promise<Map<ProbeName, Recording>> {
    const usual = await this.run('usual');
    const runs = new Map<ProbeName, Recording>([['usual', usual]]);
    for (const topic of topics) {
      if (topic === 'rounding' || usual.outcome.kind !== 'exit') continue;
      const [first, ...rest] = STEPS[topic];
      const run = await this.run(first);
      runs.set(first, run);
      if (!isSameOutput(run, usual) || run.outcome.kind !== 'exit')
        for (const name of rest) runs.set(name, await this.run(name));
    }
    // If other settings made the program stop, the lines that it did not reach say nothing of them.
    if (!endAlike(runs.get('settings'), usual)) runs.delete('settings');
    return runs;
  }

  /** A lock that is taken may change what a region prints, but not what the program prints after it. */
  private async withoutFailedLock(runs: Map<ProbeName, Recording>): Promise<typeof runs> {
    const [usual, settings] = [await this.run('usual'), runs.get('settings')];
    if (!settings || isSameOutput(settings, usual)) return runs;
    const alone = await this.run('settings alone');
    return new Map(runs).set('settings', endAlike(alone, usual) ? alone : usual);
  }

  private async roundingRuns(): Promise<Recording[]> {
    const program = await this.subject.rounding?.();
    const runs: Recording[] = [];
    if (program) for (const probe of ROUNDING_PROBES) runs.push(await this.probe(probe, program));
    return runs;
  }

  private probe(probe: Probe, program: Program): Promise<Recording> {
    const known = this.runs.get(probe) ?? this.record(probe, program).then(inRankOrder);
    this.runs.set(probe, known);
    return known;
  }

  private async record(probe: Probe, program: Program): Promise<Recording> {
    const { config } = this;
    const { ranks = 1, variation = {} } = this.subject;
    const environment = {
      ...(!variation.isSerial && { OMP_THREAD_LIMIT: '1' }),
      ...variation.environment,
      ...environmentOf(probe),
    };
    const run = await record(
      program,
      { ...config, limits: await this.limitsFor(probe) },
      { threads: 1, ranks, cores: 1, ...variation, pinning: probe.pinning, environment },
    );
    this.hasTimedOut ||= run.outcome.kind === 'timeout';
    return run;
  }

  private async limitsFor(probe: Probe): Promise<RunConfig['limits']> {
    const { limits } = this.config;
    const times = async (factor: number): Promise<number> =>
      PROBE_TIME.seconds + factor * (await this.run('usual')).seconds;
    if (probe.roundingSeed !== undefined)
      return {
        ...limits,
        seconds: await times(PROBE_TIME.roundingFactor),
        outputBytes: ROUNDING_OUTPUT_FACTOR * limits.outputBytes,
        fileBytes: ROUNDING_OUTPUT_FACTOR * limits.fileBytes,
      };
    if (probe === PROBES.usual) return limits;
    // Other clocks add no work, so a run that only just kept the limit must not lose its timers.
    if (Object.keys(environmentOf(probe)).length === 0)
      return {
        ...limits,
        seconds: limits.seconds && Math.max(await times(PROBE_TIME.clockFactor), limits.seconds),
      };
    return {
      ...limits,
      seconds: Math.min(await times(PROBE_TIME.factor), limits.seconds ?? Infinity),
    };
  }

  private once<Result>(key: unknown[], make: () => Promise<Result>): Promise<Result> {
    const known = (this.results.get(JSON.stringify(key)) as Promise<Result> | undefined) ?? make();
    this.results.set(JSON.stringify(key), known);
    return known;
  }
}

function textOf(run: Recording, file: string | undefined): string {
  const text = file === undefined ? outputOf(run) : (run.files.get(file) ?? '');
  // A run that was stopped may have been in the middle of a line.
  return run.outcome.kind === 'exit' ? text : text.slice(0, text.lastIndexOf('\n') + 1);
}

function regionTextOf({ writes }: Recording, separator: string): string {
  const inRegions = writes.filter(({ origin }) => origin.region > 0);
  return inRegions
    .map(({ text, origin }, index) => {
      const isLast = inRegions[index + 1]?.origin.region !== origin.region;
      return text + (isLast ? '\n' : separator);
    })
    .join('');
}

function isSameOutput(left: Recording, right: Recording): boolean {
  return (
    outputOf(left) === outputOf(right) &&
    [...right.files].every(([name, text]) => left.files.get(name) === text)
  );
}

function endAlike(run: Recording | undefined, other: Recording): boolean {
  return JSON.stringify(run?.outcome) === JSON.stringify(other.outcome);
}
