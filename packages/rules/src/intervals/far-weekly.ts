import type { TierEdition } from '../calendar/tier-edition.ts';
import type { Rulebook } from '../rulebooks/rulebook.ts';
import { type Reason, reason } from '../values/decision.ts';
import { formatInterval } from '../values/strike.ts';
import { type Grid, type GridFinding, intervalAt, leastCommonMultiple, overlay, type Span } from './grid.ts';
import { missingProgram } from './missing-facts.ts';
import { bandName, type Possibility, possibilities } from './tier-table.ts';

const CODE = 'far-weekly-interval';
const FACTS = ['tier', 'band', 'oneDollar'] as const;

/** A stretch of strikes in which every possible cell keeps one interval. */
interface Stretch {
  readonly upTo: number;
  readonly intervals: readonly number[];
  /** For each fact, the pairs of intervals between which it alone decides. */
  readonly turnsOn: readonly { readonly fact: Reason; readonly pairs: readonly (readonly [number, number])[] }[];
  readonly wording: string;
  readonly cite: Rulebook['tierTable']['cite'];
}

/** The tier table's grid. It overrides the weekly interval and every strike program. */
export class FarWeeklyGrid implements Grid {
  readonly sure: readonly Span[];
  readonly #stretches: readonly Stretch[];

  constructor(rulebook: Rulebook, edition: TierEdition, tier?: number, band?: number, oneDollar?: boolean) {
    const table = rulebook.tierTable;
    const cells = possibilities(rulebook, tier, band, oneDollar);
    const both = possibilities(rulebook, tier, band);
    const missing = {
      tier: reason(
        'missing-volume',
        `The tier is unknown: no customer volume for ${edition.volumeQuarter} is in the tier table.`,
        table.cite,
      ),
      band: reason(
        'missing-share-price',
        `The share price is unknown: no close of ${edition.sharePriceDate} is in the tier table.`,
        table.cite,
      ),
      oneDollar: missingProgram('one-dollar', table.oneDollarCite),
    };
    const cell = `${tier ? `Tier ${tier}` : 'any tier'}, ${band === undefined ? 'any share price' : `share price ${bandName(table, band)}`}`;
    const ends = new Set(both.flatMap(({ spans }) => spans.map(({ upTo }) => upTo)));

    this.sure = overlay(
      cells.map(({ spans }) => spans),
      leastCommonMultiple,
    );
    this.#stretches = [...ends].sort(ascending).map((upTo) => {
      const intervals = [...new Set(cells.map(({ spans }) => intervalAt(spans, upTo)))].sort(ascending);
      const amounts = intervals.map((interval) => `$${formatInterval(interval)}`).join(' or ');
      return {
        upTo,
        intervals,
        turnsOn: FACTS.map((fact) => ({ fact: missing[fact], pairs: decidedBy(fact, cells, upTo) })),
        wording: ` the ${amounts} interval of weeklies over ${table.moreThanDays} days out (${cell}).`,
        cite:
          tier && band !== undefined && decidedBy('oneDollar', both, upTo).length > 0
            ? table.oneDollarCite
            : table.cite,
      };
    });
  }

  judge(strike: number, text: string): GridFinding {
    const { intervals, turnsOn, wording, cite } = this.#stretches.find(({ upTo }) => strike <= upTo) as Stretch;
    const interval = intervals.length === 1 ? intervals[0] : undefined;
    let fitting = 0;
    for (const each of intervals) if (strike % each === 0) fitting++;
    if (fitting === intervals.length) {
      return {
        verdict: 'listable',
        interval,
        reasons: [reason(CODE, `${text} is on${wording}`, cite)],
      };
    }
    if (fitting === 0) {
      return {
        verdict: 'rejected',
        interval,
        reasons: [reason(CODE, `${text} is off${wording}`, cite)],
      };
    }
    const matters = turnsOn.filter(({ pairs }) =>
      pairs.some(([one, other]) => (strike % one === 0) !== (strike % other === 0)),
    );
    return { verdict: 'undetermined', interval, reasons: matters.map(({ fact }) => fact) };
  }
}

const ascending = (one: number, other: number): number => one - other;

function decidedBy(fact: (typeof FACTS)[number], cells: readonly Possibility[], strike: number): [number, number][] {
  const pairs = new Map<string, [number, number]>();
  for (const one of cells) {
    for (const other of cells) {
      if (!FACTS.every((each) => each === fact || one[each] === other[each])) continue;
      const pair: [number, number] = [intervalAt(one.spans, strike), intervalAt(other.spans, strike)];
      if (pair[0] < pair[1]) pairs.set(pair.join(), pair);
    }
  }
  return [...pairs.values()];
}
