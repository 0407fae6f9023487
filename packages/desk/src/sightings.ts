import { classKey, type MarketDate, memo, specialRoot } from '@strikebook/rules';
import type { ChainSeries, Snapshot } from './snapshot.ts';

/** A strike that the market listed, and what is known of when. */
export interface Sighting {
  readonly series: ChainSeries;
  readonly seen: MarketDate;
  /** The date of the snapshot before, which lacked it. Undefined when its class has one snapshot only. */
  readonly since: MarketDate | undefined;
}

const classOf = ({ symbol }: ChainSeries): string => specialRoot(symbol)?.base ?? classKey(symbol);
export const expirationId = ({ root, expiration }: ChainSeries): string => `${classKey(root)} ${expiration}`;
const idOf = (series: ChainSeries): string => `${expirationId(series)} ${series.strike}`;

/**
 * Each strike once, at its first sight. Every class has its own baseline, since a download of one class says nothing of
 * another. A file of several classes is taken for the whole market.
 */
export function sightingsIn(snapshots: readonly Snapshot[]): { sightings: Sighting[]; baseline: number } {
  const dated = snapshots.flatMap(({ date, series }) =>
    date ? [{ date, series, classes: new Set(series.map(classOf)) }] : [],
  );
  dated.sort((one, other) => one.date.localeCompare(other.date));
  const timelines = new Map<string, MarketDate[]>();
  const datesOf = (key: string): MarketDate[] => [
    ...new Set(dated.filter(({ classes }) => classes.size > 1 || classes.has(key)).map(({ date }) => date)),
  ];

  const known = new Set<string>();
  const isFirst = (series: ChainSeries): boolean => known.size < known.add(idOf(series)).size;
  // A listing date from a feed says more than a window between snapshots, so those come first.
  const additions = snapshots
    .flatMap(({ date, series }) => (date ? [] : series))
    .sort((one, other) => String(one.listingDate).localeCompare(String(other.listingDate)));
  const sightings: Sighting[] = additions
    .filter(isFirst)
    .map((series) => ({ series, seen: series.listingDate as MarketDate, since: series.listingDate }));
  let baseline = 0;
  for (const { date, series } of dated) {
    for (const each of series.filter(isFirst)) {
      const key = classOf(each);
      const dates = memo(timelines, key, () => datesOf(key));
      if (dates.length > 1 && dates[0] === date) baseline++;
      else sightings.push({ series: each, seen: date, since: dates[dates.indexOf(date) - 1] });
    }
  }
  return { sightings, baseline };
}
