/** A submission or a reference, built with `predict`'s meter, and the counts of a test by source line. */
import type { Program } from '../../../../runtime-wasm/program.js';
import { type Builder, Builds } from '../../../analysis/predict/builds.js';
import { FOREIGN_WORK } from '../../../analysis/predict/model/profile.js';
import { keyOf, type Line, Places } from '../../../analysis/predict/places.js';
import { meteredRun } from '../../../analysis/predict/profile-run.js';
import { describeFailure } from '../../../harness/failures.js';
import type { RunConfig } from '../../../harness/recording.js';
import type { Instrumentation } from '../../../toolchain/context.js';
import { shortPlace } from '../../../toolchain/ir/directives.js';
import { path } from '../../../toolchain/host/host.js';
import { WorkCounter } from './counter.js';
import { addMarks } from './marks.js';
import { Outline } from './outline.js';
import { type Marked, markSubmittedCalls } from './submitted-calls.js';
import type { Construct, Part, PartKind, RegionWork } from './totals.js';

export interface PartWork {
  kind: PartKind;
  work: number;
  isDivided: boolean;
  location: Line | undefined;
}

export interface Counts {
  serial: PartWork;
  /** The largest comes first. */
  parts: PartWork[];
  /** By site, which is the same in each run of one `CountedProgram`. */
  regions: Map<number, RegionWork & { location: Line | undefined }>;
  /** By the place that `shortPlace` gives. */
  constructs: Map<string, Construct>;
  /** Some of the student's code ran in a team of several threads, whoever started that. */
  ranInTeam: boolean;
  hasSpun: boolean;
  notes: Set<string>;
}

export interface NotCounted {
  failure: string;
  isTimeout?: boolean;
}

export class CountedProgram {
  private readonly places: Places;

  /** @param excluded The last names of the files whose work counts only where other files call them. */
  private constructor(
    readonly program: Program,
    readonly outline: Outline,
    private readonly builds: Builds,
    private readonly excluded: ReadonlySet<string>,
    private readonly hasDriver: boolean,
  ) {
    this.places = new Places(program, (file) => builds.nameOf(file));
  }

  static async build(builder: Builder, excluded: ReadonlySet<string>): Promise<CountedProgram> {
    const outline = new Outline(excluded);
    const marked: Marked[] = [];
    const builds = new Builds(({ instrumentation: meter, sequential }) => {
      const rewrite: Instrumentation['rewrite'] = (module, texts, steps, submitted) => {
        outline.add(module);
        marked.push(markSubmittedCalls(module, excluded, submitted));
        addMarks(module);
        return meter.rewrite(module, texts, steps);
      };
      return builder({ instrumentation: { ...meter, rewrite }, sequential });
    });
    const program = await builds.parallel();
    // If only a library's template calls the student's code, all that is outside the regions counts.
    const hasDriver =
      marked.some((each) => each.hasDriver) && marked.some(({ calls }) => calls > 0);
    return new CountedProgram(program, outline, builds, excluded, hasDriver);
  }

  /** A `Use` of predict's. */
  get threadNumberUse(): number {
    return this.builds.threadNumberUse;
  }

  async count(config: RunConfig, threads: number): Promise<Counts | NotCounted> {
    const lineAt = (site: number): Line | undefined => this.places.linesAt(site)[0];
    const isProvided = (site: number): boolean => this.isProvided(lineAt(site));
    const { hasDriver } = this;
    const counter = new WorkCounter(this.places.canonical, { isProvided, hasDriver });
    const run = await meteredRun(this.program, config, threads, counter.handle);
    const failure = describeFailure(run, config)?.split('\n')[0];
    if (failure !== undefined)
      return {
        failure: `while its work was counted, ${failure}`,
        isTimeout: run.outcome.kind === 'timeout',
      };
    const { serial, parts, regions, constructs, foreignWork, hasSpun } = counter.finish();
    if (foreignWork > FOREIGN_WORK * parts.reduce((sum, { work }) => sum + work, serial.work))
      return { failure: 'it works on threads of its own (pthreads or std::thread)' };

    const isCounted = (site: number, work: number): boolean => work > 0 || !isProvided(site);
    const located = (part: Part): PartWork => {
      const { kind, work, isDivided, site } = part;
      const busiest = kind === 'serial' || kind === 'member' ? this.busiestLine(part) : undefined;
      return { kind, work, isDivided, location: busiest ?? (site > 0 ? lineAt(site) : undefined) };
    };
    return {
      serial: located(serial),
      parts: parts
        .filter(({ site, work }) => isCounted(site, work))
        .map(located)
        .sort((left, right) => right.work - left.work),
      regions: new Map(
        [...regions]
          .filter(([site, { work }]) => isCounted(site, work))
          .map(([site, region]) => [site, { ...region, location: lineAt(site) }]),
      ),
      constructs: new Map(
        [...constructs].flatMap(([site, construct]) => {
          const line = lineAt(site);
          return line ? [[shortPlace(line.file, line.line), construct] as const] : [];
        }),
      ),
      ranInTeam: [...constructs].some(
        ([site, each]) => each.wasParallel && isCounted(site, each.work),
      ),
      hasSpun,
      notes: run.notes,
    };
  }

  private isProvided(line: Line | undefined): boolean {
    return this.excluded.has(path.basename(line?.file ?? ''));
  }

  private busiestLine({ stacks }: Part): Line | undefined {
    const lines = new Map<string, { line: Line; work: number }>();
    for (const [stack, work] of stacks) {
      const line = this.places.linesOfStack(stack).find((each) => !this.isProvided(each));
      if (line) lines.set(keyOf(line), { line, work: work + (lines.get(keyOf(line))?.work ?? 0) });
    }
    return [...lines.values()].sort((left, right) => right.work - left.work)[0]?.line;
  }
}
