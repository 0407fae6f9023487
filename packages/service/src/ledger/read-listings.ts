import { classKey, type MarketDate } from '@strikebook/rules';
import { pMapIterable } from 'p-map';
import type { ValidationStore } from '../validation/market.ts';
import { LedgerView } from './ledger-view.ts';
import { isListedOn, type ListedSeries, type ShownSeries } from './spells.ts';

export interface ListingsQuery {
  readonly venue: string;
  readonly symbol?: string | undefined;
  readonly expiration?: MarketDate | undefined;
  /** Only series that are listed and unexpired on this day. */
  readonly date?: MarketDate | undefined;
  readonly listingDate?: MarketDate | undefined;
  readonly cursor?: string | undefined;
}

const PAGE_SERIES = 5000;
/** Bounds a page's time when the filters leave few series. */
const PAGE_CLASSES = 1000;
const CLASSES_AT_ONCE = 8;

/** The series of each class in turn, by expiration and strike. */
function byClass(
  view: LedgerView,
  keys: readonly string[],
  { expiration, date, listingDate }: ListingsQuery,
): AsyncIterable<[string, ShownSeries[]]> {
  const range = { from: expiration ?? date ?? listingDate, through: expiration };
  const wanted = (each: ListedSeries): boolean =>
    (!date || isListedOn(each, date)) && each.listingDate === (listingDate ?? each.listingDate);
  const load = async (key: string): Promise<[string, ShownSeries[]]> => [
    key,
    (await view.seriesOf(key, range)).filter(wanted),
  ];
  return pMapIterable(keys, load, { concurrency: CLASSES_AT_ONCE });
}

/** All pages, as of one entry. */
export async function* allListings(store: ValidationStore, query: ListingsQuery): AsyncGenerator<ShownSeries[]> {
  const view = await LedgerView.open(store.adapters.table, query.venue);
  let page: ShownSeries[] = [];
  for await (const [, found] of byClass(
    view,
    query.symbol ? [classKey(query.symbol)] : await view.classKeys(),
    query,
  )) {
    for (const series of found) {
      if (page.push(series) < PAGE_SERIES) continue;
      yield page;
      page = [];
    }
  }
  yield page;
}

/** One page, by class, expiration and strike. The cursor is a class key and how many of its series were given. */
export async function readListings(
  store: ValidationStore,
  query: ListingsQuery,
): Promise<{ series: ShownSeries[]; nextCursor: string | null }> {
  const { venue, symbol, cursor } = query;
  const view = await LedgerView.open(store.adapters.table, venue);
  const [fromKey = '', given = '0'] = cursor?.split('.') ?? [];
  const keys = symbol
    ? [classKey(symbol)].filter((key) => key >= fromKey)
    : await view.classKeys(fromKey, PAGE_CLASSES + 1);

  const series: ShownSeries[] = [];
  for await (const [key, found] of byClass(view, keys.slice(0, PAGE_CLASSES), query)) {
    const start = key === fromKey ? Number(given) : 0;
    const end = start + PAGE_SERIES - series.length;
    series.push(...found.slice(start, end));
    if (end < found.length) return { series, nextCursor: `${key}.${end}` };
  }
  return { series, nextCursor: keys[PAGE_CLASSES] ? `${keys[PAGE_CLASSES]}.0` : null };
}
