import { type Columns, citationOf, DECISION_COLUMNS, readSeries, venueIn } from '@strikebook/files';
import type { Decision, MarketDate, Reason } from '@strikebook/rules';
import type { CountedDecision } from '@strikebook/service';
import type { Command } from 'commander';
import { type DeskOptions, withDesk } from '../desk.ts';
import { dateOption, formatOption, venueOption, withMarket } from '../options.ts';
import { type Format, finish, print, tally, warn } from '../output.ts';
import { sourceOf } from '../sources.ts';

export const cited = (reason: Reason): string =>
  reason.rule ? `${reason.message} [${citationOf(reason)}]` : reason.message;

export function explain(
  { reasons, warnings, nearest }: Pick<Decision, 'reasons' | 'warnings' | 'nearest'>,
  neighbour = 'listable',
): string {
  const neighbours = [nearest?.below, nearest?.above].filter(Boolean);
  return [
    ...reasons.map(cited),
    ...(neighbours.length > 0 ? [`Nearest ${neighbour}: ${neighbours.join(', ')}.`] : []),
    ...warnings.map(({ message }) => `Warning: ${message}`),
  ].join(' ');
}

const { venue, symbol, expiration, strike, listing_date, verdict, interval } = DECISION_COLUMNS;
export const BRIEF_DECISION = {
  venue,
  symbol,
  expiration,
  strike,
  listing_date,
  verdict,
  interval,
  reasons: (decision) => explain(decision),
} satisfies Columns<Decision>;

export function checkCommand(program: Command): void {
  withMarket(program.command('check'))
    .description('decide whether series may be listed')
    .argument('<series>', 'a file of series, or - for standard input')
    .addOption(venueOption('the venue of rows that name none'))
    .addOption(dateOption('the listing date of rows that have none'))
    .addOption(formatOption())
    .action(async (file: string, options: DeskOptions & { venue?: string; date?: MarketDate; format: Format }) => {
      const source = await sourceOf(file);
      const result = await withDesk(options, async ({ venues, validate }) => {
        const given = options.venue && venueIn(options.venue, venues);
        const requests = await readSeries(source, { venues, venue: given, listingDate: options.date });
        if (given && requests.some((request) => request.venue !== given))
          warn(`Rows that name their own venue are decided there, not at ${given}.`);
        if (options.date && requests.some((request) => request.listingDate !== options.date))
          warn('Rows that have their own listing date keep it.');
        return validate(requests);
      });
      const left: Columns<CountedDecision> =
        options.data || options.api ? { strikes_left: ({ strikesLeft }) => strikesLeft } : {};
      const { reasons, ...naming } = BRIEF_DECISION;
      print<CountedDecision>(options.format, {
        items: result.decisions,
        columns: { ...DECISION_COLUMNS, ...left },
        brief: { ...naming, ...left, reasons },
        json: result,
      });
      warn(...result.notices, tally(result.summary));
      finish(result.summary.listable === result.decisions.length);
    });
}
