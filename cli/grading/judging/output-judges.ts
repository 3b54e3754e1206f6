/** Judges the output of a submission's runs in one test, and says where a person should look. */
import type { Baseline } from '../../analysis/compare/baseline.js';
import { EvidenceBuilds } from '../../analysis/compare/builds.js';
import { ProbeRuns } from '../../analysis/compare/evidence/probe-runs.js';
import { aboutBuild } from '../../analysis/compare/excuses/about-build.js';
import type { Match } from '../../analysis/compare/match.js';
import type { Rules } from '../../analysis/compare/matcher.js';
import { DEFAULT_TOLERANCE } from '../../analysis/compare/numbers.js';
import {
  type CheckerParts,
  OutputChecker,
  type Stage,
} from '../../analysis/compare/output-checker.js';
import {
  SAME_PROGRAM_STAGES,
  SequentialChecker,
} from '../../analysis/compare/sequential-checker.js';
import type { Literals, ValueRules } from '../../analysis/compare/values/labels.js';
import type { Recording, RunConfig } from '../../harness/recording.js';
import { BadSubmission } from '../intake/submission.js';
import type { LabTest, Spec } from '../spec/spec.js';
import type { Ruling } from './checker.js';
import { type Expectation, withExpectedParts } from './expectations.js';
import { withRoundingErrors } from './reference-rounding.js';
import type { SubmissionBuilder } from './submission-builder.js';
import { inputsOf, literalsOf } from './value-rules.js';

export interface OutputJudge {
  /** The doubts are reasons for review, whether or not there is a difference. */
  judge(run: Recording, threads: number): Promise<Match & { ruling?: Ruling }>;
  /** Whether a run for evidence was stopped, so that a harmless difference may be unexplained. */
  readonly hasTimedOut?: boolean;
  /** Only if the submission is compared with its own sequential build. */
  sequential?: ProbeRuns;
}

export interface Task {
  test: LabTest;
  config: RunConfig;
  spec: Spec;
  builder: SubmissionBuilder;
}

/** What one submission's tests share. */
interface Shared {
  evidence: EvidenceBuilds;
  literals: Promise<Literals>;
  sources: NonNullable<CheckerParts['earlierSources']>;
}

/** A submission's own probes only ever explain what it prints beyond the expected. */
const STAGES: Stage[] = [
  { expected: [], own: [] },
  { expected: ['clocks'], own: ['clocks'] },
  { expected: ['clocks'], own: ['clocks', 'one thread'] },
  { expected: ['clocks'], own: ['clocks', 'threads'] },
];

const ONLY_WORDING = 'The values are right; only the wording differs.';
const AMONG_OTHERS = 'The expected values are there, among others that may be wrong results.';

const sharedByBuilder = new WeakMap<SubmissionBuilder, Shared>();

function sharedBy(builder: SubmissionBuilder): Shared {
  const shared = sharedByBuilder.get(builder) ?? {
    evidence: new EvidenceBuilds(async (how) => {
      try {
        return (await builder.build(how)).module;
      } catch (error) {
        if (error instanceof BadSubmission) return undefined;
        throw error;
      }
    }),
    literals: literalsOf(builder.contents),
    sources: {},
  };
  sharedByBuilder.set(builder, shared);
  return shared;
}

/** What a submission is told of the number of cores. The machine's would change its verdict. */
export const coresOf = ({ threads }: Spec): number => Math.max(...threads);

export function rulesOf(spec: Spec): Rules {
  const { tolerance = DEFAULT_TOLERANCE, ignore, exact } = spec;
  const patterns = ignore.map((source) => new RegExp(source));
  return { tolerance, ignore: patterns, exact, cores: coresOf(spec) };
}

