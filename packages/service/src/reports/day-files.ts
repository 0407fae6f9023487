import { count, memberNotice, type QuarterSummary, quarterReport } from '@strikebook/files';
import {
  DECISIONS,
  LISTINGS,
  type ListingsSubject,
  NO_TOTALS,
  quarterReportName,
  type Totals,
  withEntry,
} from '@strikebook/manifest';
import type { MarketDate, NamedAmendment, Quarter } from '@strikebook/rules';
import { OutOfTime, pack, type Run, unpack } from '@strikebook/storage';
import { ledgerLog, partOf, partsIn, rowsIn } from '../ledger/entries.ts';
import { LISTINGS_HEADER, listingsRows } from './listings-csv.ts';
import type { Files, Publication, ReportStore } from './publication.ts';
import { addToSummary, emptySummary, quartersOf } from './quarter-summary.ts';
import { GrowingFile } from './report-file.ts';

export interface DayFiles {
  readonly totals: Totals;
  readonly files: Files;
  readonly summaries: Publication['summaries'];
}

/** A large day's files as far as one run got, for the next to go on from. */
interface Checkpoint {
  readonly first: number;
  /** The last entry and part that it holds. */
  readonly sequence: number;
  readonly part: number;
  readonly totals: Totals;
  readonly csv: readonly string[];
  readonly jsonl: readonly string[];
  readonly summaries: Publication['summaries'];
}

const CHECKPOINTS = 'report#checkpoint';
const ROWS_BETWEEN_CHECKPOINTS = 250_000;

export interface Day {
  readonly venue: string;
  readonly date: MarketDate;
  readonly ledger: ListingsSubject['ledger'];
  /** Those that get their report even if the day adds nothing to them. */
  readonly quarters: readonly Quarter[];
  readonly amendments: readonly NamedAmendment[];
}

/** Makes a manifest's files from its range of the ledger, a part at a time. */
export async function dayFiles(
  store: ReportStore,
  known: readonly Publication[],
  day: Day,
  run: Run,
): Promise<DayFiles> {
  const {
    venue,
    ledger: { first, last },
  } = day;
  const { table } = store.adapters;
  const { blobs } = store.publications;
  const from = await checkpointOf(store, day);
  const [csv, jsonl] = [await GrowingFile.from(blobs, from?.csv), await GrowingFile.from(blobs, from?.jsonl)];
  if (!from) await csv.add(LISTINGS_HEADER);
  let totals = from?.totals ?? NO_TOTALS;

  const summaries = new Map<Quarter, QuarterSummary>();
  const summaryOf = async (quarter: Quarter): Promise<QuarterSummary> => {
    if (!summaries.has(quarter)) {
      const isNewest = ({ manifest, summaries }: Publication): unknown =>
        manifest.kind === 'listings' && manifest.venue === venue && summaries[quarter];
      const blob = from?.summaries[quarter] ?? known.findLast(isNewest)?.summaries[quarter];
      summaries.set(quarter, blob ? await blobs.get(blob) : emptySummary(venue, quarter));
    }
    return summaries.get(quarter) as QuarterSummary;
  };
  const savedSummaries = async (): Promise<Publication['summaries']> =>
    Object.fromEntries(
      await Promise.all([...summaries].map(async ([quarter, summary]) => [quarter, await blobs.put(summary)])),
    );
  for (const quarter of Object.keys(from?.summaries ?? {})) await summaryOf(quarter as Quarter);

  const log = ledgerLog(table, venue);
  let unsaved = 0;
  for await (const stored of log.after((from?.sequence ?? first) - 1, last)) {
    const { sequence } = stored;
    const parts = partsIn(stored);
    for (let part = sequence === from?.sequence ? from.part + 1 : 1; part <= parts; part++) {
      const entry = await partOf(log, stored, part);
      await csv.add(listingsRows(entry));
      await jsonl.add(`${JSON.stringify(entry)}\n`);
      for (const quarter of quartersOf(entry)) addToSummary(await summaryOf(quarter), entry);
      totals = withEntry(totals, entry);
      run.progress(`Sealing ${venue} ${day.date}: ${count(totals.listings + totals.adopted, 'series', 'series')}`);

      unsaved += rowsIn(entry);
      const timeIsUp = run.timeIsUp();
      if (unsaved < ROWS_BETWEEN_CHECKPOINTS && !timeIsUp) continue;
      const checkpoint: Checkpoint = {
        first,
        sequence,
        part,
        totals,
        csv: await csv.save(),
        jsonl: await jsonl.save(),
        summaries: await savedSummaries(),
      };
      await table.putAll([{ pk: CHECKPOINTS, sk: venue, body: pack(await blobs.put(checkpoint)) }]);
      if (timeIsUp) throw new OutOfTime(`The ${venue} manifest of ${day.date} is not yet whole`);
      unsaved = 0;
    }
  }

  for (const quarter of day.quarters) await summaryOf(quarter);
  const reports = [...summaries].flatMap(([quarter, summary]) => [
    [quarterReportName(quarter), quarterReport(summary, day.date, last, day.amendments)],
    [`member-notice-${quarter}.csv`, memberNotice(summary)],
  ]);
  const files = { [LISTINGS]: await csv.end(), [DECISIONS]: await jsonl.end(), ...Object.fromEntries(reports) };
  return { totals, files, summaries: await savedSummaries() };
}

/** Entries never change, so a checkpoint serves any range that starts where it did and reaches as far. */
async function checkpointOf(
  { adapters, publications }: ReportStore,
  { venue, ledger }: Day,
): Promise<Checkpoint | undefined> {
  const item = ledger.last < ledger.first ? undefined : await adapters.table.get(CHECKPOINTS, venue);
  const checkpoint = item && (await publications.blobs.get<Checkpoint>(unpack(item.body)));
  return checkpoint?.first === ledger.first && checkpoint.sequence <= ledger.last ? checkpoint : undefined;
}
