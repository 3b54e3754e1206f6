import { stripVTControlCharacters } from 'node:util';
import { UsageError } from '../../runtime-wasm/usage-error.js';
import { ExitCode } from '../harness/exit-codes.js';
import type { PredictOutcome } from '../pages/reports.js';
import { asJson } from '../support/text-layout.js';
import { BuildError } from '../toolchain/build-error.js';
import { defineCommand } from './command.js';
import { byteSize, nonEmptyText, seconds, threadCounts } from './parsing/option-values.js';
import {
  BUILD_OPTIONS,
  buildOptionsOf,
  COMPILER_FLAGS_HELP,
  SOURCES,
} from './shared/build-options.js';
import { showDiagnostics } from './shared/messages.js';
import { JSON_OPTION, prepareReportFiles, print, writeReport } from './shared/report-files.js';
import { INPUT_OPTIONS, programArgsOf, standardInput } from './shared/program-input.js';

export const predictCommand = defineCommand({
  name: 'predict',
  describe: 'Predict the speed-up on many cores, from any machine, and say what limits it',
  operand: SOURCES,
  options: {
    cores: {
      read: threadCounts,
      describe: 'The numbers of cores, as in 1,6,12',
      defaultDescription: '1,2,4,8,16,32,64',
    },
    timeout: {
      read: seconds,
      describe: 'Stop each run of the program after this many seconds',
      defaultDescription: '120',
    },
    memory: { read: byteSize, describe: "The program's memory limit", defaultDescription: '4GB' },
    ...INPUT_OPTIONS,
    json: JSON_OPTION,
    html: {
      read: nonEmptyText,
      describe: 'Write a page with the curve and the limits to this file',
    },
    ...BUILD_OPTIONS,
  },
  examples: [
    ['$0 predict lab.c', ''],
    ['$0 predict lab.cpp --cores 4,16 --html scaling.html -- 1000', ''],
  ],
  epilogue: COMPILER_FLAGS_HELP,

  async run(options, invocation) {
    const { sources, cores, timeout, memory, json, html } = options;
    if (sources.length === 0)
      throw new UsageError('name the source files, as in: omp-wasm predict lab.c');
    prepareReportFiles([json, html]);
    const { predict } = await import('../analysis/predict/predict.js');
    const { formatPrediction } = await import('../analysis/predict/format.js');
    const writePage = async (outcome: PredictOutcome): Promise<void> => {
      if (html)
        await writeReport(
          html,
          (await import('../pages/predict.js')).predictPage(outcome, sources),
        );
    };
    const report = await predict({
      ...buildOptionsOf(sources, options, invocation),
      cores,
      timeoutSeconds: timeout,
      memoryBytes: memory,
      args: programArgsOf(options, invocation),
      environment: process.env,
      input: standardInput(
        options,
        'the program is waiting for input; type all of it, and end it with Ctrl-D (Ctrl-Z on Windows)',
      ),
      onDiagnostics: showDiagnostics,
    }).catch(async (error: unknown) => {
      // Otherwise the page of an earlier version of the program would stay there.
      if (error instanceof BuildError)
        await writePage({ failure: stripVTControlCharacters(error.diagnostics) });
      throw error;
    });
    if (json) await writeReport(json, asJson(report));
    await writePage(report);
    await print(json === '-' || html === '-' ? 'stderr' : 'stdout', formatPrediction(report));
    if (report.isRefused) return ExitCode.usage;
    return report.failure === undefined ? ExitCode.success : ExitCode.programAtFault;
  },
});
