import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { count, fieldColumns, inSteadyMemory } from '@strikebook/files';
import { parsePublicKey, pemOf } from '@strikebook/manifest';
import { InvalidValue, printable } from '@strikebook/rules';
import type { Restored } from '@strikebook/service';
import type { Command } from 'commander';
import { type Place, withJobs } from '../jobs.ts';
import { collect, formatOption, withStore } from '../options.ts';
import { type Format, finish, print, say, warn } from '../output.ts';

const LOST = fieldColumns('venue', 'sequence', 'action', 'symbol', 'expiration', 'strike', 'date');
const MOST_IN_A_TERMINAL = 50;

function summary({ verified, restored, sealed, lostEntries, lostFiles }: Restored, inbox: string): string[] {
  const { imports, tierTables, entries, manifests } = restored;
  const parts = [
    count(imports, 'import'),
    count(tierTables, 'tier table'),
    count(entries, 'ledger entry', 'ledger entries'),
  ];
  const lines = [
    `Verified ${count(verified, 'manifest')}, and restored ${parts.join(', ')} and ${count(manifests, 'manifest')}.`,
    ...sealed.map((end) => `${end.venue} is sealed through ${end.date} and entry ${end.entries}, at ${end.sealedAt}.`),
    ...lostFiles.map(
      ({ name, sha256 }) =>
        `LOST: ${name} (SHA-256 ${sha256}) is no longer in the inbox. Import it again, in this order, before anything new.`,
    ),
    ...lostEntries.map(
      ({ venue, sequence, rows, caller, recordedAt, file }) =>
        `LOST: entry ${sequence} of ${venue} came after the last seal and cannot be recovered: ${count(rows, 'series', 'series')}, recorded by ${caller} at ${recordedAt}. Unless that is done, record them again from ${inbox}${file}`,
    ),
  ];
  return lostEntries.length > 0 ? lines : [...lines, 'The inbox shows no entry after the last seal that is lost.'];
}

function refuseEmpty(data: string): void {
  if (!['reports', 'inbox'].some((name) => existsSync(join(data, name))))
    throw new InvalidValue(`${data} has neither reports/ nor inbox/, so there is nothing to restore from.`);
  if (!existsSync(join(data, 'signing-key.pem')))
    warn('The signing key is gone too, so a new one is made. Send regulators the new public-key.pem.');
}

export function restoreCommand(program: Command): void {
  withStore(program.command('restore'))
    .description('rebuild a lost or outdated table from the reports and the inbox')
    .option('--key <file>', 'an earlier public key to trust as well; may be repeated', collect)
    .addOption(formatOption())
    .action(async ({ key = [], format, ...place }: Place & { key?: string[]; format: Format }) => {
      const keys = await Promise.all(key.map(async (path) => pemOf(parsePublicKey(path, await readFile(path)))));
      if (place.data) refuseEmpty(place.data);
      const result = await inSteadyMemory(() => withJobs(place, (jobs) => jobs.restore({ keys }), true));
      const { findings, lostEntries, warnings } = result;
      finish(findings.length === 0);
      if (findings.length > 0) {
        print(format, { items: findings, columns: fieldColumns('code', 'path', 'message'), json: result });
        return warn(
          'NOT RESTORED: the reports do not verify.',
          findings.some(({ code }) => code === 'unknown-key')
            ? 'Give each earlier public key with --key, once you have checked its fingerprint.'
            : 'Put the files back from an earlier version or a copy, and run the restore again.',
        );
      }
      const lost = lostEntries.flatMap(({ venue, sequence, series }) =>
        series.map((each) => ({ venue, sequence, ...each })),
      );
      const lines = summary(result, place.data ? join(place.data, 'inbox/') : 'the inbox: ');
      if (format === 'table') for (const line of lines) say(printable(line));
      else warn(...lines);
      if (format !== 'table' || lost.length > 0)
        print(format, {
          items: format === 'table' ? lost.slice(0, MOST_IN_A_TERMINAL) : lost,
          columns: LOST,
          json: result,
        });
      if (format === 'table' && lost.length > MOST_IN_A_TERMINAL) say(`These are the first ${MOST_IN_A_TERMINAL}.`);
      warn(...warnings);
    });
}