export async function sequentialJudge({ test, config, spec, builder }: Task): Promise<OutputJudge> {
  const [parallel, sequential] = [await builder.get('checked'), await builder.get('sequential')];
  const { evidence } = sharedBy(builder);
  return new SequentialChecker(
    { parallel: parallel.program, sequential: sequential.program, evidence },
    config,
    {
      ...rulesOf(spec),
      namesTimers: false,
      isAboutBuild: aboutBuild(parallel.module, sequential.module),
      // A program that fails in both builds has not passed.
      adjustBaseline: (baseline) => withExpectedParts({ ...baseline, exitCode: 0 }, test),
    },
  );
}

/** @param index That of the number of ranks, in the spec's list. */
export async function expectedOutputJudge(
  { test, config, spec, builder }: Task,
  { baselines, rounded: measured, expected, words }: NonNullable<Expectation>,
  index: number,
): Promise<OutputJudge> {
  const { program, sumsFloats } = await builder.get('checked');
  const [shared, baseline] = [sharedBy(builder), baselines[index] as Baseline];
  const ranks = spec.ranks[index] ?? 1;
  const actual = await shared.literals;
  let rulesForValues: ValueRules | undefined;
  // Reading the numbers of a large input is slow, and a right text needs none of them.
  const values = (): ValueRules =>
    (rulesForValues ??= { inputs: inputsOf(test, spec, ranks), expected, actual, words });
  const text = rulesOf(spec);
  const own = new ProbeRuns(
    {
      program,
      ranks,
      hasRegions: true,
      rounding: () => shared.evidence.rounding(false),
    },
    // One thread does the work of all.
    { ...config, limits: { ...config.limits, seconds: spec.limits.time * coresOf(spec) } },
  );
  let rounded = measured?.[index];
  const checker = new OutputChecker({
    program,
    own,
    baseline: async (topics) =>
      topics.includes('rounding') && baseline.source === 'reference'
        ? (rounded ??= await withRoundingErrors(spec, test, ranks, config.signal))
        : baseline,
    stages: STAGES,
    earlierSources: shared.sources,
  });
  const itself = new OutputChecker({
    program,
    own,
    baseline: (topics) => own.baseline(topics, 'sequential'),
    stages: SAME_PROGRAM_STAGES,
  });

  /** What regions and ranks print has no fixed order, so one thread's values may stand for those of many. */
  const byValues = async (run: Recording, threads: number, rules: Rules): Promise<Match> => {
    const direct = await checker.judge(run, threads, { ...rules, values: values() });
    const isInOrder = run.writes.every(({ origin, rank }) => origin.region === 0 && !rank);
    if (!direct.difference || isInOrder) return direct;
    const asText = await checker.judge(run, threads, rules);
    if (!asText.difference) return asText;
    const single = await checker.judge(await own.run('usual'), 1, { ...rules, values: values() });
    const same = single.difference ? direct : await itself.judge(run, threads, text);
    return same.difference ? direct : { ...single, doubts: [...single.doubts, ...same.doubts] };
  };
  const asSpecified = (run: Recording, threads: number, rules: Rules): Promise<Match> =>
    spec.match === 'values' ? byValues(run, threads, rules) : checker.judge(run, threads, rules);

  const reviewOf = async (run: Recording, threads: number): Promise<string[]> => {
    const lenient = { ...text, exact: false, nearMisses: { sumsFloats } };
    const near = await asSpecified(run, threads, lenient);
    if (!near.difference) return near.doubts.length > 0 ? near.doubts : [ONLY_WORDING];
    const reworded = spec.match === 'values' ? near : await byValues(run, threads, lenient);
    if (!reworded.difference) return reworded.doubts.length > 0 ? reworded.doubts : [ONLY_WORDING];
    const among = { ...text, exact: false, values: { ...values(), allowsExtras: true } };
    return (await checker.judge(run, threads, among)).difference ? [] : [AMONG_OTHERS];
  };

  return {
    get hasTimedOut() {
      return own.hasTimedOut;
    },
    async judge(run, threads) {
      const result = await asSpecified(run, threads, text);
      return result.difference ? { ...result, doubts: await reviewOf(run, threads) } : result;
    },
  };
}
