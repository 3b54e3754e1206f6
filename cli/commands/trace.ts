import { processTerminal } from '../../runtime-wasm/node/terminal.js';
import { UsageError } from '../../runtime-wasm/usage-error.js';
import { ExitCode } from '../harness/exit-codes.js';
import { showDiagnostics } from './shared/messages.js';
import { nonEmptyText } from './parsing/option-values.js';
import { sysrootProgress } from './shared/progress.js';
import { prepareReportFile, print, writeReport } from './shared/report-files.js';
import { BUILD_OPTIONS, type BuildChoices, SOURCES } from './shared/build-options.js';
import type { Command } from './command.js';
import { RUN_OPTIONS, type RunValues, runChoicesOf } from './shared/run-options.js';

interface Options extends BuildChoices, RunValues {
  sources: string[];
  html: string | undefined;
  json: string | undefined;
}

export const traceCommand: Command<Options> = {
  name: 'trace',
  describe: 'Show what each thread did, and where time was lost',
  operand: SOURCES,
  options: {
    ...RUN_OPTIONS,
    html: {
      type: 'string',
      coerce: nonEmptyText('--html'),
      describe: 'Write a timeline to this file',
    },
    json: {
      type: 'string',
      coerce: nonEmptyText('--json'),
      describe: "Write Chrome's trace events, for Perfetto; - is standard output",
    },
    ...BUILD_OPTIONS,
  },
  examples: [['$0 trace lab.c --threads 4 --html timeline.html', '']],

  async run(options, invocation) {
    const { sources, html, json, main, encoding, toolchain } = options;
    if (sources.length === 0)
      throw new UsageError('name the source files, as in: omp-wasm trace lab.c');
    if (html && html === json) throw new UsageError('two reports cannot go to the same place');
    for (const file of [html, json]) if (file) prepareReportFile(file);
    const { trace } = await import('../analysis/trace/trace.js');
    const { formatTrace, traceEvents } = await import('../analysis/trace/format.js');
    const { tracePage } = await import('../pages/trace.js');
    const stream = html === '-' || json === '-' ? 'stderr' : 'stdout';
    const terminal = processTerminal();
    const report = await trace({
      ...{ sources, main, encoding, toolchain, flags: invocation.compilerFlags },
      ...runChoicesOf(options, invocation),
      terminal: {
        ...terminal,
        output: (piece) => terminal.output(stream === 'stderr' ? { ...piece, stream } : piece),
      },
      onProgress: sysrootProgress(),
      onDiagnostics: showDiagnostics,
    });
    if (json) await writeReport(json, traceEvents(report));
    if (html) await writeReport(html, tracePage(report));
    await print(stream, `\n${formatTrace(report)}`);
    return report.failure ? ExitCode.programAtFault : ExitCode.success;
  },
};
