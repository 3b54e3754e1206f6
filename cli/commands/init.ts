import { ExitCode } from '../harness/exit-codes.js';
import { CI_SYSTEMS } from '../grading/templates/ci-systems.js';
import { say } from './shared/messages.js';
import { defineCommand } from './command.js';

export const initCommand = defineCommand({
  name: 'init',
  describe: 'Write a lab spec to start from, and its JSON schema for editors',
  operand: { name: 'file', default: 'lab.yaml', describe: 'The spec to write, or its folder' },
  options: {
    ci: {
      choices: CI_SYSTEMS,
      describe:
        'Also write the files that run the check on this system, or that publish the playground on GitHub Pages; an existing spec is kept',
    },
  },
  examples: [
    ['$0 init --ci gradescope', ''],
    ['$0 init --ci pages', ''],
  ],

  async run({ file, ci }) {
    const { initLab } = await import('../grading/templates/init.js');
    const { spec, written } = initLab({ place: file, ci });
    say(`wrote ${written.join(', ')}`);
    if (ci)
      say(
        `they use ${spec}; put the tarball of npm pack beside it, or set OMP_WASM_PACKAGE in them`,
      );
    return ExitCode.success;
  },
});
