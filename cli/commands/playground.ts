import { UsageError } from '../../runtime-wasm/usage-error.js';
import { ExitCode } from '../harness/exit-codes.js';
import { defineCommand } from './command.js';
import { nonEmptyText } from './parsing/option-values.js';
import { BUILD_OPTIONS } from './shared/build-options.js';
import { say, sayHowToServe } from './shared/messages.js';
import { sysrootProgress } from './shared/progress.js';

export const playgroundCommand = defineCommand({
  name: 'playground',
  describe: 'Write a static site where programs are edited, run and diagnosed in a browser',
  operand: {
    name: 'paths',
    array: true,
    defaultDescription: 'none',
    describe: "The site's folder, and then any files that its editor starts with",
  },
  options: {
    spec: { read: nonEmptyText, describe: 'A lab spec, whose visible tests the page can check' },
    title: {
      read: nonEmptyText,
      describe: "The page's title",
      defaultDescription: "the lab's name",
    },
    'skip-samples': { type: 'boolean', describe: "Leave the samples out of the page's menu" },
    encoding: BUILD_OPTIONS.encoding,
  },
  examples: [
    ['$0 playground site', 'Then: omp-wasm serve site'],
    ['$0 playground site starter.c --spec lab.yaml', 'A lab in a link'],
  ],

  async run({ paths: [folder, ...sources], ...choices }, { compilerFlags, programArgs, signal }) {
    const { isCode } = await import('../toolchain/source/file-kinds.js');
    if (!folder || isCode(folder))
      throw new UsageError(
        `name the site's folder first, as in: omp-wasm playground site ${folder ?? ''}`.trimEnd(),
      );
    if (programArgs.length > 0)
      throw new UsageError('arguments after -- are for run, not for playground');
    if (choices.spec !== undefined && compilerFlags.length > 0)
      throw new UsageError(
        `a lab is built with its spec's flags, so put ${compilerFlags.join(' ')} there`,
      );
    const { writePlayground } = await import('../pages/playground/write-playground.js');
    await writePlayground(folder, {
      ...choices,
      sources,
      samples: !choices['skip-samples'],
      signal,
      flags: compilerFlags,
      onProgress: sysrootProgress(),
      onNotice: say,
      onWarning: (text) => say(`warning: ${text}`),
    });
    sayHowToServe('a playground', folder);
    return ExitCode.success;
  },
});
