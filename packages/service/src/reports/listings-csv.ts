import { type Columns, describeReasons, moreCsv, toCsv } from '@strikebook/files';
import type { Adoption, Delisting, LedgerEntry, Listing, Recheck } from '@strikebook/manifest';
import { type Decision, formatOsi, type MarketDate, parseStrike } from '@strikebook/rules';

interface Line {
  readonly entry: LedgerEntry;
  readonly series: { readonly symbol: string; readonly expiration: string; readonly strike: string };
  readonly listing?: Listing;
  readonly delisting?: Delisting;
  readonly adoption?: Adoption;
  readonly recheck?: Recheck;
}

const osi = ({ series }: Line, right: 'C' | 'P'): string =>
  formatOsi({
    root: series.symbol,
    expiration: series.expiration as MarketDate,
    strike: parseStrike(series.strike),
    right,
  });

function actionOf({ listing, adoption, recheck }: Line): string {
  if (recheck) return recheck.failures.length > 0 ? 'invalidated' : 'revalidated';
  return listing ? 'list' : adoption ? 'adopt' : 'delist';
}

const decisionOf = ({ listing, recheck }: Line): Decision | undefined => (listing ?? recheck)?.decision;

const COLUMNS: Columns<Line> = {
  sequence: ({ entry }) => entry.sequence,
  action: actionOf,
  venue: ({ entry }) => entry.venue,
  symbol: ({ series }) => series.symbol,
  expiration: ({ series }) => series.expiration,
  strike: ({ series }) => series.strike,
  osi_call: (line) => osi(line, 'C'),
  osi_put: (line) => osi(line, 'P'),
  listing_date: (line) => decisionOf(line)?.listingDate ?? line.adoption?.date,
  kind: (line) => (decisionOf(line)?.facts ?? line.adoption)?.kind,
  verdict: (line) => decisionOf(line)?.verdict,
  interval: (line) => decisionOf(line)?.interval,
  tier: (line) => decisionOf(line)?.facts.tier,
  rulebook: (line) => decisionOf(line)?.facts.rulebook,
  matching: ({ listing, adoption }) => (listing ?? adoption)?.matching,
  intraday: ({ listing }) => listing?.intraday,
  late: ({ listing, delisting }) => (listing ?? delisting)?.late,
  override: ({ listing }) => listing?.override,
  delisting_date: ({ delisting }) => delisting?.date,
  delisting_reason: ({ delisting }) => delisting?.reason,
  recorded_at: ({ entry }) => entry.recordedAt,
  caller: ({ entry }) => entry.caller,
  adopted: ({ delisting, adoption }) => (delisting ? undefined : adoption !== undefined),
  underlying: ({ adoption }) => adoption?.underlying,
  amendments: (line) =>
    describeReasons(decisionOf(line)?.warnings.filter(({ code }) => code === 'operator-amendment') ?? []),
  listed_in: ({ recheck }) => recheck?.listedIn,
  failures: ({ recheck }) => recheck && describeReasons(recheck.failures),
};

export const LISTINGS_HEADER = toCsv(COLUMNS, []);

export const listingsRows = (entry: LedgerEntry): string =>
  moreCsv(COLUMNS, [
    ...entry.listings.map((listing) => ({ entry, series: listing.decision, listing })),
    ...(entry.adoptions ?? []).map((adoption) => ({ entry, series: adoption, adoption })),
    ...entry.delistings.map((delisting) => ({ entry, series: delisting, delisting })),
    ...(entry.rechecks ?? []).map((recheck) => ({ entry, series: recheck.decision, recheck })),
  ]);
