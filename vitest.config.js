import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** Vitest starts the largest files first. These take far longer than their size suggests. */
// prettier-ignore
const SLOWEST = [
  'playground/browsers', 'libomp-shim/language', 'predict/arithmetic', 'diagnose/programs', 'host/compilers',
  'runtime-wasm/cxx-library', 'test/samples', 'runtime-wasm/libc', 'runtime-wasm/x86', 'mpi/mpich',
  'libomp-shim/generated', 'differential/differential', 'ir/programs', 'libomp-shim/limits',
  'sysroot/sysroot', 'runtime-wasm/other-nodes',
];

/** A long file that started last would leave the other cores idle. */
class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => {
      const index = SLOWEST.findIndex((name) => moduleId.endsWith(`/${name}.test.js`));
      return index < 0 ? SLOWEST.length : index;
    };
    return (await super.sort(files)).toSorted((left, right) => rank(left) - rank(right));
  }
}

export default defineConfig({
  // The limit only catches a hang. No test measures speed.
  test: {
    include: ['test/**/*.test.js'],
    setupFiles: ['test/helpers/setup.js'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Many tests wait for a timer or a process, so a third keeps two cores busy.
    maxWorkers: 3,
    sequence: { sequencer: SlowestFirst },
  },
});
