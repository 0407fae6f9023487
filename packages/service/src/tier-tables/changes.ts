import { bandName, bandOf, classKey, type Rulebook, tierOf } from '@strikebook/rules';
import type { TierRow, TierTable } from './tier-table.ts';

export interface TierChange extends Pick<TierRow, 'venue' | 'symbol' | 'rulebook' | 'tier' | 'band' | 'intervals'> {
  readonly previousTier: number | null;
  readonly previousBand: string | null;
}

/** The classes whose tier or band is known in both tables and differs. Both are put under the newer rulebook, so only the market moves a class. */
export function tierChanges(
  table: TierTable,
  previous: TierTable | undefined,
  rulebooks: readonly Rulebook[],
): TierChange[] {
  if (!previous) return [];
  const before = new Map(previous.rows.map((row) => [classKey(row.symbol), row]));
  const tables = new Map(rulebooks.map(({ id, tierTable }) => [id, tierTable]));
  return table.rows.flatMap(({ venue, symbol, rulebook, tier, band, intervals, status }) => {
    const [old, rule] = [before.get(classKey(symbol)), tables.get(rulebook)];
    if (!old || !rule || status === 'exempt') return [];
    const previousTier =
      old.contracts === null
        ? null
        : tierOf(rule, {
            quarter: previous.volumeQuarter,
            contracts: old.contracts,
            tradingDays: previous.tradingDays,
          });
    const previousBand = old.sharePrice && bandName(rule, bandOf(rule, old.sharePrice));
    const moved = (tier && previousTier && tier !== previousTier) || (band && previousBand && band !== previousBand);
    return moved ? [{ venue, symbol, rulebook, previousTier, tier, previousBand, band, intervals }] : [];
  });
}
