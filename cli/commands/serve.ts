import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../runtime-wasm/usage-error.js';
import { ExitCode } from '../harness/exit-codes.js';
import { say } from './shared/messages.js';
import { SITE_FILES } from '../pages/site/layout.js';
import type { Command } from './command.js';

const MAX_PORT = 65535;

export const serveCommand: Command<{ folder: string | undefined; port: number | undefined }> = {
  name: 'serve',
  describe: "Serve a folder from build --web to this machine's browser",
  operand: { name: 'folder', describe: 'The folder to serve' },
  options: {
    port: {
      type: 'string',
      coerce: readPort,
      describe: 'The port, or 0 for any free one',
      defaultDescription: '8080, or the next free one',
    },
  },
  examples: [['$0 serve site', 'After omp-wasm build pi.c --web site']],

  async run({ folder, port }, { signal, compilerFlags, programArgs }) {
    if (!folder) throw new UsageError('name the folder, as in: omp-wasm serve site');
    const [stray] = [...compilerFlags, ...programArgs];
    if (stray !== undefined) throw new UsageError(`serve has no use for ${stray}`);
    const { serve } = await import('../pages/site/server.js');
    const serving = await serve(folder, port);
    if (!fs.existsSync(path.join(folder, SITE_FILES.page)))
      say(`warning: ${folder} has no ${SITE_FILES.page}; omp-wasm build --web writes one`);
    say(`serving ${folder} until Ctrl-C`);
    process.stdout.write(`${serving.url}\n`);
    if (!signal.aborted) await once(signal, 'abort');
    serving.close();
    return ExitCode.success;
  },
};

function readPort(given: string | string[]): number {
  const text = [given].flat().at(-1) ?? '';
  if (/^\d+$/.test(text) && Number(text) <= MAX_PORT) return Number(text);
  throw new UsageError(
    `--port needs a whole number from 0 to ${MAX_PORT}, not ${JSON.stringify(text)}`,
  );
}
