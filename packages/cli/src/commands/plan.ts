import type { Input } from '@strikebook/api';
import { type ThinnedClass, wantedFact } from '@strikebook/desk';
import { count, fieldColumns, wrapped } from '@strikebook/files';
import { memo } from '@strikebook/rules';
import type { Command } from 'commander';
import { type DeskOptions, withDesk } from '../desk.ts';
import { dateOption, formatOption, venueOption, withMarket } from '../options.ts';
import { type Format, print, warn } from '../output.ts';

/** Every class by name, once, under the facts that it lacks. */
function describeThinned(thinned: readonly ThinnedClass[]): string[] {
  const groups = new Map<string, string[]>();
  for (const { symbol, missing } of thinned) memo(groups, missing.map(wantedFact).join(' and '), () => []).push(symbol);
  return [...groups].flatMap(([facts, symbols]) => [
    `Thinned for want of ${facts}, ${count(symbols.length, 'class', 'classes')}:`,
    ...wrapped(symbols.join(', ')).map((line) => `  ${line}`),
  ]);
}

export function planCommand(program: Command): void {
  withMarket(program.command('plan'))
    .description('propose the expirations that open on a day and their first strikes, as a file for "list"')
    .argument('[symbol]', 'one class only')
    .addOption(venueOption().makeOptionMandatory())
    .addOption(dateOption('the opening day (default: today)'))
    .option('--kinds <kinds>', 'comma-separated kinds of expiration (default: the weeklies)')
    .option('--strikes <number>', 'at most this many for each expiration (default: the limit for a weekly)')
    .option('--all-open', 'also fill expirations that opened earlier')
    .addOption(formatOption().default('csv'))
    .action(async (symbol: string | undefined, options: DeskOptions & Input<'plan'> & { format: Format }) => {
      const { venue, date, kinds, strikes, allOpen } = options;
      const answer = await withDesk(options, ({ api }) => api.plan({ symbol, venue, date, kinds, strikes, allOpen }));
      print(options.format, {
        items: answer.series,
        columns: fieldColumns('venue', 'symbol', 'expiration', 'strike', 'listingDate'),
        json: answer,
      });
      const classes = new Set(answer.series.map((series) => series.symbol)).size;
      warn(
        // A stack of an earlier release has no such field.
        ...describeThinned(answer.thinned ?? []),
        ...answer.notices,
        `Proposed ${count(answer.series.length, 'strike')} in ${count(classes, 'class', 'classes')}.`,
      );
    });
}
