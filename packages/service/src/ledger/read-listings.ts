import { classKey, type MarketDate } from '@strikebook/rules';
import { CONCURRENCY } from '@strikebook/storage';
import type { ValidationStore } from '../validation/market.ts';
import { isListedOn, LedgerView } from './ledger-view.ts';
import type { ListedSeries } from './series-index.ts';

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

/** One page, by class, expiration and strike. The cursor is a class key and how many of its series were given. */
export async function readListings(
  store: ValidationStore,
  query: ListingsQuery,
): Promise<{ series: ListedSeries[]; nextCursor: string | null }> {
  const { venue, symbol, expiration, date, listingDate, cursor } = query;
  const view = await LedgerView.open(store.adapters.table, venue);
  const [fromKey = '', given = '0'] = cursor?.split('.') ?? [];
  const keys = (symbol ? [classKey(symbol)] : await view.classKeys()).filter((key) => key >= fromKey);
  const range = { from: expiration ?? date ?? listingDate, through: expiration };
  const wanted = (each: ListedSeries): boolean =>
    (!date || isListedOn(each, date)) && each.listingDate === (listingDate ?? each.listingDate);

  const series: ListedSeries[] = [];
  for (let at = 0; at < keys.length; at += CONCURRENCY) {
    if (at >= PAGE_CLASSES) return { series, nextCursor: `${keys[at]}.0` };
    const group = await Promise.all(
      keys
        .slice(at, at + CONCURRENCY)
        .map(async (key) => [key, (await view.seriesOf(key, range)).filter(wanted)] as const),
    );
    for (const [key, found] of group) {
      const start = key === fromKey ? Number(given) : 0;
      const end = start + PAGE_SERIES - series.length;
      series.push(...found.slice(start, end));
      if (end < found.length) return { series, nextCursor: `${key}.${end}` };
    }
  }
  return { series, nextCursor: null };
}
