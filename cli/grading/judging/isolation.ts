/** Has a submission judged in a process of its own, and survives whatever becomes of that. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { packageRoot } from '../../../runtime-wasm/node/package-root.js';
import { cacheFolder } from '../../toolchain/cache/cache.js';
import { type Assignment, wholeFailure } from './judge.js';
import type { Answer } from './judge-process.js';
import type { Check } from '../result.js';
import type { Spec } from '../spec/spec.js';

/** Beside one for each thread count: the sequential run, its four variants, and one on one thread. */
const EXTRA_RUNS = 6;
const GRACE_MILLISECONDS = 1000;
const BUILDS = 4;
const SECONDS_TO_START_A_RUN = 5;

export async function judgeApart(
  assignment: Omit<Assignment, 'folder'>,
  signal: AbortSignal | undefined,
): Promise<Check[]> {
  signal?.throwIfAborted();
  const { spec } = assignment;
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(cacheFolder('scratch'), 'submission-')));
  const child = fork(path.join(packageRoot, 'dist', 'judge.cjs'), {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    execArgv: [],
    serialization: 'advanced',
  });
  const seen: { answer?: Answer; isOverdue?: boolean } = {};
  // Asked first, the process takes its compiler with it.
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
    child.once('message', (answer: Answer) => (seen.answer = answer));
    child.send({ ...assignment, folder: scratch }, () => {});
    await once(child, 'close');
    signal?.throwIfAborted();
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', kill);
    fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
  if (seen.answer && 'checks' in seen.answer) return seen.answer.checks;
  if (seen.isOverdue)
    return wholeFailure(spec, 'timeout', 'checking it took longer than all its limits together');
  return wholeFailure(
    spec,
    'internal-error',
    seen.answer?.error ??
      `the process that checked it ended with ${child.signalCode ?? `code ${child.exitCode ?? 0}`}`,
  );
}

function secondsAllowed({ limits, tests, threads, ranks, diagnose }: Spec): number {
  const runs = tests.length * (threads.length * ranks.length + EXTRA_RUNS);
  const watching = diagnose ? diagnose.tests.length * (diagnose.time + SECONDS_TO_START_A_RUN) : 0;
  return BUILDS * limits.buildTime + watching + runs * (limits.time + SECONDS_TO_START_A_RUN);
}
