import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{cdk,functions,packages,test}/**/*.test.ts'],
    exclude: ['**/node_modules/**', 'test/browser/**', 'test/package/**'],
    setupFiles: ['test/support/setup.ts'],
    // Generous, since many tests start the command; no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Far from New York, so that any use of the machine's zone shows.
    env: { TZ: 'Pacific/Auckland', AWS_EC2_METADATA_DISABLED: 'true', CDK_DISABLE_CLI_TELEMETRY: 'true' },
  },
});
