import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The limit only catches a hang. No test measures speed.
  test: {
    include: ['test/**/*.test.js'],
    setupFiles: ['test/helpers/setup.js'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Many tests wait for a timer or a process, so a third keeps two cores busy.
    maxWorkers: 3,
  },
});
