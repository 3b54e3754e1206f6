import { stripVTControlCharacters } from 'node:util';
import { UsageError } from '../../runtime-wasm/usage-error.js';
import { ExitCode } from '../harness/exit-codes.js';
import { showDiagnostics } from './shared/messages.js';
import { byteSize, nonEmptyText, seconds, threadCount } from './parsing/option-values.js';
import { asJson } from '../support/text-layout.js';
import { JSON_OPTION, prepareReportFiles, print, writeReport } from './shared/report-files.js';
import { BuildError } from '../toolchain/build-error.js';
import {
  BUILD_OPTIONS,
  buildOptionsOf,
  COMPILER_FLAGS_HELP,
  SOURCES,
} from './shared/build-options.js';
import { defineCommand } from './command.js';
import { showStatus } from './shared/progress.js';
import { RANKS_OPTION } from './shared/run-options.js';
import { INPUT_OPTIONS, programArgsOf, standardInput } from './shared/program-input.js';

export const diagnoseCommand = defineCommand({
  name: 'diagnose',
  describe: 'Find data races, deadlocks and memory errors, and name the line and variable',
  operand: SOURCES,
  options: {
    threads: {
      alias: 't',
      read: threadCount,
      describe: 'Threads in a team',
      defaultDescription: '4',
    },
    ranks: RANKS_OPTION,
    timeout: {
      read: seconds,
      describe: 'Stop the program after this many seconds',
      defaultDescription: '60',
    },
    memory: {
      read: byteSize,
      describe: 'The memory limit for the program and the race detector together',
      defaultDescription: '4GB',
    },
    ...INPUT_OPTIONS,
    json: JSON_OPTION,
    patch: {
      read: nonEmptyText,
      describe: 'Write the checked fixes to this file, for git apply; - is standard output',
    },
    'skip-fixes': {
      type: 'boolean',
      describe: 'Do not look for fixes, which takes more builds and runs',
    },
    ...BUILD_OPTIONS,
  },
  examples: [
    ['$0 diagnose lab.c', ''],
    ['$0 diagnose lab.c --patch fix.patch', ''],
    ['$0 diagnose lab.cpp --threads 8 --json findings.json -- 1000', ''],
  ],
  epilogue: COMPILER_FLAGS_HELP,

  async run(options, invocation) {
    const { sources, threads, ranks, timeout, memory, json, patch } = options;
    if (sources.length === 0)
      throw new UsageError('name the source files, as in: omp-wasm diagnose lab.c');
    if (patch && options['skip-fixes'])
      throw new UsageError('--patch needs the fixes that --skip-fixes leaves out');
    prepareReportFiles([json, patch]);
    const { diagnose } = await import('../grading/combined/checked-diagnose.js');
    const { formatDiagnoseReport } = await import('../analysis/diagnose/format.js');
    const { buildFailureReport } = await import('../analysis/diagnose/report.js');
    const report = await diagnose({
      ...buildOptionsOf(sources, options, invocation),
      threads,
      ranks,
      timeoutSeconds: timeout,
      memoryBytes: memory,
      args: programArgsOf(options, invocation),
      environment: process.env,
      input: standardInput(options, 'the program is waiting for input'),
      onDiagnostics: showDiagnostics,
      fixes: !options['skip-fixes'],
      onFixing: () => showStatus('omp-wasm: checking fixes'),
    })
      .finally(() => showStatus(''))
      .catch(async (error: unknown) => {
        if (json && error instanceof BuildError)
          await writeReport(
            json,
            asJson(buildFailureReport(stripVTControlCharacters(error.diagnostics))),
          );
        throw error;
      });
    if (json) await writeReport(json, asJson(report));
    const stream = [json, patch].includes('-') ? 'stderr' : 'stdout';
    await print(stream, formatDiagnoseReport(report));
    if (patch) {
      const { writePatch } = await import('../analysis/diagnose/fixes/patch.js');
      // An empty file is written too, so that an earlier run's patch is not taken for this one's.
      const bytes = await writePatch(report, { encoding: options.encoding });
      await writeReport(patch, bytes);
      if (bytes.length === 0)
        await print(stream, 'There is no checked fix, so the patch is empty.\n');
      else if (patch !== '-') await print(stream, `To make the changes: git apply ${patch}\n`);
    }
    return report.findings.length === 0 ? ExitCode.success : ExitCode.programAtFault;
  },
});
