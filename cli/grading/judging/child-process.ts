/** Judges a submission in a child process, so that a crash or a hang fails only that submission. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../../runtime-wasm/node/package-root.js';
import { cacheFolder } from '../../toolchain/cache/cache.js';
import { failedSubmission } from './judge.js';
import type { JudgeMessage, JudgeReply } from './judge-process.js';
import type { Check } from '../result.js';
import type { Spec } from '../spec/spec.js';
import { teacherLimits } from './teacher-programs.js';
import { COUNTING_TIME_FACTOR } from './work/measure.js';

/** A test's runs besides one for each thread count: those that look for the cause of a difference. */
const EXTRA_RUNS = 24;
const GRACE_MILLISECONDS = 1000;
const BUILDS = 5;
/** Counting a submission's work: with its team and on one thread, and then one more run of the test. */
const COUNTING_RUNS = 2 + 1 + EXTRA_RUNS;
/** What `scaling` adds: a parallel and a sequential build, their three runs, and one more of a test. */
const SCALING = { builds: 2, runs: 3 + 1 + EXTRA_RUNS };
const SECONDS_TO_START_A_RUN = 5;

export async function judgeInChildProcess(
  request: Omit<JudgeMessage, 'folder'>,
  signal: AbortSignal | undefined,
): Promise<Check[]> {
  signal?.throwIfAborted();
  const { spec } = request;
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(cacheFolder('scratch'), 'submission-')));
  const child = fork(path.join(packageRoot, 'dist', 'judge.cjs'), {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    execArgv: [],
    serialization: 'advanced',
  });
  const seen: { reply?: JudgeReply; isOverdue?: boolean } = {};
  // SIGTERM comes first, so that the process can stop the compiler that it started.
  const kill = (): void => {
    child.kill('SIGTERM');
    setTimeout(() => child.kill('SIGKILL'), GRACE_MILLISECONDS).unref();
  };
  const timer = setTimeout(
    () => {
      seen.isOverdue = true;
      kill();
    },
    Math.min(1000 * secondsAllowed(spec), 2 ** 31 - 1),
  );
  signal?.addEventListener('abort', kill);
  try {
    child.once('message', (reply: JudgeReply) => (seen.reply = reply));
    child.send({ ...request, folder: scratch }, () => {});
    await once(child, 'close');
    signal?.throwIfAborted();
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', kill);
    fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
  if (seen.reply && 'checks' in seen.reply) return seen.reply.checks;
  if (seen.isOverdue)
    return failedSubmission(
      spec,
      'timeout',
      'checking it took longer than all its limits together',
    );
  return failedSubmission(
    spec,
    'internal-error',
    seen.reply?.error ??
      `the process that checked it ended with ${child.signalCode ?? `code ${child.exitCode ?? 0}`}`,
  );
}

function secondsAllowed(spec: Spec): number {
  const { limits, tests, threads, ranks, diagnose, scaling } = spec;
  // A slow checker must not make a submission late. Counting and `scaling` each repeat a test.
  const checkerRuns = spec.checker ? (tests.length * threads.length + 2) * ranks.length : 0;
  const runs = tests.length * (threads.length * ranks.length + EXTRA_RUNS);
  // To compare the values that race, a test may need a second run, with a build of its own.
  const diagnosis = diagnose
    ? diagnose.tests.length * (limits.buildTime + 2 * (diagnose.time + SECONDS_TO_START_A_RUN))
    : 0;
  const prediction = scaling
    ? SCALING.builds * limits.buildTime + SCALING.runs * (scaling.time + SECONDS_TO_START_A_RUN)
    : 0;
  return (
    BUILDS * limits.buildTime +
    checkerRuns * ((teacherLimits(spec).seconds ?? 0) + SECONDS_TO_START_A_RUN) +
    diagnosis +
    prediction +
    COUNTING_RUNS * (COUNTING_TIME_FACTOR * limits.time + SECONDS_TO_START_A_RUN) +
    runs * (limits.time + SECONDS_TO_START_A_RUN)
  );
}
