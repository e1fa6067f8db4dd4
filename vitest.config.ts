import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    // Tests drive real processes on small machines. These bounds catch hangs; speed is measured in bench/.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
