/** Each kind of job is a call of the function that its command calls. */
import { browserEngine } from '../../../../runtime-wasm/browser/browser-engine.js';
import { FILE_QUOTA_BYTES } from '../../../../runtime-wasm/browser/protocol.js';
import type { SpareWorkers } from '../../../../runtime-wasm/browser/spare-workers.js';
import { installEngine } from '../../../../runtime-wasm/engine.js';
import { MemoryFileSystem } from '../../../../runtime-wasm/wasi/memory-file-system.js';
import { threadCountsUpTo } from '../../../analysis/compare/compare.js';
import { predict } from '../../../analysis/predict/predict.js';
import { trace } from '../../../analysis/trace/trace.js';
import { compare } from '../../../grading/combined/checked-compare.js';
import { diagnose } from '../../../grading/combined/checked-diagnose.js';
import { judgePublished } from '../../../grading/published/judge-published.js';
import { entriesOf } from '../../../harness/host-folder.js';
import { run } from '../../../harness/run.js';
import { build } from '../../../toolchain/build.js';
import { stripColours } from '../../../toolchain/source/diagnostics.js';
import type { Job, JobEvent, JobKind, Reports } from '../jobs.js';
import type { Parts } from './parts.js';
import { stageProject } from './project.js';
import type { PageTerminal } from './terminal.js';

export interface JobContext {
  parts: Parts;
  spares: SpareWorkers;
  terminal: PageTerminal;
  signal: AbortSignal;
  send: (event: JobEvent) => void;
}

export async function doJob(job: Job, context: JobContext): Promise<Reports[JobKind]> {
  const { parts, spares, terminal, signal, send } = context;
  const say = (text: string): void => send({ kind: 'progress', text });
  say('Compiling');
  const staged = stageProject(job, job.isForLab ? await parts.lab() : undefined);
  const folder = new MemoryFileSystem(entriesOf(staged.cwd), FILE_QUOTA_BYTES);
  installEngine(browserEngine(spares, () => folder));
  if (job.kind === 'check')
    return judgePublished(await parts.lab(), job.files, { signal, onProgress: say });

  const { threads, args, environment, input } = job;
  const onDiagnostics = (text: string): void => {
    send({ kind: 'diagnostics', text: stripColours(text) });
    say('Running');
  };
  const options = { ...staged, args, environment, input, signal, onDiagnostics };
  const live = { threads, terminal, onNotice: terminal.notice };
  switch (job.kind) {
    case 'run': {
      const { module, diagnostics } = await build(options);
      onDiagnostics(diagnostics);
      const { outcome, seconds } = await run({ ...options, ...live, module, keepsAborted: true });
      return { outcome, seconds, files: folder.writtenFiles() };
    }
    case 'trace':
      return trace({ ...options, ...live });
    case 'compare':
      return compare({
        ...options,
        threads: threadCountsUpTo(threads),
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
