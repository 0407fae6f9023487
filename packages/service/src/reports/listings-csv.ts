import { type Columns, moreCsv, toCsv } from '@strikebook/files';
import type { Adoption, Delisting, LedgerEntry, Listing } from '@strikebook/manifest';
import { formatOsi, type MarketDate, parseStrike } from '@strikebook/rules';

interface Line {
  readonly entry: LedgerEntry;
  readonly series: { readonly symbol: string; readonly expiration: string; readonly strike: string };
  readonly listing?: Listing;
  readonly delisting?: Delisting;
  readonly adoption?: Adoption;
}

const osi = ({ series }: Line, right: 'C' | 'P'): string =>
  formatOsi({
    root: series.symbol,
    expiration: series.expiration as MarketDate,
    strike: parseStrike(series.strike),
    right,
  });

const COLUMNS: Columns<Line> = {
  sequence: ({ entry }) => entry.sequence,
  action: ({ listing, adoption }) => (listing ? 'list' : adoption ? 'adopt' : 'delist'),
  venue: ({ entry }) => entry.venue,
  symbol: ({ series }) => series.symbol,
  expiration: ({ series }) => series.expiration,
  strike: ({ series }) => series.strike,
  osi_call: (line) => osi(line, 'C'),
  osi_put: (line) => osi(line, 'P'),
  listing_date: ({ listing, adoption }) => listing?.decision.listingDate ?? adoption?.date,
  kind: ({ listing, adoption }) => (listing?.decision.facts ?? adoption)?.kind,
  verdict: ({ listing }) => listing?.decision.verdict,
  interval: ({ listing }) => listing?.decision.interval,
  tier: ({ listing }) => listing?.decision.facts.tier,
  rulebook: ({ listing }) => listing?.decision.facts.rulebook,
  matching: ({ listing, adoption }) => (listing ?? adoption)?.matching,
  intraday: ({ listing }) => listing?.intraday,
  late: ({ listing }) => listing?.late,
  override: ({ listing }) => listing?.override,
  delisting_date: ({ delisting }) => delisting?.date,
  delisting_reason: ({ delisting }) => delisting?.reason,
  recorded_at: ({ entry }) => entry.recordedAt,
  caller: ({ entry }) => entry.caller,
  adopted: ({ delisting, adoption }) => (delisting ? undefined : adoption !== undefined),
  underlying: ({ adoption }) => adoption?.underlying,
};

export const LISTINGS_HEADER = toCsv(COLUMNS, []);

export const listingsRows = (entry: LedgerEntry): string =>
  moreCsv(COLUMNS, [
    ...entry.listings.map((listing) => ({ entry, series: listing.decision, listing })),
    ...(entry.adoptions ?? []).map((adoption) => ({ entry, series: adoption, adoption })),
    ...entry.delistings.map((delisting) => ({ entry, series: delisting, delisting })),
  ]);
