import { fieldColumns } from '@strikebook/files';
import type { AdoptedSeries } from '@strikebook/service';
import { type Command, Option } from 'commander';
import { type BatchOptions, batchCommand, dryRunOption, idempotencyOption } from '../batches.ts';
import { dateOption, formatOption, venueOption, withStore } from '../options.ts';

export function adoptCommand(program: Command): void {
  withStore(program.command('adopt'))
    .description('record what is already listed as an opening balance, or compare the ledger with a chain')
    .argument('<chain>', 'all series that the venue lists, or - for standard input')
    .addOption(venueOption().makeOptionMandatory())
    .addOption(dateOption('the day on which the chain was listed').makeOptionMandatory())
    .addOption(
      new Option('--reconcile', 'show how the ledger and the chain differ, and change nothing').conflicts([
        'matching',
        'dryRun',
        'idempotencyKey',
      ]),
    )
    .option('--matching', "mark rows as matching another exchange's listing, unless they say otherwise")
    .option('--skip-unreadable', 'go on without the rows that cannot be read, and name them')
    .addOption(idempotencyOption())
    .addOption(dryRunOption())
    .addOption(formatOption())
    .action((file: string, { reconcile, ...options }: BatchOptions & { reconcile?: boolean }) =>
      batchCommand<AdoptedSeries>(reconcile ? 'reconcile' : 'adopt', file, options, {
        field: 'series',
        columns: fieldColumns('symbol', 'expiration', 'strike', 'date', 'outcome'),
        brief: reconcile ? undefined : null,
      }),
    );
}
