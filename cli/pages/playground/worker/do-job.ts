/** Each kind of job is a call of the function that its command calls. */
import type { MemoryFileSystem } from '../../../../runtime-wasm/wasi/memory-file-system.js';
import { predict } from '../../../analysis/predict/predict.js';
import { trace } from '../../../analysis/trace/trace.js';
import { compare } from '../../../grading/combined/checked-compare.js';
import { diagnose } from '../../../grading/combined/checked-diagnose.js';
import { judgePublished } from '../../../grading/published/judge-published.js';
import { run } from '../../../harness/run.js';
import { build, type BuildOptions } from '../../../toolchain/build.js';
import { stripColours } from '../../../toolchain/source/diagnostics.js';
import type { Job, JobEvent, JobKind, Reports } from '../jobs.js';
import type { Parts } from './parts.js';
import type { PageTerminal } from './terminal.js';

export interface JobContext {
  parts: Parts;
  terminal: PageTerminal;
  signal: AbortSignal;
  send: (event: JobEvent) => void;
  /** Stages the job's files. */
  stage: () => Promise<BuildOptions>;
  /** The working folder of a `run` or a `trace`. */
  folder: () => MemoryFileSystem;
}

export async function doJob(job: Job, context: JobContext): Promise<Reports[JobKind]> {
  const { parts, terminal, signal, send } = context;
  const say = (text: string): void => send({ kind: 'progress', text });
  say('Compiling');
  if (job.kind === 'check')
    return judgePublished(await parts.lab(), job.files, { signal, onProgress: say });

  const { threads, args, environment, input } = job;
  const onDiagnostics = (text: string): void => {
    send({ kind: 'diagnostics', text: stripColours(text) });
    say('Running');
  };
  const options = { ...(await context.stage()), args, environment, input, signal, onDiagnostics };
  const live = { threads, terminal, onNotice: terminal.notice };
  switch (job.kind) {
    case 'run': {
      const { module, diagnostics } = await build(options);
      onDiagnostics(diagnostics);
      const { outcome, seconds } = await run({ ...options, ...live, module, keepsAborted: true });
      return { outcome, seconds, files: context.folder().writtenFiles() };
    }
    case 'trace':
      return trace({ ...options, ...live });
    case 'compare':
      return compare({
        ...options,
        threads: countsUpTo(threads),
        onRun: (text) => say(`Comparing: ${text}`),
      });
    case 'diagnose':
      return diagnose({
        ...options,
        threads,
        onFixing: () => say('Looking for a fix, and checking it'),
      });
    case 'predict':
      return predict(options);
  }
}

function countsUpTo(threads: number): number[] {
  const counts = [];
  for (let count = 1; count < threads; count *= 2) counts.push(count);
  return [...counts, threads];
}
