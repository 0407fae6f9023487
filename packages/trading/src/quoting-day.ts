import {
  type Calendar,
  classKey,
  daysBetween,
  fallsOn,
  formatOsi,
  InvalidValue,
  kindsOf,
  type MarketDate,
  memo,
  type Strike,
  specialRoot,
} from '@strikebook/rules';
import { sessionOf } from './hours.ts';
import type { TradedClass } from './order.ts';
import type { TradingRulebook } from './rulebook.ts';

export interface QuotedSeries {
  readonly symbol: string;
  readonly expiration: MarketDate;
  readonly strike: Strike;
  /** Undefined stands for the call and the put. */
  readonly right?: 'C' | 'P' | undefined;
  readonly listingDate?: MarketDate | undefined;
  readonly intraday?: boolean | undefined;
  readonly adjusted?: boolean | undefined;
  /** Undefined leaves it to the class list. */
  readonly quarterly?: boolean | undefined;
}

export type Exclusion = 'adjusted' | 'intraday' | 'quarterly' | 'longTerm' | 'notOpen' | 'unknownClass';

/** A class's counted series, and its session in seconds from midnight. */
export interface QuotedClass {
  readonly symbol: string;
  readonly opens: number;
  readonly closes: number;
  series: number;
}

export interface QuotingDay {
  readonly classes: ReadonlyMap<string, QuotedClass>;
  /** By unpadded OSI symbol. Null for one that is left out. */
  readonly series: ReadonlyMap<string, { readonly of: QuotedClass; readonly slot: number } | null>;
  readonly excluded: Readonly<Record<Exclusion, number>>;
}

/** The series that market makers must quote on one day. */
export function quotingDay(
  rulebook: TradingRulebook,
  calendar: Calendar,
  date: MarketDate,
  all: Iterable<QuotedSeries>,
  classOf: (symbol: string) => TradedClass | undefined,
): QuotingDay {
  const closed = calendar.closedFor(date);
  if (closed) throw new InvalidValue(`The market is closed on ${date}, for ${closed}.`);
  const quarterlies = new Map<MarketDate, boolean>();

  function exclusionOf({
    symbol,
    expiration,
    listingDate,
    intraday,
    adjusted,
    quarterly,
  }: QuotedSeries): Exclusion | undefined {
    if (expiration < date || (listingDate && listingDate > date)) return 'notOpen';
    const optionClass = classOf(symbol);
    if (adjusted || (!optionClass && specialRoot(symbol))) return 'adjusted';
    if (!optionClass) return 'unknownClass';
    if (intraday && (listingDate ?? date) === date) return 'intraday';
    if (
      quarterly ??
      (kindsOf(optionClass).includes('quarterly') &&
        memo(quarterlies, expiration, () => fallsOn(calendar, 'quarterly', expiration)))
    )
      return 'quarterly';
    return daysBetween(date, expiration) > rulebook.quoting.mostDays ? 'longTerm' : undefined;
  }

  function newClass(optionClass: TradedClass): QuotedClass {
    const {
      opens,
      closes: [closes = 0, other],
    } = sessionOf(rulebook, calendar, date, optionClass);
    if (other)
      throw new InvalidValue(
        `The class list does not say whether ${optionClass.symbol} is broad_based, so its hours are unknown.`,
      );
    return { symbol: optionClass.symbol, opens: opens / 1000, closes: closes / 1000, series: 0 };
  }

  const classes = new Map<string, QuotedClass>();
  const series = new Map<string, { of: QuotedClass; slot: number } | null>();
  const excluded = { adjusted: 0, intraday: 0, quarterly: 0, longTerm: 0, notOpen: 0, unknownClass: 0 };
  for (const each of all) {
    const exclusion = exclusionOf(each);
    const of = exclusion
      ? undefined
      : memo(classes, classKey(each.symbol), () => newClass(classOf(each.symbol) as TradedClass));
    for (const right of each.right ? [each.right] : (['C', 'P'] as const)) {
      const key = formatOsi({ root: each.symbol, expiration: each.expiration, strike: each.strike, right }).replaceAll(
        ' ',
        '',
      );
      if (series.has(key)) continue;
      series.set(key, of ? { of, slot: of.series++ } : null);
      if (exclusion) excluded[exclusion]++;
    }
  }
  return { classes, series, excluded };
}
