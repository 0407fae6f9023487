import { memberNotice, type QuarterSummary, quarterReport } from '@strikebook/files';
import { DECISIONS, type LedgerEntry, type ListingsSubject, type Manifest, TIER_TABLES } from '@strikebook/manifest';
import { type Calendar, InvalidValue, type MarketDate, quarterOf, rulebookOn } from '@strikebook/rules';
import { AGAIN, untilDone } from '@strikebook/storage';
import { ledgerLog } from '../ledger/ledger-view.ts';
import type { Market } from '../validation/market.ts';
import { listingsCsv } from './listings-csv.ts';
import type { ReportStore } from './publication.ts';
import { commitPublication, lastOf, type Publication, writeReports } from './publication.ts';
import { addToSummary, emptySummary, quartersOf } from './quarter-summary.ts';
import { publishTierTables } from './tier-table-reports.ts';

export type DailyManifest = Manifest & ListingsSubject;

export const lastDaily = (known: readonly Publication[], venue: string): DailyManifest | undefined =>
  lastOf(known, venue)?.manifest as DailyManifest | undefined;

/** Writes every venue's manifests through a date, leaving no entry of that date or before unsealed. Returns the new ones. */
export async function seal(store: ReportStore, date: MarketDate): Promise<DailyManifest[]> {
  const market = await store.market();
  if (date > store.today()) throw new InvalidValue(`${date} has not come yet, so its manifest could not be true.`);
  if (!market.reference.calendar.covers(date)) throw new InvalidValue(`${date} is outside the calendar.`);
  await publishTierTables(store);
  const sealed: DailyManifest[] = [];
  for (const venue of market.venues) {
    // An entry that comes in after this reading lies beyond every range below, and so falls to the next seal.
    const unsealed: LedgerEntry[] = [];
    const sealedThrough = lastDaily(await store.publications.all(), venue)?.ledger.last ?? 0;
    for await (const { idempotency: _, ...entry } of ledgerLog(store.adapters.table, venue).after(sealedThrough))
      unsealed.push(entry);
    for (;;) {
      const manifest = await untilDone(`Sealing ${venue}`, () => sealNext(store, market, venue, unsealed, date));
      if (!manifest) break;
      sealed.push(manifest);
    }
  }
  await writeReports(store);
  return sealed;
}

interface Step {
  readonly day: MarketDate;
  readonly supplement: number;
  readonly entries: readonly LedgerEntry[];
}

/** A manifest holds an unbroken range of the ledger, so an entry that is due takes all earlier ones with it. */
function nextStep(
  calendar: Calendar,
  last: DailyManifest | undefined,
  unsealed: readonly LedgerEntry[],
  date: MarketDate,
): Step | undefined {
  const lastDay = calendar.onOrBefore(date);
  const dueBy = (day: MarketDate): LedgerEntry[] =>
    unsealed.slice(0, unsealed.findLastIndex((entry) => entry.date <= day) + 1);
  const due = dueBy(date);
  if (last && last.date >= lastDay)
    return due.length > 0 ? { day: last.date, supplement: last.supplement + 1, entries: due } : undefined;

  const day = last
    ? calendar.next(last.date)
    : calendar.onOrBefore([lastDay, ...due.map((entry) => entry.date)].sort()[0] as MarketDate);
  return { day, supplement: 0, entries: day < lastDay ? dueBy(day) : due };
}

async function sealNext(
  store: ReportStore,
  market: Market,
  venue: string,
  entries: readonly LedgerEntry[],
  date: MarketDate,
): Promise<DailyManifest | undefined | typeof AGAIN> {
  const { calendar, rulebooks } = market.reference;
  const known = await store.publications.all();
  const last = lastDaily(known, venue);
  const first = (last?.ledger.last ?? 0) + 1;
  const unsealed = entries.filter(({ sequence }) => sequence >= first);
  const step = nextStep(calendar, last, unsealed, date);
  if (
    !step ||
    (!last && !rulebookOn(rulebooks, venue, calendar.onOrBefore(date)) && !unsealed.some((entry) => entry.date <= date))
  )
    return undefined;

  const { day, supplement } = step;
  const listings = step.entries.flatMap((entry) => entry.listings);
  const nextBusinessDay = calendar.next(day);
  const tierTables = lastOf(known, TIER_TABLES);
  const subject: ListingsSubject = {
    kind: 'listings',
    venue,
    date: day,
    supplement,
    nextBusinessDay,
    ledger: { first, last: first + step.entries.length - 1 },
    listings: listings.length,
    listingDates: [...new Set(listings.map(({ decision }) => decision.listingDate))].sort(),
    venues: market.venues.filter((each) => rulebookOn(rulebooks, each, day)),
    tierTables: tierTables ? { sequence: tierTables.manifest.sequence, sha256: tierTables.sha256 } : null,
  };
  const files: Record<string, string> = {
    'listings.csv': listingsCsv(step.entries),
    [DECISIONS]: step.entries.map((entry) => `${JSON.stringify(entry)}\n`).join(''),
  };

  const summaries: Record<string, string> = {};
  const quarterEnds = quarterOf(nextBusinessDay) === quarterOf(day) ? [] : [quarterOf(day)];
  for (const quarter of new Set([...step.entries.flatMap(quartersOf), ...quarterEnds])) {
    const blob = known.findLast(
      (each) => each.manifest.kind === 'listings' && each.manifest.venue === venue && each.summaries[quarter],
    )?.summaries[quarter];
    const summary = blob ? await store.publications.blobs.get<QuarterSummary>(blob) : emptySummary(venue, quarter);
    for (const entry of step.entries) addToSummary(summary, entry);
    summaries[quarter] = await store.publications.blobs.put(summary);
    files[`quarter-report-${quarter}.html`] = quarterReport(summary, day, subject.ledger.last);
    files[`member-notice-${quarter}.csv`] = memberNotice(summary);
  }
  return (
    ((await commitPublication(store, known, subject, files, summaries))?.manifest as DailyManifest | undefined) ?? AGAIN
  );
}
