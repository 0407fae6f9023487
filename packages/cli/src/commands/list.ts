import { type Columns, DECISION_COLUMNS, readListingRequests, venueIn } from '@strikebook/files';
import { InvalidValue, type MarketDate, parseRemark } from '@strikebook/rules';
import type { ListingDecision } from '@strikebook/service';
import { type Command, Option } from 'commander';
import { type DeskOptions, withDesk } from '../desk.ts';
import { dateOption, formatOption, parsed, venueOption, withStore } from '../options.ts';
import { countsOf, type Format, finish, print, tally, warn } from '../output.ts';
import { sourceOf } from '../sources.ts';
import { BRIEF_DECISION } from './check.ts';

interface ListOptions extends DeskOptions {
  venue?: string;
  date?: MarketDate;
  matching?: boolean;
  intraday?: boolean;
  override?: string;
  idempotencyKey?: string;
  format: Format;
}

const OUTCOME: Columns<ListingDecision> = {
  outcome: (each) => each.outcome,
  late: (each) => each.late,
  override: (each) => each.override,
};
const marked = ({ outcome, late, override }: ListingDecision): string =>
  [outcome, late && '(late)', override && '(override)'].filter(Boolean).join(' ');

export const idempotencyOption = (): Option =>
  new Option('--idempotency-key <key>', 'makes a repeated call give the first answer again');

export function listCommand(program: Command): void {
  withStore(program.command('list'))
    .description('validate series and record them in the ledger, all or nothing')
    .argument('<series>', 'a file of series, or - for standard input')
    .addOption(venueOption())
    .addOption(dateOption('the listing date of rows that have none'))
    .option('--matching', "mark rows as matching another exchange's listing, unless they say otherwise")
    .option('--intraday', 'mark rows as intraday additions, unless they say otherwise')
    .addOption(
      new Option('--override <reason>', 'record undetermined series too, for this reason').argParser(
        parsed(parseRemark),
      ),
    )
    .addOption(idempotencyOption())
    .addOption(formatOption())
    .action(async (file: string, options: ListOptions) => {
      const source = await sourceOf(file);
      const { matching, intraday, override, idempotencyKey } = options;
      const answer = await withDesk(options, async ({ venues, list }) => {
        const given = options.venue && venueIn(options.venue, venues);
        const requests = await readListingRequests(source, {
          venues,
          venue: given,
          listingDate: options.date,
          matching,
          intraday,
          override,
        });
        const venue = given || requests[0]?.venue;
        // A plan for a day on which nothing opens is empty, and that is no error.
        if (!venue || requests.length === 0)
          return { accepted: true, venue: venue ?? '', sequence: null, recordedAt: null, decisions: [], notices: [] };
        const other = requests.find((request) => request.venue !== venue);
        if (other)
          throw new InvalidValue(`A batch is for one venue, and this one has both ${venue} and ${other.venue}.`);
        return list({ venue, idempotencyKey }, requests);
      });
      print<ListingDecision>(options.format, {
        items: answer.decisions,
        columns: { ...DECISION_COLUMNS, ...OUTCOME },
        brief: { outcome: marked, ...BRIEF_DECISION },
        json: answer,
      });
      const entry =
        answer.sequence === null
          ? 'Nothing was recorded'
          : `Recorded as entry ${answer.sequence} of the ${answer.venue} ledger`;
      warn(
        ...answer.notices,
        `${entry}: ${tally(countsOf(answer.decisions.map(marked))) || 'the file has no series'}.`,
      );
      finish(answer.accepted);
    });
}
