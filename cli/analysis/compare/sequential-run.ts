/**
 * The runs of a sequential build from which a baseline is made. Each is made when it is first
 * needed.
 */
import type { Pinning } from '../../../runtime-wasm/common/pinning.js';
import type { Program } from '../../../runtime-wasm/program.js';
import { inRankOrder } from './job-output.js';
import { type Baseline, isBinary } from './match.js';
import { record, type Recording, type RunConfig } from '../../harness/recording.js';
import { PROBES, tagNumbers, type Variants } from './tagging.js';

/**
 * Which of a baseline's numbers are tagged as allowed to differ. Each level costs two more runs.
 */
export type TagLevel = 'none' | 'timers' | 'all';

const PROBE_VARIABLES = {
  'thread number': 'OMP_WASM_STUB_THREAD',
  'team size': 'OMP_WASM_STUB_TEAM',
};
const VARIANTS: Record<TagLevel, (keyof Variants)[]> = {
  none: [],
  timers: ['faster', 'shifted'],
  all: ['faster', 'shifted', 'thread number', 'team size'],
};

export class SequentialRuns {
  private readonly runs = new Map<string, Promise<Recording>>();

  constructor(
    private readonly program: Program,
    private readonly config: RunConfig,
    private readonly ranks = 1,
  ) {}

  run(variant: Pinning | keyof typeof PROBES): Promise<Recording> {
    const known = this.runs.get(variant) ?? this.record(variant).then(inRankOrder);
    this.runs.set(variant, known);
    return known;
  }

  /** The 'usual' run must have exited normally. */
  async baseline(tagLevel: TagLevel, source: Baseline['source'] = 'sequential'): Promise<Baseline> {
    const usual = await this.run('usual');
    const others: [keyof Variants, Recording][] = [];
    for (const variant of VARIANTS[tagLevel]) others.push([variant, await this.run(variant)]);
    const variantsOf = (pick: (run: Recording) => string | undefined): Variants =>
      Object.fromEntries(others.map(([variant, run]) => [variant, pick(run)]));
    const textsOf = (run: Recording): string[] => run.writes.map(({ text }) => text);
    return {
      source,
      ranks: this.ranks,
      exitCode: usual.outcome.kind === 'exit' ? usual.outcome.code : NaN,
      writes: tagNumbers(
        textsOf(usual),
        variantsOf((run) => textsOf(run).join('')),
      ),
      files: [...usual.files].map(([name, text]) => [
        name,
        isBinary(text)
          ? text
          : tagNumbers(
              [text],
              variantsOf((run) => run.files.get(name)),
            ).join(''),
      ]),
    };
  }

  private async record(variant: Pinning | keyof typeof PROBES): Promise<Recording> {
    const { program, config, ranks } = this;
    if (variant !== 'thread number' && variant !== 'team size')
      return record(program, config, { threads: 1, ranks, pinning: variant });
    // A program that is told of threads which do not exist may wait for them for ever.
    const seconds = Math.min(
      1 + 10 * (await this.run('usual')).seconds,
      config.limits.seconds ?? Infinity,
    );
    const environment = { [PROBE_VARIABLES[variant]]: String(PROBES[variant]) };
    return record(
      program,
      { ...config, limits: { ...config.limits, seconds } },
      { threads: 1, ranks, environment },
    );
  }
}
