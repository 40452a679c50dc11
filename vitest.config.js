import { defineConfig } from 'vitest/config';

const MINUTE = 60_000;

export default defineConfig(({ mode }) => ({
  test:
    mode === 'long'
      ? { include: ['test/long/**/*.test.{ts,js}'], testTimeout: 120 * MINUTE, hookTimeout: 120 * MINUTE }
      : {
          include: ['test/**/*.test.{ts,js}'],
          exclude: ['test/long/**'],
          maxWorkers: '100%',
          testTimeout: 3 * MINUTE,
          hookTimeout: 3 * MINUTE,
        },
}));
