import { count } from '@strikebook/files';
import type { MarketDate } from '@strikebook/rules';
import type { DailyManifest } from '@strikebook/service';
import type { Command } from 'commander';
import { required } from '../desk.ts';
import { dateOption, withStore } from '../options.ts';
import { say } from '../output.ts';

export function describeSealed(
  sealed: readonly Pick<DailyManifest, 'venue' | 'date' | 'supplement' | 'listings'>[],
): string[] {
  if (sealed.length === 0) return ['Nothing new to seal.'];
  return [...new Set(sealed.map(({ venue }) => venue))].map((venue) => {
    const own = sealed.filter((manifest) => manifest.venue === venue);
    const days = [...new Set([own[0]?.date, own.at(-1)?.date])].join(' to ');
    const listings = own.reduce((sum, manifest) => sum + manifest.listings, 0);
    return `Sealed ${venue} ${days}: ${count(own.length, own[0]?.supplement ? 'supplement' : 'manifest')}, ${count(listings, 'listing')}.`;
  });
}

export function sealCommand(program: Command): void {
  withStore(program.command('seal'))
    .description('write and sign the daily manifests, catching up on missed days')
    .addOption(dateOption('the last day to seal (default: today)'))
    .option('--rebuild', 'first rebuild the series index, and write any report that is lost')
    .action(async ({ data, date, rebuild }: { data?: string; date?: MarketDate; rebuild?: boolean }) => {
      const [{ withLocal, lambdaContext }, { sealHandler }] = await Promise.all([
        import('../local/runtime.ts'),
        import('../../../../functions/seal/handler.ts'),
      ]);
      const sealed = await withLocal(required(data, '--data DIR'), {}, (local) =>
        sealHandler(local)({ date, rebuild }, lambdaContext()),
      );
      for (const line of describeSealed(sealed)) say(line);
    });
}
