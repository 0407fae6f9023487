import {
  classKey,
  type Decision,
  finestStep,
  formatStrike,
  memo,
  type Reason,
  type ReferenceData,
  reason,
  STRIKE_LIMIT,
  type Strike,
  specialRoot,
} from '@strikebook/rules';
import { expirationId } from './sightings.ts';
import type { ChainSeries, Snapshot } from './snapshot.ts';

export interface Apart {
  readonly verdict: 'adjusted' | 'flex';
  readonly why: Reason;
}

/** `decideAt` decides another strike of the same expiration, on the same day. */
export type Adjustments = (
  series: ChainSeries,
  decision: Decision,
  decideAt: (strike: Strike) => Decision,
) => Apart | undefined;

const SPLITS = [2, 3, 4, 5, 6, 7, 8, 9, 10];
/** Fewer odd strikes than this are no evidence of a split. */
const FEWEST_ODD = 5;
/** Adjusted strikes are rounded to a cent. */
const ROUNDING = 5;

/** Tells the series that OCC made, or that were agreed trade by trade, from those that an exchange listed. */
export function adjustments({ rulebooks }: ReferenceData, snapshots: readonly Snapshot[]): Adjustments {
  const step = Math.min(...rulebooks.map(finestStep));
  const odd = new Map<string, Set<number>>();
  for (const { series } of snapshots) {
    for (const each of series)
      if (each.strike % step !== 0) memo(odd, expirationId(each), () => new Set()).add(each.strike);
  }

  return (series, decision, decideAt) => {
    const isClass =
      classKey(series.root) === classKey(series.symbol) &&
      !decision.reasons.some(({ code }) => code.endsWith('-root') || code === 'unknown-class');
    const root = isClass ? undefined : specialRoot(series.root);
    if (root)
      return {
        verdict: root.kind,
        why: reason(`${root.kind}-root`, `${series.root} is ${root.kind === 'flex' ? 'a FLEX' : 'an adjusted'} root.`),
      };
    const adjusted = (message: string): Apart => ({ verdict: 'adjusted', why: reason('adjusted-strike', message) });
    if (series.strike % step !== 0) return adjusted('No interval gives this strike, so OCC probably adjusted it.');

    // A split leaves some strikes on a half dollar by chance. It must explain all the odd ones before it excuses one of those.
    const others = decision.verdict === 'rejected' ? [...(odd.get(expirationId(series)) ?? [])] : [];
    if (others.length < FEWEST_ODD) return undefined;
    const undone = (strike: number, split: number): number => Math.round((strike * split) / step) * step;
    const explains = (split: number, strike: number): boolean => {
      const original = undone(strike, split);
      return (
        original > 0 &&
        original < STRIKE_LIMIT &&
        Math.abs(original - strike * split) <= ROUNDING * split &&
        decideAt(original as Strike).verdict !== 'rejected'
      );
    };
    const split = SPLITS.find((each) => others.every((strike) => explains(each, strike)));
    if (!split || !explains(split, series.strike)) return undefined;
    return adjusted(
      `Probably ${formatStrike(undone(series.strike, split))} before a ${split}-for-1 split, which also explains this expiration's ${others.length} odd strikes.`,
    );
  };
}
