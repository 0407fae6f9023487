import { type AuditRow, audit } from '@strikebook/desk';
import {
  type Columns,
  count,
  describeReasons,
  fieldColumns,
  readAll,
  readSnapshot,
  type Snapshot,
  toTable,
  venueIn,
} from '@strikebook/files';
import { InvalidValue, type MarketDate, memo, parseDate } from '@strikebook/rules';
import { type Command, Option } from 'commander';
import { type DeskOptions, withContext } from '../desk.ts';
import { formatOption, parsed, venueOption, withMarketData } from '../options.ts';
import { countsOf, type Format, finish, print, say, tally, warn } from '../output.ts';
import { sourcesOf } from '../sources.ts';
import { cited } from './check.ts';

const COLUMNS: Columns<AuditRow> = {
  ...fieldColumns(
    'symbol',
    'root',
    'expiration',
    'strike',
    'verdict',
    'seen',
    'from',
    'through',
    'venue',
    'decidedOn',
    'interval',
  ),
  reasons: ({ reasons }) => describeReasons(reasons),
};
const BRIEF: Columns<AuditRow> = {
  ...fieldColumns('root', 'expiration', 'strike', 'verdict', 'from', 'through', 'venue'),
  reasons: ({ reasons }) => reasons.map(cited).join(' '),
};

export const snapshotDates = (): Option =>
  new Option(
    '--date <date>',
    "a snapshot's date, in place of the one in its name; once for each file, in order",
  ).argParser((text, earlier: MarketDate[] = []) => [...earlier, parsed(parseDate)(text)]);

export async function readSnapshots(files: readonly string[], dates: readonly MarketDate[] = []): Promise<Snapshot[]> {
  if (dates.length > 0 && dates.length !== files.length)
    throw new InvalidValue(`Give --date once for each of the ${files.length} files, or not at all.`);
  return readAll([...(await sourcesOf(files)).entries()], ([at, source]) => readSnapshot(source, dates[at]));
}

function byClassAndReason(
  rows: readonly AuditRow[],
): { symbol: string; verdict: string; reason: string; strikes: number }[] {
  const groups = new Map<string, ReturnType<typeof byClassAndReason>[number]>();
  for (const { symbol, verdict, reasons } of rows) {
    const reason = reasons.map(({ code }) => code).join(' ');
    memo(groups, `${symbol} ${verdict} ${reason}`, () => ({ symbol, verdict, reason, strikes: 0 })).strikes++;
  }
  return [...groups.keys()].sort().flatMap((key) => groups.get(key) ?? []);
}

export function auditCommand(program: Command): void {
  withMarketData(program.command('audit'))
    .description('check what the market really listed')
    .argument('<snapshots...>', "OCC series searches, OCC's adds and deletes feed, or chains")
    .addOption(venueOption('the exchange, or "any" to accept what any of them could list').default('ANY', 'any'))
    .addOption(snapshotDates())
    .addOption(formatOption())
    .action(async (files: string[], options: DeskOptions & { venue: string; date?: MarketDate[]; format: Format }) => {
      const snapshots = await readSnapshots(files, options.date);
      const { rows, notChecked, notices } = await withContext(options, ({ market }) =>
        audit(market, options.venue === 'ANY' ? market.venues : [venueIn(options.venue, market.venues)], snapshots),
      );
      const summary = byClassAndReason(rows);
      const totals = { listable: 0, rejected: 0, undetermined: 0, ...countsOf(rows.map(({ verdict }) => verdict)) };
      print(options.format, {
        items: rows,
        columns: COLUMNS,
        brief: BRIEF,
        json: { rows, summary, totals, notChecked, notices },
      });

      const left = {
        'in the baseline': notChecked.baseline,
        'in standard, month-end or quarterly series': notChecked.longerSeries,
        'deleted or modified': notChecked.otherActions,
      };
      const unchecked = tally(Object.fromEntries(Object.entries(left).filter(([, amount]) => amount > 0)));
      const ending = [
        ...(options.format === 'json'
          ? []
          : ['', ...toTable(fieldColumns('symbol', 'verdict', 'reason', 'strikes'), summary).split('\n')]),
        `${count(rows.length, 'strike')}: ${tally(totals)}.${unchecked && ` Not checked: ${unchecked}.`}`,
      ];
      warn(...notices);
      for (const line of ending) (options.format === 'table' ? say : warn)(line);
      finish(totals.rejected + totals.undetermined === 0);
    });
}
