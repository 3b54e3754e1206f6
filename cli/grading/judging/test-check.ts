/** Runs one test of a spec, with each of its thread counts. */
import { engine } from '../../../runtime-wasm/engine.js';
import { MEMORY_LIMIT_NOTE } from '../../../runtime-wasm/abi.js';
import type { Difference } from '../../analysis/compare/difference.js';
import { describeFailure } from '../../harness/failures.js';
import { record, type Recording, type RunConfig, type Variation } from '../../harness/recording.js';
import { formatBytes } from '../../support/quantities.js';
import { ADVICE, knownDifferenceAdvice, RACE_ADVICE } from './advice.js';
import { checkerJudge } from './checker-judge.js';
import type { Ruling } from './checker.js';
import { type Expectation, hasExpectedOutput } from './expectations.js';
import {
  coresOf,
  expectedOutputJudge,
  type OutputJudge,
  sequentialJudge,
} from './output-judges.js';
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

type Failure = Pick<
  Check,
  'message' | 'difference' | 'location' | 'advice' | 'judgeMessage' | 'review'
> & {
  verdict: Exclude<Verdict, 'pass'>;
};

const VERDICTS: Partial<Record<Recording['outcome']['kind'], Failure['verdict']>> = {
  timeout: 'timeout',
  deadlock: 'deadlock',
  'output-limit': 'output-limit',
  'static-data-limit': 'memory-limit',
};

const TIMED_OUT =
  'A run that might have explained the difference ran out of time. If the machine was busy, check it again with --fresh.';

export async function checkTest(
  { test, expectation, config, onRun }: TestRun,
  spec: Spec,
  builder: SubmissionBuilder,
): Promise<Check> {
  const { program, knownDifferences } = await builder.get('checked');
  const task = { test, config, spec, builder };
  const sequential = expectation || spec.checker ? undefined : await sequentialJudge(task);
  const variations = [];
  for (const [index, ranks] of spec.ranks.entries()) {
    const judge = spec.checker
      ? checkerJudge(task, expectation?.baselines[index])
      : (sequential ?? (expectation && (await expectedOutputJudge(task, expectation, index))));
    variations.push(
      ...spec.threads.map((threads) => ({ ranks, threads, judge: judge as OutputJudge })),
    );
  }

  const check = { name: test.name, maxScore: test.points };
  const machine = machineFor(spec, test);
  let doubts: string[] = [];
  let ruling: Ruling | undefined;
  for (const { ranks, threads, judge } of variations) {
    const run = await record(program, config, { threads, ranks, ...machine });
    onRun(run);
    const ending = failureOf(run, config) ?? (await sequentialFailure(judge, config));
    const result = ending ? undefined : await judge.judge(run, threads);
    ruling = result?.ruling;
    const failure =
      ending ?? rejection(ruling, run, config) ?? wrongOutput(result?.difference, run, config);
    // The doubts of other thread counts would be about the same lines.
    if (doubts.length === 0) doubts = result?.doubts ?? [];
    if (!failure) continue;
    // The check `parallel` needs a run with several threads, even if the test fails with one.
    const most = Math.max(...spec.threads);
    if (threads === 1 && most > 1 && failure.verdict !== 'timeout')
      onRun(await record(program, config, { threads: most, ...machine }));
    const isRace = failure.verdict === 'wrong-output' && threads > (spec.threads[0] ?? 1);
    const caveats = failure.difference && hasExpectedOutput(test) ? knownDifferences : [];
    const advice = [
      failure.advice ?? ADVICE[failure.verdict],
      ...caveats.map(knownDifferenceAdvice),
    ];
    const nearMisses = judge.sequential ? [] : (result?.doubts ?? []);
    const unproven = result?.difference && judge.hasTimedOut ? [TIMED_OUT] : [];
    const review = [
      ...unproven,
      ...nearMisses,
      ...(isRace ? [] : caveats.map(knownDifferenceAdvice)),
    ];
    return {
      ...check,
      ...reviewOf(review),
      score: 0,
      threads,
      ranks: ranks > 1 ? ranks : undefined,
      ...failure,
      advice: isRace ? RACE_ADVICE : advice.join('\n'),
    };
  }
  return { ...check, ...ruling, verdict: 'pass', score: test.points, ...reviewOf(doubts) };
}

/** Threads that are told of more cores than there are would spin while they wait. */
function machineFor(spec: Spec, { env }: LabTest): Pick<Variation, 'cores' | 'environment'> {
  const cores = coresOf(spec);
  const isPassive = cores > engine.processors() && !env.OMP_WAIT_POLICY;
  return { cores, environment: isPassive ? { OMP_WAIT_POLICY: 'passive' } : {} };
}

const MAX_REVIEW_REASONS = 3;

function reviewOf(reasons: string[]): Pick<Check, 'review'> {
  return reasons.length > 0 ? { review: reasons.slice(0, MAX_REVIEW_REASONS) } : {};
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

async function sequentialFailure(
  { sequential }: OutputJudge,
  config: RunConfig,
): Promise<Failure | undefined> {
  const failure = sequential && failureOf(await sequential.run('usual'), config);
  const how = `with its pragmas ignored${(config.ranks ?? 1) > 1 ? ' and on one rank' : ''}`;
  return failure && { ...failure, message: `${how}, ${failure.message ?? ''}` };
}

function rejection(
  ruling: Ruling | undefined,
  run: Recording,
  config: RunConfig,
): Failure | undefined {
  if (!ruling || ruling.verdict === 'pass') return undefined;
  return limitHit(run, config) ?? { ...ruling, verdict: ruling.verdict };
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
