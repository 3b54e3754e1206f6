import { ExitCode } from '../harness/exit-codes.js';
import { sysrootProgress } from './shared/progress.js';
import { print } from './shared/report-files.js';
import { table } from '../support/text-layout.js';
import { BUILD_OPTIONS } from './shared/build-options.js';
import { defineCommand } from './command.js';

export const doctorCommand = defineCommand({
  name: 'doctor',
  describe: 'Check Node, the compiler, the cache and the cores, and run a program on two threads',
  options: { toolchain: BUILD_OPTIONS.toolchain },
  examples: [['$0 doctor --toolchain system', '']],

  async run({ toolchain }, { signal }) {
    const { doctor } = await import('../harness/doctor.js');
    const results = await doctor({ toolchain, signal, onProgress: sysrootProgress() });
    const rows = results.map(({ subject, isOk, text }) => [isOk ? 'ok' : 'FAILED', subject, text]);
    await print('stdout', `${table(rows)}\n`);
    return results.every(({ isOk }) => isOk) ? ExitCode.success : ExitCode.usage;
  },
});
