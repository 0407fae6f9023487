import {
  classKey,
  formatStrike,
  InvalidValue,
  isSymbol,
  looksLikeOsi,
  type MarketDate,
  parseOsi,
  parseRemark,
  parseStrike,
  parseSymbol,
  type SeriesRequest,
  specialRoot,
} from '@strikebook/rules';
import { type Layout, SYMBOL_HEADERS } from '../reading/layout.ts';
import { clean, type Row } from '../reading/row.ts';
import type { Source } from '../reading/source.ts';
import { type Collector, readRows } from '../reading/table.ts';
import { venueIn } from './venue.ts';

/** The columns that name a series: apart, or as one OSI symbol. */
export const SERIES_COLUMNS = {
  symbol: [...SYMBOL_HEADERS, 'root', 'option root'],
  root: ['option root'],
  osi: ['osi symbol', 'occ symbol', 'option symbol', 'contract symbol', 'contract', 'contract name', 'series'],
  expiration: ['expiration date', 'expiry', 'expiry date', 'exp date', 'exp', 'expires', 'maturity'],
  strike: ['strike price', 'exercise price'],
};
type SeriesColumn = keyof typeof SERIES_COLUMNS;

export const SERIES_LAYOUT: Omit<Layout<SeriesColumn>, 'columns'> = {
  needs: [['symbol'], ['osi']],
  // Rows copied out of a spreadsheet often come without their header.
  impliedHeader(cells) {
    const [first = '', second = '', third = '', ...rest] = cells.map(clean);
    if (rest.some(Boolean)) return undefined;
    if (!second && !third) return looksLikeOsi(first) ? ['osi'] : undefined;
    const isDate = /^\d{8}$|\d[-/. ].*[-/. ]\d|^[a-z]{3,9} \d/i.test(second);
    return isSymbol(first) && isDate && /^\$?\d[\d.,]*$/.test(third) ? ['symbol', 'expiration', 'strike'] : undefined;
  },
};

export type Series = Pick<SeriesRequest, 'symbol' | 'expiration' | 'strike'>;

export function seriesIn<Other extends string>(row: Row<SeriesColumn | Other>): Series {
  const column = looksLikeOsi(row.text('osi')) || !row.has('symbol') ? 'osi' : 'symbol';
  const text = row.required(column);
  if (!looksLikeOsi(text)) {
    const symbol = parseSymbol(text);
    for (const needed of ['expiration', 'strike'] as const) {
      if (!row.has(needed))
        throw new InvalidValue(`${symbol} is not an OSI symbol, and the file has no column for ${needed}`);
    }
    return { symbol, expiration: row.date('expiration'), strike: parseStrike(row.decimal('strike')) };
  }
  const { root, expiration, strike } = parseOsi(text);
  const named = column === 'osi' && !looksLikeOsi(row.text('symbol')) ? classKey(row.text('symbol').toUpperCase()) : '';
  if (!classKey(root).replace(/^\d/, '').startsWith(named.replace(/^\d/, '')))
    throw new InvalidValue(`the OSI symbol says ${root}`);
  if (row.text('expiration') && row.date('expiration') !== expiration)
    throw new InvalidValue(`the OSI symbol says ${expiration}`);
  if (row.text('strike') && parseStrike(row.decimal('strike')) !== strike)
    throw new InvalidValue(`the OSI symbol says ${formatStrike(strike)}`);
  return { symbol: root, expiration, strike };
}

/** Under its root when that is adjusted or FLEX, so that it cannot pass for an ordinary series of the class. */
export function rootedSeriesIn<Other extends string>(row: Row<SeriesColumn | Other>): Series {
  const series = seriesIn(row);
  const root = row.text('root') && parseSymbol(row.text('root'));
  return specialRoot(root) ? { ...series, symbol: root } : series;
}

export const LISTING_DATE_HEADERS = ['list date', 'date listed', 'first trading day'];

export interface SeriesDefaults {
  readonly venues: readonly string[];
  readonly venue?: string | undefined;
  readonly listingDate?: MarketDate | undefined;
}

const COLUMNS = {
  ...SERIES_COLUMNS,
  listing_date: [...LISTING_DATE_HEADERS, 'listed', 'effective date', 'date'],
  venue: ['exchange'],
};

/** A row's own venue and listing date come before the defaults. */
function requestIn<Other extends string>(
  row: Row<keyof typeof COLUMNS | Other>,
  defaults: SeriesDefaults,
): SeriesRequest {
  const series = rootedSeriesIn(row);
  const listingDate = row.text('listing_date') ? row.date('listing_date') : defaults.listingDate;
  if (!listingDate) throw new InvalidValue('there is no listing date; add it, or give a date for the whole file');
  const venue = row.text('venue') ? venueIn(row.text('venue'), defaults.venues) : defaults.venue;
  if (!venue) throw new InvalidValue('there is no venue; add it, or give a venue for the whole file');
  return { venue, ...series, listingDate };
}

export const readSeries = (source: Source, defaults: SeriesDefaults): Promise<SeriesRequest[]> =>
  readRows(source, { ...SERIES_LAYOUT, columns: COLUMNS }, (row) => requestIn(row, defaults));

/** As the ledger names it: under its root when that is not the class's own, as for an acquired company's. */
export function heldSeriesIn<Other extends string>(row: Row<SeriesColumn | Other>): Series & { underlying?: string } {
  const series = seriesIn(row);
  const root = row.text('root') && parseSymbol(row.text('root'));
  return root && classKey(root) !== classKey(series.symbol)
    ? { ...series, symbol: root, underlying: series.symbol }
    : series;
}

export const readBareSeries = <Items extends Collector<Series> = Series[]>(
  source: Source,
  begin?: () => Items,
): Promise<Items> => readRows(source, { ...SERIES_LAYOUT, columns: SERIES_COLUMNS }, heldSeriesIn, begin);

export interface ListingMarks {
  readonly matching?: boolean | undefined;
  readonly intraday?: boolean | undefined;
  /** Used only if the series is undetermined. */
  readonly override?: string | undefined;
}

export function readListingRequests<Items extends Collector<SeriesRequest & ListingMarks>>(
  source: Source,
  defaults: SeriesDefaults & ListingMarks,
  begin?: () => Items,
): Promise<Items> {
  const columns = { ...COLUMNS, matching: ['match'], intraday: ['intraday add'], override: ['override reason'] };
  return readRows(
    source,
    { ...SERIES_LAYOUT, columns },
    (row) => ({
      ...requestIn(row, defaults),
      matching: row.flag('matching') ?? defaults.matching,
      intraday: row.flag('intraday') ?? defaults.intraday,
      override: row.text('override') ? parseRemark(row.text('override')) : defaults.override,
    }),
    begin,
  );
}
