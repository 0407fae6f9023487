#!/usr/bin/env node
import { EXIT } from './output.ts';
import { explain, run } from './program.ts';

// The bundled SDK runs on Node 20 although it warns otherwise.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

// The embedded database throws from a callback when it cannot write, and Node's own status for that, 1, reads as a verdict.
process.on('uncaughtException', (error) => {
  try {
    explain(error);
  } finally {
    process.exit(EXIT.unusable);
  }
});

await run(process.argv.slice(2));
