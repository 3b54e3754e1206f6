import { UsageError } from '../../runtime-wasm/usage-error.js';
import { ExitCode } from '../harness/exit-codes.js';
import { showDiagnostics } from './shared/messages.js';
import { nonEmptyText } from './parsing/option-values.js';
import { prepareReportFiles, print, writeReport } from './shared/report-files.js';
import {
  BUILD_OPTIONS,
  buildOptionsOf,
  COMPILER_FLAGS_HELP,
  SOURCES,
} from './shared/build-options.js';
import { defineCommand } from './command.js';
import { terminalOf } from './shared/program-input.js';
import { RUN_OPTIONS, runOptionsOf } from './shared/run-options.js';

export const traceCommand = defineCommand({
  name: 'trace',
  describe: 'Show what each thread did, and where time was lost',
  operand: SOURCES,
  options: {
    ...RUN_OPTIONS,
    html: {
      read: nonEmptyText,
      describe: 'Write a timeline to this file',
    },
    json: {
      read: nonEmptyText,
      describe: 'Write Chrome trace events, for Perfetto, to this file; - is standard output',
    },
    ...BUILD_OPTIONS,
  },
  examples: [['$0 trace lab.c --threads 4 --html timeline.html', '']],
  epilogue: COMPILER_FLAGS_HELP,

  async run(options, invocation) {
    const { sources, html, json } = options;
    if (sources.length === 0)
      throw new UsageError('name the source files, as in: omp-wasm trace lab.c');
    prepareReportFiles([html, json]);
    const { trace } = await import('../analysis/trace/trace.js');
    const { formatTrace, traceEvents } = await import('../analysis/trace/format.js');
    const { tracePage } = await import('../pages/trace.js');
    const stream = html === '-' || json === '-' ? 'stderr' : 'stdout';
    const terminal = terminalOf(options);
    const report = await trace({
      ...buildOptionsOf(sources, options, invocation),
      ...runOptionsOf(options, invocation),
      terminal: {
        ...terminal,
        output: (piece) => terminal.output(stream === 'stderr' ? { ...piece, stream } : piece),
      },
      onDiagnostics: showDiagnostics,
    });
    if (json) await writeReport(json, traceEvents(report));
    if (html) await writeReport(html, tracePage(report));
    await print(stream, `\n${formatTrace(report)}`);
    return report.failure ? ExitCode.programAtFault : ExitCode.success;
  },
});
