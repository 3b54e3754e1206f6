/** Hands jobs to child processes. */
import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import envPaths from 'env-paths';

/** A process is then replaced, so that memory which finished runs leave behind cannot pile up. */
const JOBS_PER_PROCESS = 40;

/** `onResult(job, result)` may add to `jobs`, or empty it. */
export async function runJobs(jobs, processes, onResult) {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'omp-wasm-differential-')));
  process.once('exit', () => fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130));
  const serve = async () => {
    while (jobs.length > 0) await serveWithOneProcess(jobs, scratch, onResult);
  };
  const stopOthers = (error) => {
    jobs.length = 0;
    throw error;
  };
  const outcomes = await Promise.allSettled(
    Array.from({ length: processes }, () => serve().catch(stopOthers)),
  );
  const failed = outcomes.find(({ status }) => status === 'rejected');
  if (failed) throw failed.reason;
}

async function serveWithOneProcess(jobs, scratch, onResult) {
  const cwd = fs.mkdtempSync(path.join(scratch, 'process-'));
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(G?OMP_(?!WASM)|NODE_EXTRA_CA)/.test(name),
  );
  const env = { ...Object.fromEntries(inherited), OMP_WASM_CACHE: makeCache(cwd) };
  const child = fork(path.join(import.meta.dirname, 'worker.js'), { cwd, env });
  const ended = once(child, 'exit');
  const died = ended.then(([code, signal]) => [
    { error: `its process ended with ${signal ?? code}` },
  ]);
  try {
    for (let done = 0; done < JOBS_PER_PROCESS && jobs.length > 0; done++) {
      const job = jobs.shift();
      child.send(job);
      const [result] = await Promise.race([once(child, 'message'), died]);
      if (result.error)
        throw new Error(`${job.type} seed ${job.seeds.join(', ')}: ${result.error}`);
      onResult(job, result);
    }
  } finally {
    child.kill();
    await ended;
    fs.rmSync(cwd, { recursive: true, force: true });
  }
}

/** A cache that shares the user's sysroot, so that thousands of modules stay out of the user's cache. */
function makeCache(folder) {
  const shared = path.resolve(
    process.env.OMP_WASM_CACHE || envPaths('omp-wasm', { suffix: '' }).cache,
    'sysroot',
  );
  const cache = path.join(folder, 'cache');
  for (const each of [shared, cache]) fs.mkdirSync(each, { recursive: true });
  fs.symlinkSync(shared, path.join(cache, 'sysroot'), 'junction');
  return cache;
}
