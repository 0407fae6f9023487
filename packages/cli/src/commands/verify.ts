import { readFile } from 'node:fs/promises';
import { count, fieldColumns, inSteadyMemory } from '@strikebook/files';
import { parsePublicKey, type Verification, verifyFolder } from '@strikebook/manifest';
import type { MarketDate } from '@strikebook/rules';
import type { Command } from 'commander';
import { collect, dateOption, formatOption } from '../options.ts';
import { type Format, finish, print, say, warn } from '../output.ts';
import { showProgress } from '../progress.ts';

export function describeVerification({ verified, manifests, files, replayed, findings }: Verification): string {
  if (!verified) return `NOT VERIFIED: ${count(findings.length, 'finding')}.`;
  return `Verified ${count(manifests, 'manifest')} and ${count(files, 'file')}${replayed > 0 ? `, and replayed ${count(replayed, 'listing')}` : ''}.`;
}

export function verifyCommand(program: Command): void {
  program
    .command('verify')
    .description('check a copy of the reports bucket, offline')
    .argument('<folder>')
    .requiredOption('--key <file>', 'a public key that you trust; may be repeated', collect)
    .addOption(dateOption('every chain must reach this day', '--through'))
    .option('--replay', 'decide every listing again from its recorded facts and rulebook')
    .addOption(formatOption())
    .action(
      async (
        folder: string,
        { key, through, replay, format }: { key: string[]; through?: MarketDate; replay?: boolean; format: Format },
      ) => {
        const keys = await Promise.all(key.map(async (path) => parsePublicKey(path, await readFile(path))));
        const result = await inSteadyMemory(() =>
          verifyFolder(folder, { keys, through, replay, progress: showProgress }),
        );
        if (format !== 'table' || !result.verified)
          print(format, { items: result.findings, columns: fieldColumns('code', 'path', 'message'), json: result });
        else for (const end of result.chains) say(`${end.sha256}  ${end.folder}`);
        (format === 'table' ? say : warn)(describeVerification(result));
        if (result.adopted > 0)
          warn(
            `${count(result.adopted, 'series was', 'series were')} adopted as already listed, and no rule decided them.`,
          );
        if (result.verified && !through)
          warn('A chain cannot show that its newest links were removed; --through DATE checks that.');
        finish(result.verified);
      },
    );
}
