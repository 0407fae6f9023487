import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** These need the npm registry or Chromium, so each has its own script and `npm test` leaves them out. */
const APART = ['package', 'browser'];

export default defineConfig(({ mode }) => ({
  test: {
    include: [APART.includes(mode) ? `test/${mode}/*.test.ts` : '{cdk,functions,packages,test}/**/*.test.ts'],
    exclude: ['**/node_modules/**', ...APART.filter((name) => name !== mode).map((name) => `test/${name}/**`)],
    setupFiles: ['test/support/setup.ts'],
    // The default leaves one of two cores idle, and most tests wait for a command.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    // Generous, since many tests start the command; no test measures time.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Far from New York, so that any use of the machine's zone shows.
    env: { TZ: 'Pacific/Auckland', AWS_EC2_METADATA_DISABLED: 'true', CDK_DISABLE_CLI_TELEMETRY: 'true' },
  },
}));
