import { stripVTControlCharacters } from 'node:util';
import { UsageError } from '../../runtime-wasm/usage-error.js';
import type { CompareReport } from '../analysis/compare/report.js';
import type { PredictOptions } from '../analysis/predict/predict.js';
import { type Comparison, isPrediction, type PredictOutcome } from '../pages/reports.js';
import { ExitCode } from '../harness/exit-codes.js';
import { showDiagnostics } from './shared/messages.js';
import {
  allPatterns,
  byteSize,
  count,
  fraction,
  nonEmptyText,
  seconds,
  threadCounts,
} from './parsing/option-values.js';
import { showStatus } from './shared/progress.js';
import { asJson, plainText } from '../support/text-layout.js';
import { JSON_OPTION, prepareReportFiles, print, writeReport } from './shared/report-files.js';
import { BuildError } from '../toolchain/build-error.js';
import {
  BUILD_OPTIONS,
  buildOptionsOf,
  COMPILER_FLAGS_HELP,
  SOURCES,
} from './shared/build-options.js';
import { defineCommand } from './command.js';
import { RANKS_OPTION } from './shared/run-options.js';
import { INPUT_OPTIONS, programArgsOf, standardInput } from './shared/program-input.js';

export const compareCommand = defineCommand({
  name: 'compare',
  describe: 'Compare results and times with those of a sequential build',
  operand: SOURCES,
  options: {
    threads: {
      alias: 't',
      read: threadCounts,
      describe: 'Thread counts, as in 1,2,4',
      defaultDescription: 'up to the number of cores',
    },
    ranks: RANKS_OPTION,
    runs: {
      read: count,
      describe: 'How many timed runs for each thread count',
      defaultDescription: '3 to 10',
    },
    timeout: {
      read: seconds,
      describe: 'The time limit of each run',
    },
    memory: {
      read: byteSize,
      describe: 'The memory limit of each run',
    },
    tolerance: {
      read: fraction,
      describe: 'The relative difference allowed in floating-point numbers',
    },
    ignore: {
      read: allPatterns,
      describe: 'Leave out the lines that this regular expression matches',
    },
    exact: {
      type: 'boolean',
      conflicts: ['ignore', 'tolerance'],
      describe: 'Compare byte for byte',
    },
    'skip-diagnose': {
      type: 'boolean',
      describe: 'Do not look for races after a match',
    },
    predict: {
      type: 'boolean',
      describe: 'Also predict the speed-up on up to 64 cores',
    },
    ...INPUT_OPTIONS,
    json: JSON_OPTION,
    html: {
      read: nonEmptyText,
      describe: 'Write a page with the speed-up curves to this file',
    },
    ...BUILD_OPTIONS,
  },
  examples: [
    ['$0 compare pi.c --threads 1,2,4 -- 100000000', ''],
    ['$0 compare lab.cpp --json report.json < input.txt', ''],
    ['$0 compare lab.c --predict --html scaling.html', ''],
  ],
  epilogue: COMPILER_FLAGS_HELP,

  async run(options, invocation) {
    const { sources, threads, ranks, runs, timeout, memory, tolerance, ignore, exact } = options;
    const { json, html } = options;
    if (sources.length === 0)
      throw new UsageError('name the source files, as in: omp-wasm compare lab.c');
    prepareReportFiles([json, html]);
    const { compare } = await import('../grading/combined/checked-compare.js');
    const { formatCompareReport } = await import('../analysis/compare/format.js');
    const { buildFailureReport } = await import('../analysis/compare/report.js');
    const common = {
      ...buildOptionsOf(sources, options, invocation),
      timeoutSeconds: timeout,
      memoryBytes: memory,
      environment: process.env,
      args: programArgsOf(options, invocation),
    };
    const readInput = standardInput(
      options,
      'the program is waiting for input; every run will get what you type',
    );
    // The prediction gets what the timed runs read, so that it never waits for more.
    const pieces: Uint8Array[] = [];
    const report = await compare({
      ...common,
      threads,
      ranks,
      runs,
      tolerance,
      ignore,
      exact,
      diagnose: !options['skip-diagnose'],
      input: async () => {
        const piece = await readInput();
        pieces.push(piece);
        return piece;
      },
      onDiagnostics: showDiagnostics,
      onRun: (description) => showStatus(`omp-wasm: ${description}`),
    })
      .catch(async (error: unknown) => {
        if (error instanceof BuildError)
          await writeReports(
            buildFailureReport(stripVTControlCharacters(error.diagnostics)),
            options,
          );
        throw error;
      })
      .finally(() => showStatus(''));
    const prediction = options.predict
      ? await predictAfter(report, { ...common, input: Buffer.concat(pieces) })
      : undefined;
    await writeReports({ ...report, prediction }, options);
    await print(
      [json, html].includes('-') ? 'stderr' : 'stdout',
      formatCompareReport(report) + (prediction ? await formatOutcome(prediction) : ''),
    );
    return report.verdict === 'match' ? ExitCode.success : ExitCode.programAtFault;
  },
});

/** A prediction that fails must not cost the user the measurements, so its errors become a note. */
async function predictAfter(
  report: CompareReport,
  options: PredictOptions,
): Promise<PredictOutcome> {
  if (report.verdict === 'error') return { failure: 'a timed run failed' };
  if (report.ranks !== undefined)
    return {
      failure: `predict models the threads of one process, and this job has ${report.ranks} MPI ranks`,
    };
  showStatus('omp-wasm: predicting');
  try {
    const { predict } = await import('../analysis/predict/predict.js');
    const prediction = await predict(options);
    return prediction.failure === undefined ? prediction : { failure: prediction.failure };
  } catch (error) {
    if (options.signal?.aborted || !(error instanceof Error)) throw error;
    const reason = error instanceof BuildError ? error.diagnostics : error.message;
    return { failure: stripVTControlCharacters(reason).trimEnd() };
  } finally {
    showStatus('');
  }
}

async function formatOutcome(outcome: PredictOutcome): Promise<string> {
  if (!isPrediction(outcome)) return `\nNo prediction: ${plainText(outcome.failure ?? '')}\n`;
  const { formatPrediction } = await import('../analysis/predict/format.js');
  return `\nPredicted, not measured:\n\n${formatPrediction(outcome)}`;
}

async function writeReports(
  report: Comparison,
  { json, html, sources }: { json?: string; html?: string; sources: string[] },
): Promise<void> {
  if (json) await writeReport(json, asJson(report));
  if (html)
    await writeReport(html, (await import('../pages/compare.js')).comparePage(report, sources));
}
