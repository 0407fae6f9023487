import type { BuildOptions } from 'esbuild';

/** How the handlers are bundled, for Lambda and into the command alike. */
export const NODE_BUNDLE = {
  bundle: true,
  platform: 'node',
  format: 'esm',
  splitting: true,
  minify: true,
  chunkNames: 'chunks/[hash]',
  // The SDK's ES modules can be tree-shaken, and its CommonJS ones cannot.
  mainFields: ['module', 'main'],
  banner: {
    js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
  },
  logLevel: 'warning',
} satisfies BuildOptions;

export const LAMBDA_BUNDLE = {
  ...NODE_BUNDLE,
  target: 'node24',
  outExtension: { '.js': '.mjs' },
} satisfies BuildOptions;
