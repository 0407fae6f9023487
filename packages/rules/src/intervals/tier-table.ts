import type { ClassFacts } from '../classes/option-class.ts';
import type { Rulebook, TierTableRule } from '../rulebooks/rulebook.ts';
import { type Price, thousandths } from '../values/price.ts';
import { describeSpans, overlay, type Span, spansOf } from './grid.ts';

/** From 1. The total is compared with threshold times days, so no rounding of the average can move a class. */
export function tierOf(table: TierTableRule, { contracts, tradingDays }: NonNullable<ClassFacts['volume']>): number {
  return table.tiersOver.filter((threshold) => contracts <= threshold * tradingDays).length + 1;
}

/** The column, from 0. */
export function bandOf(table: TierTableRule, sharePrice: Price): number {
  const price = thousandths(sharePrice);
  return table.bandsBelow.filter((limit) => price >= thousandths(limit)).length;
}

export function bandName({ bandsBelow }: Pick<TierTableRule, 'bandsBelow'>, band: number): string {
  const [from, below] = [bandsBelow[band - 1], bandsBelow[band]];
  if (!from) return below ? `under $${below}` : 'any price';
  return below ? `$${from} to under $${below}` : `$${from} and up`;
}

function cellSpans(
  { tierTable, weeklyInterval }: Rulebook,
  tier: number,
  band: number,
  oneDollarClass: boolean,
): Span[] {
  const zones = tierTable.cells[tier - 1]?.[band];
  if (!zones) throw new RangeError(`the tier table has no cell for Tier ${tier}, column ${band + 1}`);
  const layers = [spansOf(zones, oneDollarClass)];
  if (tierTable.form === 'greater-of') layers.push(spansOf(weeklyInterval.zones, oneDollarClass));
  return overlay(layers, Math.max);
}

/** One set of values that the tier, the band and $1 trading could have. */
export interface Possibility {
  readonly tier: number;
  readonly band: number;
  readonly oneDollar: boolean;
  readonly spans: readonly Span[];
}

/** Every cell that a class could be in; undefined is unknown. */
export function possibilities(rulebook: Rulebook, tier?: number, band?: number, oneDollar?: boolean): Possibility[] {
  return rulebook.tierTable.cells
    .flatMap((row, at) =>
      row.flatMap((_, column) => [false, true].map((flag) => ({ tier: at + 1, band: column, oneDollar: flag }))),
    )
    .filter(
      (each) =>
        each.tier === (tier ?? each.tier) &&
        each.band === (band ?? each.band) &&
        each.oneDollar === (oneDollar ?? each.oneDollar),
    )
    .map((each) => ({ ...each, spans: cellSpans(rulebook, each.tier, each.band, each.oneDollar) }));
}

/** A class's intervals in words, or null when they depend on an unknown tier or band. */
export function describeIntervals(
  rulebook: Rulebook,
  tier?: number,
  band?: number,
  oneDollar?: boolean,
): string | null {
  const agreed = (flag: boolean): string | undefined => {
    const texts = new Set(possibilities(rulebook, tier, band, flag).map(({ spans }) => describeSpans(spans)));
    return texts.size === 1 ? [...texts][0] : undefined;
  };
  const [plain, dollar] = [agreed(oneDollar ?? false), agreed(oneDollar ?? true)];
  if (!plain || !dollar) return null;
  return plain === dollar ? plain : `${plain} (in the $1 program: ${dollar})`;
}
