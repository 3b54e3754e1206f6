import { UsageError } from '../../runtime-wasm/usage-error.js';
import { ExitCode } from '../harness/exit-codes.js';
import { print } from './shared/report-files.js';
import { defineCommand } from './command.js';

export const cacheCommand = defineCommand({
  name: 'cache',
  describe: "Show the cache's folder and size, or clear it",
  operand: { name: 'action', default: 'show', describe: 'show or clear' },
  options: {},
  examples: [['$0 cache clear', '']],

  async run({ action }) {
    if (action !== 'show' && action !== 'clear')
      throw new UsageError(`cache takes show or clear, not ${JSON.stringify(action)}`);
    const { cacheRoot } = await import('../toolchain/cache/cache.js');
    const { cacheBytes, cacheLimit, clearCache } = await import('../toolchain/cache/eviction.js');
    const { formatBytes } = await import('../support/quantities.js');
    const size = formatBytes(cacheBytes());
    if (action === 'clear') clearCache();
    const summary =
      action === 'clear' ? `cleared ${size}` : `${size} of ${formatBytes(cacheLimit())}`;
    await print('stdout', `${cacheRoot()}: ${summary}\n`);
    return ExitCode.success;
  },
});
