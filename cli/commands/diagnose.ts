import { stripVTControlCharacters } from 'node:util';
import { UsageError } from '../../runtime-wasm/usage-error.js';
import { formatDiagnoseReport } from '../analysis/diagnose/format.js';
import type { DiagnoseReport } from '../analysis/diagnose/report.js';
import { ExitCode } from '../harness/exit-codes.js';
import { showDiagnostics } from './shared/messages.js';
import { byteSize, seconds, threadCount } from './parsing/option-values.js';
import { sysrootProgress } from './shared/progress.js';
import { asJson } from '../support/text-layout.js';
import { prepareReportFile, print, writeReport } from './shared/report-files.js';
import { BuildError } from '../toolchain/build-error.js';
import { BUILD_OPTIONS, type BuildChoices, SOURCES } from './shared/build-options.js';
import type { Command } from './command.js';
import { RANKS_OPTION } from './shared/run-options.js';
import { JSON_OPTION, standardInput } from './shared/unattended.js';

interface Options extends BuildChoices {
  sources: string[];
  threads: number | undefined;
  ranks: number | undefined;
  timeout: number | undefined;
  memory: number | undefined;
  json: string | undefined;
}

export const diagnoseCommand: Command<Options> = {
  name: 'diagnose',
  describe: 'Find data races, deadlocks and memory faults, by line and variable',
  operand: SOURCES,
  options: {
    threads: {
      alias: 't',
      type: 'string',
      coerce: threadCount('--threads'),
      describe: 'Threads in a team',
      defaultDescription: '4',
    },
    ranks: RANKS_OPTION,
    timeout: {
      type: 'string',
      coerce: seconds('--timeout'),
      describe: 'Stop watching after this many seconds',
      defaultDescription: '60',
    },
    memory: {
      type: 'string',
      coerce: byteSize('--memory'),
      describe: "Limit the program's and the detector's data together",
      defaultDescription: '4GB',
    },
    json: JSON_OPTION,
    ...BUILD_OPTIONS,
  },
  examples: [
    ['$0 diagnose lab.c', ''],
    ['$0 diagnose lab.cpp --threads 8 --json findings.json -- 1000', ''],
  ],

  async run(
    { sources, threads, ranks, timeout, memory, json, main, encoding, toolchain },
    invocation,
  ) {
    if (sources.length === 0)
      throw new UsageError('name the source files, as in: omp-wasm diagnose lab.c');
    if (json) prepareReportFile(json);
    const { diagnose } = await import('../analysis/diagnose/diagnose.js');
    const report = await diagnose({
      ...{
        sources,
        threads,
        ranks,
        main,
        encoding,
        toolchain,
        timeoutSeconds: timeout,
        memoryBytes: memory,
      },
      ...{
        flags: invocation.compilerFlags,
        args: invocation.programArgs,
        signal: invocation.signal,
      },
      environment: process.env,
      input: standardInput('the program is waiting for input'),
      onProgress: sysrootProgress(),
      onDiagnostics: showDiagnostics,
    }).catch(async (error: unknown) => {
      if (json && error instanceof BuildError) await writeReport(json, asJson(unbuilt(error)));
      throw error;
    });
    if (json) await writeReport(json, asJson(report));
    await print(json === '-' ? 'stderr' : 'stdout', formatDiagnoseReport(report));
    return report.findings.length === 0 ? ExitCode.success : ExitCode.programAtFault;
  },
};

function unbuilt({ diagnostics }: BuildError): DiagnoseReport {
  const error = stripVTControlCharacters(diagnostics);
  return { schemaVersion: 1, threads: 0, complete: false, findings: [], warnings: [], error };
}
