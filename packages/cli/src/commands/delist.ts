import { fieldColumns, readBareSeries } from '@strikebook/files';
import { formatStrike, type MarketDate } from '@strikebook/rules';
import type { Command } from 'commander';
import { type DeskOptions, withDesk } from '../desk.ts';
import { dateOption, formatOption, venueOption, withStore } from '../options.ts';
import { type Format, finish, print, warn } from '../output.ts';
import { evenIfRefused } from '../refusals.ts';
import { sourceOf } from '../sources.ts';
import { idempotencyOption } from './list.ts';

export function delistCommand(program: Command): void {
  withStore(program.command('delist'))
    .description('record that series are no longer listed, all or nothing')
    .argument('<series>', 'a file of series, or - for standard input')
    .addOption(venueOption().makeOptionMandatory())
    .addOption(dateOption('the first day on which they are no longer listed (default: today)'))
    .option('--reason <text>', 'why')
    .addOption(idempotencyOption())
    .addOption(formatOption())
    .action(
      async (
        file: string,
        options: DeskOptions & {
          venue: string;
          date?: MarketDate;
          reason?: string;
          idempotencyKey?: string;
          format: Format;
        },
      ) => {
        const { venue, date, reason, idempotencyKey } = options;
        const series = (await readBareSeries(await sourceOf(file))).map((each) => ({
          ...each,
          strike: formatStrike(each.strike),
        }));
        const answer = await withDesk(options, ({ api }) =>
          evenIfRefused(api.delistSeries({ venue, date, reason, idempotencyKey, series })),
        );
        print(options.format, {
          items: answer.series,
          columns: fieldColumns('symbol', 'expiration', 'strike', 'date', 'outcome'),
          json: answer,
        });
        warn(
          answer.sequence === null
            ? 'Nothing was recorded.'
            : `Recorded as entry ${answer.sequence} of the ${venue} ledger.`,
        );
        finish(answer.accepted);
      },
    );
}
