import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// `npm run test:package` sets this mode. Those tests install system-wide and rebuild dist/, so they run apart.
export default defineConfig(({ mode }) => ({
  test: {
    ...(mode === 'package'
      ? { include: ['test/package/*.test.ts'], fileParallelism: false }
      : { include: ['test/**/*.test.ts'], exclude: ['test/package/**'] }),
    // A test may run a desk and two browsers at once, but spends much of its time waiting on them.
    maxWorkers: Math.max(2, Math.floor(availableParallelism() / 2)),
    setupFiles: ['test/support/seed.ts'],
    // Tests drive real processes on small machines. These bounds catch hangs; speed is measured in bench/.
    testTimeout: mode === 'package' ? 1_200_000 : 180_000,
    hookTimeout: mode === 'package' ? 1_200_000 : 180_000,
  },
}));
