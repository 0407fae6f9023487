import type { Command } from 'commander';
import { noPlace, type Place } from '../jobs.ts';
import type { Answerer } from '../local/server.ts';
import { portOption, withStore } from '../options.ts';
import { say } from '../output.ts';

/** Returns when the process is told to stop. */
export async function serveUntilStopped(answer: Answerer, port: number): Promise<void> {
  const [{ startServer }, { withConsole }] = await Promise.all([
    import('../local/server.ts'),
    import('../local/console.ts'),
  ]);
  const stopped = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
  const server = await startServer(withConsole(answer), port);
  say(`Serving on ${server.url} (Ctrl-C stops it)`);
  await stopped;
  await server.close();
}

export function serveCommand(program: Command): void {
  withStore(program.command('serve'))
    .description('serve the console and the API on loopback')
    .addOption(portOption())
    .action(async ({ data, api, port }: Place & { port: number }) => {
      if (api) return serveUntilStopped((await import('../remote/relay.ts')).relayTo(api), port);
      if (!data) throw noPlace();
      const [{ withLocal }, { localApi }, { resumeCutOff }] = await Promise.all([
        import('../local/runtime.ts'),
        import('../local/api.ts'),
        import('../local/background.ts'),
      ]);
      await withLocal(data, { create: true, serving: true }, async (local) => {
        // Beside another server, the open requests are that one's.
        if (!local.joined) await resumeCutOff(local);
        await serveUntilStopped(localApi(local), port);
      });
    });
}
