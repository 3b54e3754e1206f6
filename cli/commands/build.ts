import { UsageError } from '../../runtime-wasm/usage-error.js';
import { ExitCode } from '../harness/exit-codes.js';
import { say, sayHowToServe } from './shared/messages.js';
import { saveFile } from '../support/save-file.js';
import { checkOutputName, moduleNameFor } from '../harness/module-files.js';
import { nonEmptyText } from './parsing/option-values.js';
import {
  BUILD_OPTIONS,
  buildAndReport,
  COMPILER_FLAGS_HELP,
  SOURCES,
} from './shared/build-options.js';
import { defineCommand } from './command.js';

export const buildCommand = defineCommand({
  name: 'build',
  describe: "Compile sources to a WebAssembly module; accepts gcc's flags too",
  operand: SOURCES,
  options: {
    output: {
      alias: 'o',
      read: nonEmptyText,
      describe: 'The module to write',
      defaultDescription: 'NAME.wasm',
    },
    web: {
      read: nonEmptyText,
      describe: 'The folder for a web page that runs the program',
    },
    ...BUILD_OPTIONS,
    sequential: {
      type: 'boolean',
      describe: 'Ignore the OpenMP pragmas, and use one thread',
    },
    verbose: {
      type: 'boolean',
      describe: 'Say which files were compiled, and which were unchanged',
    },
  },
  examples: [
    ['$0 build hello.c', 'Write hello.wasm'],
    ['$0 build main.c grid.c -O3 -DN=512 -o heat.wasm', ''],
    ['$0 build pi.c --web site', 'Write a page, for omp-wasm serve site'],
  ],
  epilogue: COMPILER_FLAGS_HELP,

  async run({ sources, output, web, verbose, ...choices }, invocation) {
    if (sources.length === 0)
      throw new UsageError('name the source files, as in: omp-wasm build hello.c');
    if (invocation.programArgs.length > 0)
      throw new UsageError('arguments after -- are for run, not for build');
    if (output) checkOutputName(output);
    const result = await buildAndReport(sources, choices, invocation);
    const name = moduleNameFor(sources);
    if (web) {
      const { writeSite } = await import('../pages/site/site.js');
      writeSite(web, name, result.module);
    }
    const file = output ?? (web ? undefined : name);
    if (file) saveFile(file, result.module);
    if (verbose) {
      for (const source of result.sources)
        say(`${source.wasCached ? 'unchanged' : 'compiled'} ${source.file}`);
      if (file) say(`wrote ${file}`);
    }
    if (web) sayHowToServe('a page', web);
    return ExitCode.success;
  },
});
