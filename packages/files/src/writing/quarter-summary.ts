import { type Columns, toCsv } from './tables.ts';

export interface OverrideRow {
  readonly symbol: string;
  readonly expiration: string;
  readonly strike: string;
  readonly listingDate: string;
  readonly missing: string;
  readonly reason: string;
  readonly caller: string;
  readonly sequence: number;
}

export interface RecheckRow extends Pick<OverrideRow, 'symbol' | 'expiration' | 'strike' | 'listingDate' | 'sequence'> {
  readonly listedIn: number;
  /** Empty when it passes again. */
  readonly failures: string;
}

export interface NoticeRow {
  readonly symbol: string;
  readonly close: string | null;
  readonly closeDate: string | null;
  readonly averageDailyVolume: string | null;
  readonly tier: number | null;
  readonly band: string | null;
  readonly intervals: string | null;
  readonly firstListingDate: string;
  readonly series: number;
  readonly overrides: number;
}

/** What one venue has listed in a quarter so far. */
export interface QuarterSummary {
  readonly venue: string;
  readonly quarter: string;
  /** Counts by kind, then tier. */
  readonly series: Record<string, Record<string, number>>;
  late: number;
  delisted: number;
  /** The first of them, and how many more there are. */
  readonly overrides: OverrideRow[];
  moreOverrides?: number;
  rechecks?: RecheckRow[];
  moreRechecks?: number;
  /** Opening balances, by ledger entry. */
  adoptions?: Record<string, { readonly date: string; readonly caller: string; readonly series: number }>;
  readonly notice: Record<string, NoticeRow>;
}

const NOTICE_COLUMNS: Columns<NoticeRow> = {
  symbol: (row) => row.symbol,
  close: (row) => row.close ?? 'unknown',
  close_date: (row) => row.closeDate,
  average_daily_volume: (row) => row.averageDailyVolume ?? 'unknown',
  tier: (row) => row.tier ?? 'unknown',
  band: (row) => row.band ?? 'unknown',
  intervals: (row) => row.intervals ?? 'unknown',
  first_listing_date: (row) => row.firstListingDate,
  series: (row) => row.series,
  overrides: (row) => row.overrides,
};

/** The notice to members of SR-MIAX-2021-12, note 29. */
export function memberNotice({ notice }: QuarterSummary): string {
  const rows = Object.values(notice).sort(
    (one, other) =>
      one.symbol.localeCompare(other.symbol, 'en') || one.firstListingDate.localeCompare(other.firstListingDate),
  );
  return toCsv(NOTICE_COLUMNS, rows);
}
