import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { UsageError } from '../../runtime-wasm/usage-error.js';
import { formatCompareReport } from '../analysis/compare/format.js';
import { buildFailureReport, type CompareReport } from '../analysis/compare/report.js';
import { ExitCode } from '../harness/exit-codes.js';
import { showDiagnostics } from './shared/messages.js';
import {
  byteSize,
  count,
  fraction,
  nonEmptyText,
  patterns,
  seconds,
  threadCounts,
} from './parsing/option-values.js';
import { showStatus, sysrootProgress } from './shared/progress.js';
import { asJson } from '../support/text-layout.js';
import { prepareReportFile, print, writeReport } from './shared/report-files.js';
import { BuildError } from '../toolchain/build-error.js';
import { BUILD_OPTIONS, type BuildChoices, SOURCES } from './shared/build-options.js';
import type { Command } from './command.js';
import { RANKS_OPTION } from './shared/run-options.js';
import { JSON_OPTION, standardInput } from './shared/unattended.js';

interface Options extends BuildChoices {
  sources: string[];
  threads: number[] | undefined;
  ranks: number | undefined;
  runs: number | undefined;
  timeout: number | undefined;
  memory: number | undefined;
  tolerance: number | undefined;
  ignore: RegExp[] | undefined;
  exact: boolean | undefined;
  json: string | undefined;
  html: string | undefined;
}

export const compareCommand: Command<Options> = {
  name: 'compare',
  describe: 'Compare results and times with those of a sequential build',
  operand: SOURCES,
  options: {
    threads: {
      alias: 't',
      type: 'string',
      coerce: threadCounts('--threads'),
      describe: 'Thread counts, as in 1,2,4',
      defaultDescription: 'up to the cores',
    },
    ranks: RANKS_OPTION,
    runs: {
      type: 'string',
      coerce: count('--runs'),
      describe: 'How often to time each',
      defaultDescription: '3 to 10',
    },
    timeout: {
      type: 'string',
      coerce: seconds('--timeout'),
      describe: 'The time limit of each run',
    },
    memory: {
      type: 'string',
      coerce: byteSize('--memory'),
      describe: "Limit each run's data",
    },
    tolerance: {
      type: 'string',
      coerce: fraction('--tolerance'),
      describe: 'The relative difference allowed in floating-point numbers',
    },
    ignore: {
      type: 'string',
      coerce: patterns('--ignore'),
      describe: 'Leave out the lines that this regular expression matches',
    },
    exact: {
      type: 'boolean',
      conflicts: ['ignore', 'tolerance'],
      describe: 'Compare byte for byte',
    },
    json: JSON_OPTION,
    html: {
      type: 'string',
      coerce: nonEmptyText('--html'),
      describe: 'Write a page with the speed-up curves to this file',
    },
    ...BUILD_OPTIONS,
  },
  examples: [
    ['$0 compare pi.c --threads 1,2,4 -- 100000000', ''],
    ['$0 compare lab.cpp --json report.json < input.txt', ''],
  ],

  async run(options, invocation) {
    const { sources, threads, ranks, runs, timeout, memory, tolerance, ignore, exact } = options;
    const { json, html, main, encoding, toolchain } = options;
    if (sources.length === 0)
      throw new UsageError('name the source files, as in: omp-wasm compare lab.c');
    if (json && html && path.resolve(json) === path.resolve(html))
      throw new UsageError('two reports cannot go to the same place');
    for (const file of [json, html]) if (file) prepareReportFile(file);
    const { compare } = await import('../analysis/compare/compare.js');
    const report = await compare({
      ...{ sources, threads, ranks, runs, tolerance, ignore, exact, main, encoding, toolchain },
      ...{ timeoutSeconds: timeout, memoryBytes: memory, environment: process.env },
      ...{
        flags: invocation.compilerFlags,
        args: invocation.programArgs,
        signal: invocation.signal,
      },
      input: standardInput('the program is waiting for input; every run will get what you type'),
      onProgress: sysrootProgress(),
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
    await writeReports(report, options);
    await print([json, html].includes('-') ? 'stderr' : 'stdout', formatCompareReport(report));
    return report.verdict === 'match' ? ExitCode.success : ExitCode.programAtFault;
  },
};

async function writeReports(
  report: CompareReport,
  { json, html, sources }: Options,
): Promise<void> {
  if (json) await writeReport(json, asJson(report));
  if (html)
    await writeReport(html, (await import('../pages/compare.js')).comparePage(report, sources));
}
