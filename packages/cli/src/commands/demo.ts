import { existsSync, readdirSync } from 'node:fs';
import { InvalidValue } from '@strikebook/rules';
import type { Command } from 'commander';
import { portOption } from '../options.ts';
import { temporaryFolder } from '../sources.ts';
import { serveUntilStopped } from './serve.ts';

export function demoCommand(program: Command): void {
  program
    .command('demo')
    .description('take a small made-up market through the whole pipeline')
    .option('--data <dir>', 'keep the store and its input files in this new folder')
    .option('--serve', 'then serve it')
    .addOption(portOption())
    .action(async ({ data, serve = false, port }: { data?: string; serve?: boolean; port: number }) => {
      if (data && existsSync(data) && readdirSync(data).length > 0)
        throw new InvalidValue(`${data} is not empty; made-up data must not mix with other data.`);
      const [{ withLocal }, { localApi }, { runDemo }] = await Promise.all([
        import('../local/runtime.ts'),
        import('../local/api.ts'),
        import('../demo/run.ts'),
      ]);
      const folder = data ?? temporaryFolder();
      await withLocal(folder, { create: true, serving: serve }, async (local) => {
        // It tells of each step itself.
        await runDemo({ ...local, progress: undefined }, folder);
        if (serve) await serveUntilStopped(localApi(local), port);
      });
    });
}
