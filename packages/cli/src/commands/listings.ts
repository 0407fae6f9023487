import type { Client, Input, Output } from '@strikebook/api';
import { fieldColumns } from '@strikebook/files';
import type { Command } from 'commander';
import { type DeskOptions, withDesk } from '../desk.ts';
import { dateOption, formatOption, venueOption, withStore } from '../options.ts';
import { type Format, print } from '../output.ts';

type Listed = Output<'listings'>['series'][number];

async function allListings(api: Client, query: Input<'listings'>): Promise<Listed[]> {
  const series: Listed[] = [];
  let cursor: string | undefined;
  do {
    const page = await api.listings({ ...query, cursor });
    series.push(...page.series);
    cursor = page.nextCursor ?? undefined;
  } while (cursor);
  return series;
}

export function listingsCommand(program: Command): void {
  withStore(program.command('listings'))
    .description('show what the ledger holds')
    .argument('[symbol]', 'one class only')
    .addOption(venueOption().makeOptionMandatory())
    .addOption(dateOption('one expiration only', '--expiration'))
    .addOption(dateOption('only series that are listed and unexpired on this day'))
    .addOption(dateOption('only series whose first day this is', '--listing-date'))
    .addOption(formatOption())
    .action(async (symbol: string | undefined, options: DeskOptions & Input<'listings'> & { format: Format }) => {
      const { venue, expiration, date, listingDate } = options;
      const series = await withDesk(options, ({ api }) =>
        allListings(api, { venue, symbol, expiration, date, listingDate }),
      );
      const columns = fieldColumns(
        'symbol',
        'expiration',
        'strike',
        'listingDate',
        'kind',
        'matching',
        'intraday',
        'late',
        'delistedOn',
        'sequence',
        'caller',
        'override',
      );
      print(options.format, { items: series, columns, json: { series } });
    });
}
