import { describeReasons, type NoticeRow, type QuarterSummary } from '@strikebook/files';
import type { LedgerEntry, Listing } from '@strikebook/manifest';
import {
  bandName,
  bandOf,
  classKey,
  describeIntervals,
  isWeekly,
  type MarketDate,
  type Quarter,
  quarterOf,
  tradesInOneDollar,
} from '@strikebook/rules';

export const emptySummary = (venue: string, quarter: Quarter): QuarterSummary => ({
  venue,
  quarter,
  series: {},
  late: 0,
  delisted: 0,
  overrides: [],
  notice: {},
});

export const quartersOf = ({ listings, delistings, adoptions = [], rechecks = [] }: LedgerEntry): Set<Quarter> =>
  new Set(
    [
      ...new Set([
        ...[...listings, ...rechecks].map(({ decision }) => decision.listingDate as MarketDate),
        ...[...delistings, ...adoptions].map(({ date }) => date),
      ]),
    ].map(quarterOf),
  );

/** The report is a page to read, and the daily files hold every one. */
const MOST_ROWS = 1000;

function kindOf({ decision: { facts } }: Listing): string {
  if (facts.farWeekly) return 'far weekly';
  return facts.kind && isWeekly(facts.kind) ? 'other weekly' : (facts.kind ?? 'unknown kind');
}

/** Adds an entry to the quarter's running totals, so that no seal reads the whole quarter again. */
export function addToSummary(summary: QuarterSummary, entry: LedgerEntry): void {
  const inQuarter = (date: string): boolean => quarterOf(date as MarketDate) === summary.quarter;
  summary.delisted += entry.delistings.filter(({ date }) => inQuarter(date)).length;
  summary.late += entry.delistings.filter(({ date, late }) => late && inQuarter(date)).length;
  for (const { decision, listedIn, failures } of entry.rechecks?.filter(({ decision }) =>
    inQuarter(decision.listingDate),
  ) ?? []) {
    const { symbol, expiration, strike, listingDate } = decision;
    summary.rechecks ??= [];
    if (summary.rechecks.length >= MOST_ROWS) summary.moreRechecks = (summary.moreRechecks ?? 0) + 1;
    else
      summary.rechecks.push({
        symbol,
        expiration,
        strike,
        listingDate,
        listedIn,
        sequence: entry.sequence,
        failures: describeReasons(failures),
      });
  }
  const adopted = entry.adoptions?.filter(({ date }) => inQuarter(date)) ?? [];
  if (adopted[0]) {
    const series = (summary.adoptions?.[entry.sequence]?.series ?? 0) + adopted.length;
    summary.adoptions = {
      ...summary.adoptions,
      [entry.sequence]: { date: adopted[0].date, caller: entry.caller, series },
    };
  }
  for (const listing of entry.listings.filter(({ decision }) => inQuarter(decision.listingDate))) {
    const { symbol, expiration, strike, listingDate, facts, reasons } = listing.decision;
    const type = entry.facts[listing.facts ?? -1]?.optionClass.type;
    const tier = type === 'etf' || type === 'etn' ? 'Fund' : facts.tier ? `Tier ${facts.tier}` : 'Tier unknown';
    const ofKind = summary.series[kindOf(listing)] ?? {};
    ofKind[tier] = (ofKind[tier] ?? 0) + 1;
    summary.series[kindOf(listing)] = ofKind;
    if (listing.late) summary.late++;
    if (listing.override && summary.overrides.length >= MOST_ROWS)
      summary.moreOverrides = (summary.moreOverrides ?? 0) + 1;
    else if (listing.override) {
      const missing = reasons.map(({ code }) => code).join(', ');
      summary.overrides.push({
        symbol,
        expiration,
        strike,
        listingDate,
        missing,
        reason: listing.override,
        caller: entry.caller,
        sequence: entry.sequence,
      });
    }
    if (facts.farWeekly && !listing.matching) {
      // A class appears again when its figures change, as they do on the second trading day.
      const key = [classKey(symbol), facts.sharePrice, facts.averageDailyVolume, facts.rulebook].join(' ');
      const row = summary.notice[key] ?? noticeRow(entry, listing);
      summary.notice[key] = {
        ...row,
        firstListingDate: [row.firstListingDate, listingDate].sort()[0] ?? listingDate,
        series: row.series + 1,
        overrides: row.overrides + (listing.override ? 1 : 0),
      };
    }
  }
}

function noticeRow(entry: LedgerEntry, { decision: { symbol, listingDate, facts }, facts: at }: Listing): NoticeRow {
  const rulebook = entry.rulebooks.find(({ id }) => id === facts.rulebook);
  const ofClass = entry.facts[at ?? -1];
  const band = rulebook && ofClass?.sharePrice && bandOf(rulebook.tierTable, ofClass.sharePrice.close);
  return {
    symbol,
    close: facts.sharePrice,
    closeDate: facts.sharePriceDate,
    averageDailyVolume: facts.averageDailyVolume,
    tier: facts.tier,
    band: rulebook && band !== undefined ? bandName(rulebook.tierTable, band) : null,
    intervals:
      rulebook && ofClass
        ? describeIntervals(rulebook, facts.tier ?? undefined, band, tradesInOneDollar(ofClass.optionClass))
        : null,
    firstListingDate: listingDate,
    series: 0,
    overrides: 0,
  };
}
