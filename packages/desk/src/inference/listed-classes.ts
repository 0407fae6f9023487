import { type Calendar, classKey, type MarketDate, memo, specialRoot } from '@strikebook/rules';
import type { ChainSeries, Snapshot } from '../snapshot.ts';

/** One expiration of a class, as one chain shows it. */
export interface ListedExpiration {
  readonly expiration: MarketDate;
  readonly seen: MarketDate;
  /** False for a feed of additions, in which the lack of a strike means nothing. */
  readonly whole: boolean;
  readonly strikes: Set<number>;
}

export interface ListedClass {
  readonly symbol: string;
  readonly expirations: readonly ListedExpiration[];
}

/** An adjusted or FLEX root, or that of a company that was taken over, follows no rule of the class. */
function isOrdinary({ symbol, root }: ChainSeries, known: ReadonlySet<string>): boolean {
  const key = classKey(symbol);
  return classKey(root) === key && (known.has(key) || !specialRoot(key));
}

export const classKeysIn = (chains: readonly Snapshot[]): Set<string> =>
  new Set(chains.flatMap(({ series }) => series.map(({ symbol }) => classKey(symbol))));

/** The ordinary series of each class, by its key, and how many rows were something else. */
export function listedClasses(
  calendar: Calendar,
  chains: readonly Snapshot[],
  known: ReadonlySet<string>,
): { classes: Map<string, ListedClass>; otherRoots: number; notOpen: number } {
  const found = new Map<string, { symbol: string; expirations: Map<string, ListedExpiration> }>();
  let [otherRoots, notOpen] = [0, 0];
  for (const { date, series } of chains) {
    const whole = date !== undefined;
    for (const each of series) {
      const { symbol, expiration } = each;
      const seen = date ?? (each.listingDate as MarketDate);
      if (!isOrdinary(each, known)) otherRoots++;
      else if (expiration < seen || !calendar.covers(expiration) || !calendar.isBusinessDay(expiration)) notOpen++;
      else {
        const { expirations } = memo(found, classKey(symbol), () => ({ symbol, expirations: new Map() }));
        const id = `${expiration} ${seen} ${whole}`;
        memo(expirations, id, () => ({ expiration, seen, whole, strikes: new Set<number>() })).strikes.add(each.strike);
      }
    }
  }
  const classes = new Map<string, ListedClass>();
  for (const [key, { symbol, expirations }] of found)
    classes.set(key, { symbol, expirations: [...expirations.values()] });
  return { classes, otherRoots, notOpen };
}

/** Each expiration once, nearest first, so that a series in several chains counts once. It keeps its first sight. */
export function pooled(sightings: readonly ListedExpiration[]): ListedExpiration[] {
  const byDate = new Map<MarketDate, ListedExpiration>();
  for (const each of sightings.toSorted((one, other) => one.seen.localeCompare(other.seen))) {
    const other = byDate.get(each.expiration) ?? each;
    byDate.set(each.expiration, {
      expiration: each.expiration,
      seen: other.seen,
      whole: other.whole || each.whole,
      strikes: new Set([...other.strikes, ...each.strikes]),
    });
  }
  return [...byDate.values()].sort((one, other) => (one.expiration < other.expiration ? -1 : 1));
}
