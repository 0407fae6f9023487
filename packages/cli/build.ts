import { chmod, rm } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { NODE_BUNDLE } from '../../functions/bundling.ts';

const root = fileURLToPath(new URL('../../', import.meta.url));

await rm(`${root}dist`, { recursive: true, force: true });
await build({
  ...NODE_BUNDLE,
  absWorkingDir: root,
  entryPoints: { strikebook: 'packages/cli/src/main.ts' },
  outdir: 'dist',
  target: 'node20.19',
  // Both load a native module, so they stay installed dependencies.
  external: ['dynalite', 'classic-level'],
});
await chmod(`${root}dist/strikebook.js`, 0o755);
