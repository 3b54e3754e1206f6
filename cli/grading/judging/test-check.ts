/** Runs one test of a spec, with each of its thread counts. */
import { MEMORY_LIMIT_NOTE } from '../../../runtime-wasm/abi.js';
import { aboutBuild } from '../../analysis/compare/about-build.js';
import { describeFailure } from '../../harness/failures.js';
import { formatBytes } from '../../support/quantities.js';
import type { Difference, Rules } from '../../analysis/compare/matcher.js';
import { DEFAULT_TOLERANCE } from '../../analysis/compare/numbers.js';
import { SequentialChecker } from '../../analysis/compare/sequential-checker.js';
import { record, type Recording, type RunConfig } from '../../harness/recording.js';
import { OutputChecker } from '../../analysis/compare/output-checker.js';
import { ADVICE, knownDifferenceAdvice, RACE_ADVICE } from './advice.js';
import { type Expectation, hasExpectedOutput, withExpectedParts } from './expectations.js';
import type { Check, Verdict } from '../result.js';
import type { LabTest, Spec } from '../spec/spec.js';
import type { SubmissionBuilder } from './submission-builder.js';

export interface TestRun {
  test: LabTest;
  expectation: Expectation;
  config: RunConfig;
  /** Called after each parallel run. */
  onRun: (run: Recording) => void;
}

type Failure = Pick<Check, 'message' | 'difference' | 'location' | 'advice'> & {
  verdict: Exclude<Verdict, 'pass'>;
};

const VERDICTS: Partial<Record<Recording['outcome']['kind'], Failure['verdict']>> = {
  timeout: 'timeout',
  deadlock: 'deadlock',
  'output-limit': 'output-limit',
  'static-data-limit': 'memory-limit',
};

export async function checkTest(
  { test, expectation, config, onRun }: TestRun,
  spec: Spec,
  builder: SubmissionBuilder,
): Promise<Check> {
  const { program, sumsFloats, knownDifferences } = await builder.get('checked');
  const rules: Rules = {
    tolerance: spec.tolerance ?? DEFAULT_TOLERANCE[sumsFloats ? 'float' : 'double'],
    ignore: spec.ignore.map((source) => new RegExp(source)),
    exact: spec.exact,
  };
  const sequential = expectation
    ? undefined
    : await sequentialChecker(test, config, rules, builder);

  const check = { name: test.name, maxScore: test.points };
  const variations = spec.ranks.flatMap((ranks, index) => {
    const baselines = (expectation ?? [])
      .slice(index, index + 1)
      .map((baseline) => () => Promise.resolve(baseline));
    const checker = sequential ?? new OutputChecker(program, config, rules, baselines);
    return spec.threads.map((threads) => ({ ranks, threads, checker }));
  });
  for (const { ranks, threads, checker } of variations) {
    const run = await record(program, config, { threads, ranks });
    onRun(run);
    const failure =
      failureOf(run, config) ??
      (await sequentialFailure(checker, config)) ??
      wrongOutput((await checker.judge(run, threads)).difference, run, config);
    if (!failure) continue;
    // The check `parallel` needs a run with several threads, even if the test fails with one.
    const most = Math.max(...spec.threads);
    if (threads === 1 && most > 1 && failure.verdict !== 'timeout')
      onRun(await record(program, config, { threads: most }));
    const isRace = failure.verdict === 'wrong-output' && threads > (spec.threads[0] ?? 1);
    const caveats = failure.difference && hasExpectedOutput(test) ? knownDifferences : [];
    const advice = [
      failure.advice ?? ADVICE[failure.verdict],
      ...caveats.map(knownDifferenceAdvice),
    ];
    return {
      ...check,
      score: 0,
      threads,
      ranks: ranks > 1 ? ranks : undefined,
      ...failure,
      advice: isRace ? RACE_ADVICE : advice.join('\n'),
    };
  }
  return { ...check, verdict: 'pass', score: test.points };
}

function failureOf(run: Recording, config: RunConfig): Failure | undefined {
  const message = describeFailure(run, config);
  if (message === undefined) return undefined;
  const { outcome } = run;
  const waits = outcome.kind === 'deadlock' ? outcome.deadlock.waits : [];
  const frames = outcome.kind === 'crash' ? outcome.crash.frames : waits.map(({ place }) => place);
  const frame = frames.find((each) => each?.line);
  const location = frame?.file && frame.line ? { file: frame.file, line: frame.line } : undefined;
  return (
    limitHit(run, config) ?? {
      verdict: VERDICTS[run.outcome.kind] ?? 'crash',
      message,
      location,
    }
  );
}

async function sequentialChecker(
  test: LabTest,
  config: RunConfig,
  rules: Rules,
  builder: SubmissionBuilder,
): Promise<SequentialChecker> {
  const [parallel, sequential] = [await builder.get('checked'), await builder.get('sequential')];
  return new SequentialChecker(
    { parallel: parallel.program, sequential: sequential.program },
    config,
    {
      ...rules,
      minTagLevel: 'none',
      isAboutBuild: aboutBuild(parallel.module, sequential.module),
      // A program that fails in both builds has not passed.
      adjustBaseline: (baseline) => withExpectedParts({ ...baseline, exitCode: 0 }, test),
    },
  );
}

async function sequentialFailure(
  checker: OutputChecker | SequentialChecker,
  config: RunConfig,
): Promise<Failure | undefined> {
  if (checker instanceof OutputChecker) return undefined;
  const failure = failureOf(await checker.sequential.run('usual'), config);
  const how = `with its pragmas ignored${(config.ranks ?? 1) > 1 ? ' and on one rank' : ''}`;
  return failure && { ...failure, message: `${how}, ${failure.message ?? ''}` };
}

function wrongOutput(
  difference: Difference | undefined,
  run: Recording,
  config: RunConfig,
): Failure | undefined {
  if (!difference) return run.hitFileLimit ? limitHit(run, config) : undefined;
  return (
    limitHit(run, config) ?? {
      verdict: 'wrong-output',
      message: `the result differs ${difference.where}`,
      difference,
    }
  );
}

/** At these limits a call fails and the program goes on, so they explain any later failure. */
function limitHit({ notes, hitFileLimit }: Recording, { limits }: RunConfig): Failure | undefined {
  if (notes.has(MEMORY_LIMIT_NOTE))
    return {
      verdict: 'memory-limit',
      message: `it asked for more than ${formatBytes(limits.memoryBytes ?? 0)} of memory`,
    };
  return hitFileLimit
    ? {
        verdict: 'output-limit',
        message: `it wrote more than ${formatBytes(limits.fileBytes)} to files`,
      }
    : undefined;
}
