import { fieldColumns } from '@strikebook/files';
import type { Command } from 'commander';
import { type DeskOptions, withDesk } from '../desk.ts';
import { dateOption, formatOption, venueOption, withMarket } from '../options.ts';
import { type Format, finish, print, warn } from '../output.ts';
import { cited } from './check.ts';

export function expirationsCommand(program: Command): void {
  withMarket(program.command('expirations'))
    .description('show the expirations that are open for a class')
    .argument('<symbol>')
    .addOption(venueOption().makeOptionMandatory())
    .addOption(dateOption('the listing date (default: today)'))
    .addOption(formatOption())
    .action(async (symbol: string, options: DeskOptions & { venue: string; date?: string; format: Format }) => {
      const answer = await withDesk(options, ({ api }) =>
        api.expirations({ symbol, venue: options.venue, date: options.date }),
      );
      const columns = fieldColumns('expiration', 'kind', 'daysToExpiration', 'openSince', 'farWeekly', 'finerFrom');
      print(options.format, { items: answer.expirations, columns, json: answer });
      warn(...answer.notices, ...answer.reasons.map(cited));
      finish(answer.reasons.length === 0);
    });
}
