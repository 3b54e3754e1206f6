import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../runtime-wasm/usage-error.js';
import { ExitCode } from '../harness/exit-codes.js';
import { portNumber } from './parsing/option-values.js';
import { say } from './shared/messages.js';
import { SITE_FILES } from '../pages/site/layout.js';
import { defineCommand } from './command.js';

export const serveCommand = defineCommand({
  name: 'serve',
  describe: 'Serve a folder from playground or build --web to a browser on this machine',
  operand: { name: 'folder', describe: 'The folder to serve' },
  options: {
    port: {
      read: portNumber,
      describe: 'The port, or 0 for any free one',
      defaultDescription: '8080, or the next free one',
    },
  },
  examples: [['$0 serve site', 'After omp-wasm build pi.c --web site']],

  async run({ folder, port }, { signal, compilerFlags, programArgs }) {
    if (!folder) throw new UsageError('name the folder, as in: omp-wasm serve site');
    const [extra] = [...compilerFlags, ...programArgs];
    if (extra !== undefined) throw new UsageError(`serve has no use for ${extra}`);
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
});
