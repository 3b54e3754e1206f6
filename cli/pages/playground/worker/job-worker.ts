/** The entry point of the worker that builds and runs for the playground's page. */
import { SpareWorkers } from '../../../../runtime-wasm/browser/spare-workers.js';
import { UsageError } from '../../../../runtime-wasm/usage-error.js';
import { stripColours } from '../../../toolchain/source/diagnostics.js';
import { BuildError } from '../../../toolchain/build-error.js';
import { installHost } from '../../../toolchain/host/host.js';
import { languageOf } from '../../../toolchain/source/file-kinds.js';
import type { FromWorker, JobEnd, ToWorker } from '../jobs.js';
import type { SiteData, TextFile } from '../site-data.js';
import { browserHost } from './browser-host.js';
import { doJob } from './do-job.js';
import { Downloads } from './downloads.js';
import { Parts } from './parts.js';
import { PageTerminal } from './terminal.js';

declare const self: DedicatedWorkerGlobalScope;

const send = (message: FromWorker): void => self.postMessage(message);

self.onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if (data.kind === 'set-up') serve(data.site, data.compiler, new SpareWorkers(data.workers));
};

function serve(
  site: SiteData,
  compiler: WebAssembly.Module | undefined,
  spares: SpareWorkers,
): void {
  const parts = new Parts(site, new Downloads(site.packs, showDownload), compiler);
  installHost(browserHost(parts, site.packs.c?.file ?? ''));
  const load = async (files: TextFile[]): Promise<void> => {
    const all = [...files, ...(site.lab?.provided ?? [])];
    await parts.loadAll(all.some(({ name }) => languageOf(name) === 'c++'));
    send({ kind: 'compiler', compiler: await parts.compiler() });
  };
  // A job tries again, and says what is wrong.
  load(site.starter).catch(() => {});

  self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
    if (data.kind !== 'job') return;
    const { job } = data;
    const [stopper, terminal] = [new AbortController(), new PageTerminal(job.input, send)];
    const { signal } = stopper;
    const listen = ({ data: next }: MessageEvent<ToWorker>): void => {
      if (next.kind === 'stop') stopper.abort();
      if (next.kind === 'input') terminal.answer(next.text);
    };
    self.addEventListener('message', listen);
    const end = await load(job.files)
      .then(() => doJob(job, { parts, spares, terminal, signal, send }))
      .then((report): JobEnd => ({ kind: 'done', report }))
      .catch((error: unknown) => endOf(error, signal));
    self.removeEventListener('message', listen);
    terminal.finish();
    send(end);
    parts.keepForLaterVisits();
  };
}

function endOf(error: unknown, signal: AbortSignal): JobEnd {
  if (signal.aborted) return { kind: 'stopped' };
  if (error instanceof BuildError)
    return { kind: 'build-error', diagnostics: stripColours(error.diagnostics) };
  const { message } = error as Error;
  return error instanceof UsageError
    ? { kind: 'build-error', diagnostics: `omp-wasm: ${message}\n` }
    : { kind: 'failed', message };
}

let shownMegabytes = -1;

function showDownload(done: number, total: number): void {
  const [megabytes, all] = [Math.floor(done / 1e6), Math.ceil(total / 1e6)];
  if (megabytes === shownMegabytes) return;
  shownMegabytes = megabytes;
  const text = `Downloading the compiler, once: ${megabytes} of ${all} MB`;
  send({ kind: 'progress', text, fraction: Math.min(done / total, 1) });
}
